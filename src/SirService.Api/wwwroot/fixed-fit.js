import { carryButton } from "./carry.js";
import { colourAt } from "./colours.js";
import { byId, chartBox, make } from "./dom.js";
import { downloadRow } from "./downloads.js";
import { formatNumber } from "./format.js";
import { say } from "./language.js";
import { caveatList, errorLine } from "./caveats.js";
import { lastDayOf } from "./periods.js";
import { ceilingOver, plot } from "./plot.js";
import { beginWork, finishWork } from "./progress.js";
import { callOnce } from "./study-calls.js";
import { fitOf } from "./study-requests.js";
import { local, study } from "./study.js";
import { band95, dots, line } from "./traces.js";

/**
 * Fits SEIR with one transmission rate, which suits a single outbreak.
 * @param {Api["SeriesReply"]} series
 */
export async function fitFixedRate(series) {
  const panel = byId("fit-result");
  if (!study.disease || !local().population) {
    panel.replaceChildren(make("p", { className: "error", role: "alert" }, say("needPopulation")));
    return;
  }

  const signal = beginWork();
  const request = fitOf(series);
  try {
    showFit(await callOnce("fit", request, signal), request, lastDayOf(series));
  } catch (error) {
    if (signal.aborted) return;
    panel.replaceChildren(errorLine(error));
  }
  finishWork("");
}

/**
 * @param {Api["FitReply"]} reply
 * @param {object} request
 * @param {string | undefined} today
 */
function showFit({ r0, fitted, simulation, warnings }, request, today) {
  const isPoor = warnings.some(({ code }) => code === "poor-fit");
  const text = isPoor ? say("fitIsPoor") : say("fitSays", ...[r0?.value, r0?.lower, r0?.upper].map(formatNumber));
  const chart = chartBox(text);
  byId("fit-result").replaceChildren(
    make("p", {}, text),
    caveatList(warnings),
    chart,
    ...downloadRow("fit", request, carryButton(simulation, today)),
  );

  const { dates, times, observed, values, quantiles } = fitted[0];
  const x = dates ?? times;
  const blue = colourAt(0);
  const traces = [
    ...band95(x, quantiles, blue),
    line(say("model"), x, values, blue),
    dots(say("observed"), x, observed),
  ];
  plot(chart, traces, { yTitle: say("cases"), hasLegend: true, ceiling: ceilingOver([values, observed]) });
}
