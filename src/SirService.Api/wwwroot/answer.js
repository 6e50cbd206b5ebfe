import { headlineOf, recordSentence, rtSentence, sentencesOf, spreadAt } from "./answer-sentences.js";
import { answerChart, rtChart } from "./case-charts.js";
import { byId, chartBox, make } from "./dom.js";
import { downloadRow } from "./downloads.js";
import { say } from "./language.js";
import { caveatList } from "./caveats.js";
import { formatWhen, whenOf } from "./periods.js";
import { nameOfPlace } from "./place-picker.js";
import { plot } from "./plot.js";

/** @import { Outlook } from "./outlook.js" */

/** @param {Outlook} outlook */
export function showAnswer(outlook) {
  const sentences = sentencesOf(outlook);
  const chart = chartBox(sentences.join(" "));
  byId("answer-title").textContent = [say("situation"), nameOfPlace()].filter(Boolean).join(": ");
  byId("answer").replaceChildren(
    make("p", { className: "headline" }, headlineOf(outlook)),
    ...sentences.map((sentence) => make("p", {}, sentence)),
    chart,
    make("p", { className: "quiet" }, say("keyForecast")),
    caveatList(outlook.warnings),
    make("details", {}, make("summary", {}, say("forecastTable")), forecastTable(outlook.forecast)),
    ...downloadRow("forecast", outlook.request),
  );

  const { traces, options } = answerChart(outlook);
  plot(chart, traces, options);
}

/**
 * Rt, and how the forecast did on this series' past.
 * @param {Outlook} outlook
 */
export function showRecord(outlook) {
  const panel = byId("record");
  panel.replaceChildren(make("p", {}, recordSentence(outlook.forecast.backtest)));
  if (!outlook.rt?.windows.some((window) => window.informative)) return;

  const chart = chartBox(rtSentence(outlook));
  panel.append(make("p", {}, rtSentence(outlook)), chart);
  const { traces, options } = rtChart(outlook.rt);
  plot(chart, traces, options);
}

/** @param {Api["ForecastReply"]} forecast */
export function forecastTable(forecast) {
  const headings = ["option.from", "likely", "lowEnd", "highEnd"].map((key) => make("th", { scope: "col" }, say(key)));
  const rows = whenOf(forecast).map((when, index) => {
    const cells = [formatWhen(when), ...spreadAt(forecast.quantiles, index)];
    return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
  });
  return make("table", { className: "counts" }, make("tr", {}, ...headings), ...rows);
}
