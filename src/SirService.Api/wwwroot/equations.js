import { byId, make } from "./dom.js";

const times = /\s*\*\s*/g;

/** Any hyphen but that of an exponent, as in 1e-5. */
const minus = /(?<!\de)-/g;

/** @param {Record<string, string>} equations the right-hand side for each compartment */
export function showEquations(equations) {
  const rows = Object.entries(equations).map(([compartment, rightSide]) => equationRow(compartment, rightSide));
  byId("equations").replaceChildren(...rows);
}

/**
 * @param {string} compartment
 * @param {string} rightSide
 */
function equationRow(compartment, rightSide) {
  const derivative = make("i", {}, `d${compartment}/dt`);
  const typeset = rightSide.replace(times, " · ").replace(minus, "−");
  return make("div", {}, derivative, ` = ${typeset}`);
}
