import { messageOf } from "./api.js";
import { showCurves } from "./curves.js";
import { byId, warningItems } from "./dom.js";
import { showFindings } from "./findings.js";
import { fetchResults } from "./results.js";
import { state } from "./state.js";

/** @import { Results } from "./results.js" */

/**
 * @typedef {object} Attempt A run that is under way.
 * @property {AbortController} controller
 * @property {number} startedAt
 * @property {boolean} isOutdated whether the scenario has changed since it started
 * @property {number} [abortTimer]
 */

/** How long an outdated run may take in all. While a slider moves, a quick run is awaited and a slow one is dropped. */
const patienceMs = 300;

/** @type {Attempt | undefined} */
let running;

/** Runs the scenario as it now is. One run at a time, so that replies cannot cross. */
export async function runLatest() {
  if (running) {
    markOutdated(running);
    return;
  }

  /** @type {Attempt} */
  const attempt = { controller: new AbortController(), startedAt: performance.now(), isOutdated: false };
  running = attempt;
  await runAndShow(attempt);
  clearTimeout(attempt.abortTimer);
  running = undefined;
  if (attempt.isOutdated) await runLatest();
}

/** @param {Attempt} attempt */
function markOutdated(attempt) {
  if (attempt.isOutdated) return;
  attempt.isOutdated = true;
  const timeLeft = attempt.startedAt + patienceMs - performance.now();
  attempt.abortTimer = window.setTimeout(() => attempt.controller.abort(), timeLeft);
}

/** @param {Attempt} attempt */
async function runAndShow(attempt) {
  const { signal } = attempt.controller;
  const { scenario } = state;
  try {
    const results = await fetchResults(signal);
    const isStillWanted = !signal.aborted && scenario === state.scenario;
    if (isStillWanted) showResults(results);
  } catch (error) {
    if (!attempt.isOutdated) showFailure(error);
  }
}

/** @param {Results} results */
function showResults(results) {
  const { run, pinned, euler, failures } = results;
  byId("error").textContent = failures.join(" ");
  byId("model-page").classList.remove("stale");
  showFindings(run, pinned);
  showCurves(results);

  const eulerWarnings = euler?.warnings.filter((warning) => warning.code === "step-too-large") ?? [];
  byId("warnings").replaceChildren(...warningItems([...run.warnings, ...eulerWarnings]));
}

/**
 * What stays on the page belongs to an earlier request, and is marked so.
 * @param {unknown} error
 */
function showFailure(error) {
  byId("error").textContent = messageOf(error);
  byId("model-page").classList.add("stale");
}
