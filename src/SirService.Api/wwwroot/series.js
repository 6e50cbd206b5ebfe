import { sayName } from "./language.js";
import { state } from "./state.js";

/**
 * All that a run has to draw, by name: compartments, new infections and flows.
 * @param {Run} run
 */
export function seriesOf(run) {
  /** @type {Record<string, (number | null)[]>} */
  const series = { ...run.series };
  if (run.incidence) series.incidence = run.incidence;
  return { ...series, ...run.flows };
}

/**
 * The letters have their usual meanings only in the built-in models.
 * @param {string} name
 */
export function seriesLabel(name) {
  const hasUsualMeaning = state.scenario.request.model || name === "incidence";
  return hasUsualMeaning ? sayName("series", name) : name;
}

/** @param {string} name */
export const isShown = (name) => !state.scenario.hidden.includes(name);
