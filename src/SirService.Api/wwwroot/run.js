import { call, messageOf } from "./api.js";
import { showCurves } from "./curves.js";
import { byId, warningItems } from "./dom.js";
import { showFindings } from "./findings.js";
import { spelledParameters } from "./parameters.js";
import { state } from "./state.js";

/** @typedef {{ run: Run, pinned?: Run, euler?: Run, bands?: Api['EnsembleReply'], uncertain?: string }} Results */

const patience = 300;

/** @type {{ control: AbortController, started: number } | undefined} */
let running;
let isOutdated = false;
let giveUp = 0;

/** One run at a time, so that replies cannot cross. While a slider moves, a quick run is awaited and a slow one is dropped. */
export async function runLatest() {
  if (running) {
    const { control, started } = running;
    isOutdated = true;
    giveUp ||= window.setTimeout(() => control.abort(), started + patience - performance.now());
    return;
  }

  const control = new AbortController();
  const scenario = state.scenario;
  running = { control, started: performance.now() };
  try {
    const { results, failures } = await compute(control.signal);
    if (!control.signal.aborted && scenario === state.scenario) show(results, failures);
  } catch (error) {
    if (!isOutdated) showFailure(messageOf(error), true);
  }
  clearTimeout(giveUp);
  [running, giveUp] = [undefined, 0];
  if (isOutdated) {
    isOutdated = false;
    await runLatest();
  }
}

/** The request behind the solid curves, which are the accurate ones while Euler is drawn beside them. */
export const shownRequest = () =>
  state.scenario.euler === undefined ? state.scenario.request : { ...state.scenario.request, solver: undefined };

/** @param {AbortSignal} signal */
async function compute(signal) {
  const { pinned, euler, bands, phase } = state.scenario;
  const request = phase ? { ...shownRequest(), output: undefined } : shownRequest();
  const parameters = spelledParameters().filter((each) => each.value !== 0);
  const varied = parameters.find((each) => each.name === "transmissionRate") ?? parameters[0];
  const ends = [0.9, 1.1].map((factor) => factor * varied?.value);
  const uncertain = [
    { parameter: varied?.key, distribution: "uniform", min: Math.min(...ends), max: Math.max(...ends) },
  ];

  // An extra that fails is reported, and the run itself is still shown.
  /** @type {string[]} */
  const failures = [];
  const extra = (/** @type {string} */ route, /** @type {unknown} */ body) =>
    body ? call(route, body, signal).catch((error) => void failures.push(messageOf(error))) : undefined;
  const [run, pinnedRun, eulerRun, ensemble] = await Promise.all([
    call("simulate", request, signal),
    extra("simulate", pinned),
    extra("simulate", euler !== undefined && { ...request, solver: { method: "euler", step: euler } }),
    extra(
      "ensemble",
      bands && !phase && varied && { simulation: request, members: 200, quantiles: [0.025, 0.975], uncertain },
    ),
  ]);
  return { results: { run, pinned: pinnedRun, euler: eulerRun, bands: ensemble, uncertain: varied?.key }, failures };
}

/**
 * @param {Results} results
 * @param {string[]} failures
 */
function show(results, failures) {
  showFailure(failures.join(" "), false);
  showFindings(results.run, results.pinned);
  showCurves(results);
  byId("warnings").replaceChildren(
    ...warningItems([
      ...results.run.warnings,
      ...(results.euler?.warnings.filter((warning) => warning.code === "step-too-large") ?? []),
    ]),
  );
}

/**
 * @param {string} message
 * @param {boolean} isStale whether what is on the page belongs to an earlier request
 */
function showFailure(message, isStale) {
  byId("error").textContent = message;
  byId("model-page").classList.toggle("stale", isStale);
}
