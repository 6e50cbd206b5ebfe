import { call, messageOf } from "./api.js";
import { spelledParameters } from "./parameters.js";
import { state } from "./state.js";

/** @import { SpelledParameter } from "./parameters.js" */

/**
 * @typedef {object} Results The scenario's run, and the extras that are drawn beside it.
 * @property {Run} run
 * @property {Run} [pinned]
 * @property {Run} [euler]
 * @property {Api["EnsembleReply"]} [ensemble] the source of the uncertainty bands
 * @property {string} [variedParameter] what the ensemble's members differ in
 * @property {string[]} failures why any extra is missing
 */

// The chart's key says both in words: 95% of runs, with the parameter up to 10% lower or higher.
const bandQuantiles = [0.025, 0.975];
const variationFactors = [0.9, 1.1];

/** Enough to leave five members beyond each edge of a band. */
const ensembleMembers = 200;

/** The request behind the solid curves, which are the accurate ones while Euler is drawn beside them. */
export function shownRequest() {
  const { request, euler } = state.scenario;
  return euler === undefined ? request : { ...request, solver: undefined };
}

/**
 * @param {Simulation} request
 * @param {number} step
 * @returns {Simulation}
 */
export const withEuler = (request, step) => ({ ...request, solver: { method: "euler", step } });

/**
 * Throws if the run itself fails. An extra that fails is only reported.
 * @param {AbortSignal} signal
 * @returns {Promise<Results>}
 */
export async function fetchResults(signal) {
  const { scenario } = state;

  // A phase plane may want any two compartments, whichever the request asks for.
  const request = scenario.phase ? { ...shownRequest(), output: undefined } : shownRequest();
  const varied = parameterToVary();
  const hasBands = scenario.bands && !scenario.phase && varied;

  /** @type {string[]} */
  const failures = [];

  /** @type {(route: string, body: object) => ReturnType<typeof call>} */
  const callExtra = (route, body) =>
    call(route, body, signal).catch((error) => {
      failures.push(messageOf(error));
    });

  const [run, pinned, euler, ensemble] = await Promise.all([
    call("simulate", request, signal),
    scenario.pinned ? callExtra("simulate", scenario.pinned) : undefined,
    scenario.euler === undefined ? undefined : callExtra("simulate", withEuler(request, scenario.euler)),
    hasBands ? callExtra("ensemble", ensembleRequest(request, varied)) : undefined,
  ]);
  return { run, pinned, euler, ensemble, variedParameter: varied?.key, failures };
}

/**
 * Transmission, or else the first parameter that a factor can change.
 * @returns {SpelledParameter | undefined}
 */
function parameterToVary() {
  const candidates = spelledParameters().filter((parameter) => parameter.value !== 0);
  return candidates.find((parameter) => parameter.name === "transmissionRate") ?? candidates[0];
}

/**
 * @param {Simulation} simulation
 * @param {SpelledParameter} varied
 */
function ensembleRequest(simulation, varied) {
  // For a negative value, the larger factor gives the lower end.
  const ends = variationFactors.map((factor) => factor * varied.value);
  const uncertainty = {
    parameter: varied.key,
    distribution: "uniform",
    min: Math.min(...ends),
    max: Math.max(...ends),
  };
  return { simulation, members: ensembleMembers, quantiles: bandQuantiles, uncertain: [uncertainty] };
}
