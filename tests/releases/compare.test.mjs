import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

test("a repository that has lost everything fails, and hears of both the routes and the library", (context) => {
  const root = mkdtempSync(join(tmpdir(), "releases-"));
  context.after(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "docs"));
  mkdirSync(join(root, "src/SirService.Core"), { recursive: true });
  writeFileSync(join(root, "docs/openapi.json"), JSON.stringify({ paths: {} }));
  writeFileSync(join(root, "src/SirService.Core/PublicAPI.Shipped.txt"), "");
  writeFileSync(join(root, "src/SirService.Core/PublicAPI.Unshipped.txt"), "");

  const program = fileURLToPath(new URL("compare.mjs", import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, [program, root], { encoding: "utf8" });

  assert.equal(status, 1);
  assert.match(stderr, /POST \/simulate: was removed/);
  assert.match(stderr, /SirService\.Core\.CompartmentalModel: was removed/);
});
