const removalMark = "*REMOVED*";

/**
 * The released members that the library no longer lists. PublicApiAnalyzers holds the code to its two lists, and this
 * holds the lists to a release.
 * @param {string} released the release's PublicAPI.Shipped.txt
 * @param {string} shipped today's PublicAPI.Shipped.txt
 * @param {string} unshipped today's PublicAPI.Unshipped.txt
 */
export function libraryBreaks(released, shipped, unshipped) {
  const listed = new Set([...linesOf(shipped), ...linesOf(unshipped)]);
  const lost = linesOf(released).filter((member) => !listed.has(member) || listed.has(removalMark + member));
  return lost.map((member) => `${member}: was removed or changed`);
}

/** @param {string} text */
function linesOf(text) {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter((line) => line !== "");
}
