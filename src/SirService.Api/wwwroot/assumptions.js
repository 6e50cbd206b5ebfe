import { byId, field, refill } from "./dom.js";
import { say, sayName } from "./language.js";

/** What the analyses of a file need to be told. The values are placeholders, and the population has none. */
export const assumptions = {
  population: NaN,
  latentPeriod: 3,
  infectiousPeriod: 5,
  reportingRate: 1,
  changePoints: 1,
};

/** @typedef {typeof assumptions} Assumptions */

export function showAssumptions() {
  const keys = /** @type {(keyof Assumptions)[]} */ (Object.keys(assumptions));
  refill(byId("assumptions"), keys.map(assumptionField));
}

export function hasRequiredAssumptions() {
  const { population, latentPeriod, infectiousPeriod } = assumptions;
  return population > 0 && latentPeriod > 0 && infectiousPeriod > 0;
}

/** @param {keyof Assumptions} key */
function assumptionField(key) {
  const label = sayName("parameter", key, "") || say(key);
  return field(label, "number", assumptions[key], (typed) => {
    assumptions[key] = Number(typed);
  });
}
