/**
 * @typedef {object} Scenario All that the address holds.
 * @property {Simulation} request
 * @property {Simulation} [pinned]
 * @property {string} [example] the id of the example, until it is changed
 * @property {string[]} hidden series that are not drawn
 * @property {boolean} [log]
 * @property {boolean} [bands]
 * @property {number} [euler] the step of the Euler run to draw beside the accurate one
 * @property {[string, string]} [phase]
 */

export const state = {
  /** @type {Scenario} */
  scenario: { request: {}, hidden: [] },
  /** @type {Api['ModelReply'][]} */
  models: [],
  /** @type {Api['Example'][]} */
  examples: [],
};

/** It announces "run" when the results must follow, and "rebuild" when the controls must too. */
export const changes = new EventTarget();

export const rerun = () => changes.dispatchEvent(new Event("run"));

export const rebuild = () => changes.dispatchEvent(new Event("rebuild"));

/** After a change to the request, which then is no longer the example that it came from. */
export function edited() {
  delete state.scenario.example;
  rerun();
}

/**
 * @param {Simulation} request
 * @param {string} [example]
 */
export function open(request, example) {
  const { pinned, log } = state.scenario;
  state.scenario = { request: structuredClone(request), example, pinned, log, hidden: ["incidence"] };

  // Where few are ever infected, the susceptible would flatten every other curve.
  const { compartments, infected } = definition();
  if (infected?.length && compartments.length > 3) state.scenario.hidden.push(compartments[0], "R");
  rebuild();
}

export function definition() {
  const { definition: own, model } = state.scenario.request;
  const found = own ?? state.models.find((each) => each.id === model?.toLowerCase())?.definition;
  return { ...found, compartments: found?.compartments ?? [], parameters: found?.parameters ?? {} };
}

export const address = () => `${location.href.split("#")[0]}#${encodeURIComponent(JSON.stringify(state.scenario))}`;

/** Throws where the address has a scenario that cannot be read. */
export function readAddress() {
  const scenario = JSON.parse(decodeURIComponent(location.hash.slice(1)));
  if (typeof scenario.request !== "object" || !Array.isArray(scenario.hidden)) throw new TypeError("No scenario");
  state.scenario = scenario;
}
