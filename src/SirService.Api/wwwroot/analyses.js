import { call, messageOf } from "./api.js";
import { byId, field, make, refill, warningItems } from "./dom.js";
import { series } from "./file.js";
import { day, named, number, percent, say } from "./language.js";
import { band, colourAt, dots, line, plot } from "./plot.js";
import { advance, begin, finish } from "./progress.js";
import { downloadButtons } from "./share.js";
import { open } from "./state.js";

/** @typedef {NonNullable<ReturnType<typeof series>>} Series */
/** @typedef {{ text: string, up: string, traces: import('./plot.js').Trace[], simulation?: Simulation }} Shown */

/** @type {Record<string, number>} */
const known = { population: NaN, latentPeriod: 3, infectiousPeriod: 5, reportingRate: 1, changePoints: 1 };
const blue = colourAt(0);

export function showAssumptions() {
  refill(
    byId("assumptions"),
    Object.entries(known).map(([key, value]) =>
      field(named("parameter", key, "") || say(key), "number", value, (typed) => (known[key] = Number(typed))),
    ),
  );
}

export async function analyse() {
  const cases = series();
  const { population, latentPeriod, infectiousPeriod, reportingRate, changePoints } = known;
  if (!cases || !(population > 0 && latentPeriod > 0 && infectiousPeriod > 0)) return finish(say("needAll"));

  // The serial interval is SEIR's own: two exponential stages in a row.
  const parameters = { latentPeriod, infectiousPeriod };
  /** @type {[route: string, request: object, describe: (reply: never, cases: Series) => Shown][]} */
  const steps = [
    [
      "fit",
      {
        simulation: { model: "seir", population, parameters },
        observations: [{ target: "incidence", measure: "count", ...cases }],
        estimate: [{ parameter: "r0" }, { initial: "I" }],
        reportingRate,
        changePoints: changePoints ? { count: changePoints } : undefined,
      },
      describeFit,
    ],
    [
      "rt",
      {
        series: cases,
        serialInterval: { mean: latentPeriod + infectiousPeriod, sd: Math.hypot(latentPeriod, infectiousPeriod) },
      },
      describeRt,
    ],
    ["forecast", { series: cases, population, parameters, reportingRate }, describeForecast],
  ];

  const signal = begin();
  byId("analyses").replaceChildren();
  for (const [place, [route, request, describe]] of steps.entries()) {
    advance(place / steps.length, say(`step.${route}`));
    const card = make("section", { className: "card" }, make("h2", {}, say(`step.${route}`)));
    const status = make("p", { className: "error", role: "alert" });
    const reply = await call(route, request, signal).catch((error) => void (status.textContent = messageOf(error)));
    if (signal.aborted) return;
    byId("analyses").append(card);
    if (reply)
      fill(
        card,
        describe(/** @type {never} */ (reply), cases),
        reply.warnings,
        downloadButtons(route, () => request, status),
      );
    card.append(status);
  }
  finish(say("done"));
}

/**
 * @param {HTMLElement} card
 * @param {Shown} shown
 * @param {Api['Warning'][]} warnings
 * @param {HTMLElement[]} buttons
 */
function fill(card, { text, up, traces, simulation }, warnings, buttons) {
  const chart = make("div", { className: "chart", role: "img", ariaLabel: text });
  const carry = (/** @type {Simulation} */ fitted) => {
    byId("show-model").click();
    byId("show-model").focus();
    open(fitted);
  };
  if (simulation)
    buttons.unshift(make("button", { className: "primary", onclick: () => carry(simulation) }, say("carry")));
  card.append(
    make("p", {}, text),
    make("ul", { className: "warnings" }, ...warningItems(warnings)),
    chart,
    make("div", { className: "row" }, ...buttons),
  );
  plot(chart, traces, { up });
}

/** @param {Api['FitReply']} reply */
function describeFit({ r0, fitted: [{ dates, times, observed, values, quantiles }], simulation }) {
  const x = dates ?? times;
  const traces = [
    ...band(x, quantiles["0.025"], quantiles["0.975"], blue),
    line(say("model"), x, values, blue),
    dots(say("observed"), x, observed),
  ];
  return {
    text: say("fitSays", ...[r0?.value, r0?.lower, r0?.upper].map(number)),
    up: say("cases"),
    traces,
    simulation,
  };
}

/** @param {Api['RtReply']} reply */
function describeRt({ windows }) {
  const [x, last] = [windows.map((each) => each.date ?? each.time), windows[windows.length - 1]];
  const [mean, lower, upper] = /** @type {const} */ (["mean", "lower", "upper"]).map((figure) =>
    windows.map((each) => (each.informative ? each[figure] : null)),
  );
  const traces = [
    line("Rt", x, mean, blue),
    ...band(x, lower, upper, blue),
    line("1", [x[0], x[x.length - 1]], [1, 1], "#333333", "dot"),
  ];
  return {
    text: last.informative ? say("rtSays", ...[last.mean, last.lower, last.upper].map(number)) : say("rtUnknown"),
    up: "Rt",
    traces,
  };
}

/**
 * @param {Api['ForecastReply']} reply
 * @param {Series} cases
 */
function describeForecast({ dates, times, quantiles, backtest: { relativeScore }, simulation }, cases) {
  const x = dates ?? times ?? [];
  const recent = -Math.max(26, 4 * x.length);
  const traces = [
    dots(say("observed"), (cases.dates ?? cases.times).slice(recent), cases.values.slice(recent)),
    ...band(x, quantiles["0.025"], quantiles["0.975"], blue),
    ...band(x, quantiles["0.25"], quantiles["0.75"], blue),
    line(say("step.forecast"), x, quantiles["0.5"], blue),
  ];
  const text = say(
    "forecastSays",
    dates ? day(dates[dates.length - 1]) : `t = ${number(times?.at(-1))}`,
    ...["0.5", "0.025", "0.975"].map((level) => number(quantiles[level].at(-1))),
  );
  return {
    text: relativeScore === null ? text : `${text} ${say("backtestSays", percent(relativeScore))}`,
    up: say("cases"),
    traces,
    simulation,
  };
}
