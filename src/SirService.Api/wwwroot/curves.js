import { byId, refill, tick } from "./dom.js";
import { named, number, say } from "./language.js";
import { seriesLabel } from "./parameters.js";
import { band, colourAt, dots, line, plot } from "./plot.js";
import { rerun, state } from "./state.js";

/** @import { Results } from './run.js' */

/** @param {Run} run */
const seriesOf = (run) =>
  /** @type {Record<string, (number | null)[]>} */ ({
    ...run.series,
    ...(run.incidence && { incidence: run.incidence }),
    ...run.flows,
  });

/** @param {Results} results */
export function showCurves(results) {
  const { run, pinned, euler, bands, uncertain } = results;
  const { scenario } = state;
  const names = Object.keys(seriesOf(run));
  const toggle = (/** @type {string} */ name, /** @type {boolean} */ isShown) => {
    scenario.hidden = isShown ? scenario.hidden.filter((other) => other !== name) : [...scenario.hidden, name];
    rerun();
  };

  refill(
    byId("series"),
    scenario.phase
      ? []
      : names.map((name, place) =>
          tick(seriesLabel(name), !scenario.hidden.includes(name), (isShown) => toggle(name, isShown), colourAt(place)),
        ),
  );
  if (scenario.phase) drawPhasePlane(results, scenario.phase);
  else drawOverTime(results, names);
  byId("key").textContent = [
    pinned && say("keyPinned"),
    euler && say("keyEuler", number(scenario.euler)),
    scenario.phase ? say("keyPhase") : run.timeline.length > 0 && say("keyPeriods"),
    bands && say("keyBands", named("parameter", uncertain ?? "")),
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {Results} results
 * @param {string[]} names
 */
function drawOverTime({ run, pinned, euler, bands }, names) {
  // Two runs meet on the calendar where both have one, and otherwise in model time.
  const across = (/** @type {number} */ time, of = run) => {
    const anchor = of.dates ? of : run;
    return run.dates && anchor.dates
      ? new Date(Date.parse(anchor.dates[0]) + (time - anchor.time[0]) * 864e5).toISOString().slice(0, -1)
      : time;
  };
  const x = run.time.map((time) => across(time));
  const traces = names.flatMap((name, place) => {
    const [label, colour, quantiles] = [seriesLabel(name), colourAt(place), bands?.bands[name]];
    const beside = (
      /** @type {Run | undefined} */ other,
      /** @type {string} */ note,
      /** @type {'dash' | 'dot'} */ dash,
    ) =>
      other && seriesOf(other)[name]
        ? [
            line(
              `${label} (${note})`,
              other.time.map((time) => across(time, other)),
              seriesOf(other)[name],
              colour,
              dash,
            ),
          ]
        : [];
    return state.scenario.hidden.includes(name)
      ? []
      : [
          ...(quantiles ? band(x, quantiles["0.025"], quantiles["0.975"], colour) : []),
          line(label, x, seriesOf(run)[name], colour),
          ...beside(pinned, say("pinned"), "dash"),
          ...beside(euler, "Euler", "dot"),
        ];
  });
  plot(byId("chart"), traces, {
    across: run.dates ? "" : say("time"),
    up: run.incidence && run.model ? say("people") : "",
    log: state.scenario.log,
    periods: run.timeline.map(({ name, start, end }) => ({ name, from: across(start), to: across(end) })),
  });
}

/**
 * @param {Results} results
 * @param {[string, string]} axes
 */
function drawPhasePlane({ run, pinned, euler }, [x, y]) {
  const path = (/** @type {Run | undefined} */ of, /** @type {'solid' | 'dash' | 'dot'} */ dash) =>
    of?.series[x] && of.series[y]
      ? [line("", of.series[x], of.series[y], colourAt(0), dash), dots("", [of.series[x][0]], [of.series[y][0]])]
      : [];
  const equilibria = run.analysis.equilibria.map((each) => ({
    ...dots("", [each.state[x]], [each.state[y]]),
    marker: {
      size: 13,
      color: each.stability === "stable" ? "#17293a" : "#ffffff",
      line: { width: 2, color: "#17293a" },
    },
  }));
  plot(byId("chart"), [...path(run, "solid"), ...path(pinned, "dash"), ...path(euler, "dot"), ...equilibria], {
    across: seriesLabel(x),
    up: seriesLabel(y),
    log: state.scenario.log,
    free: true,
  });
}
