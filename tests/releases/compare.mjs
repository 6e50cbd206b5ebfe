// Compares the repository whose root is the argument with each release in this folder.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { libraryBreaks } from "./library.mjs";
import { openApiBreaks } from "./openapi.mjs";

const releasesFolder = fileURLToPath(new URL(".", import.meta.url));
const root = process.argv[2];

const folders = readdirSync(releasesFolder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
if (folders.length === 0) throw new Error(`There is no release in ${releasesFolder}.`);

for (const { name: version } of folders) {
  const breaks = breaksSince(version);
  if (breaks.length === 0) {
    console.log(`The HTTP API and the library keep all that ${version} had.`);
  } else {
    console.error([`These changes would break users of ${version}:`, ...breaks].join("\n  "));
    process.exitCode = 1;
  }
}

/** @param {string} version */
function breaksSince(version) {
  const releasedDocument = JSON.parse(read(releasesFolder, version, "openapi.json"));
  const currentDocument = JSON.parse(read(root, "docs/openapi.json"));
  const releasedMembers = read(releasesFolder, version, "SirService.Core.txt");
  const shipped = read(root, "src/SirService.Core/PublicAPI.Shipped.txt");
  const unshipped = read(root, "src/SirService.Core/PublicAPI.Unshipped.txt");
  return [...openApiBreaks(releasedDocument, currentDocument), ...libraryBreaks(releasedMembers, shipped, unshipped)];
}

/** @param {...string} path */
function read(...path) {
  return readFileSync(join(...path), "utf8");
}
