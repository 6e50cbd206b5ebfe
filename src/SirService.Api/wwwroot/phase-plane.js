import { colourAt, ink, white } from "./colours.js";
import { byId } from "./dom.js";
import { plot } from "./plot.js";
import { seriesLabel } from "./series.js";
import { state } from "./state.js";
import { dots, line } from "./traces.js";

/** @import { Results } from "./results.js" */
/** @import { PhaseAxes } from "./state.js" */
/** @import { Dash, Trace } from "./traces.js" */

/**
 * @param {Results} results
 * @param {PhaseAxes} axes
 */
export function drawPhasePlane({ run, pinned, euler }, axes) {
  const [across, up] = axes;
  const traces = [
    ...orbit(run, axes, "solid"),
    ...orbit(pinned, axes, "dash"),
    ...orbit(euler, axes, "dot"),
    ...run.analysis.equilibria.map((equilibrium) => equilibriumCircle(equilibrium, axes)),
  ];
  plot(byId("chart"), traces, {
    xTitle: seriesLabel(across),
    yTitle: seriesLabel(up),
    isLog: state.scenario.log,
    isPhasePlane: true,
  });
}

/**
 * A run's path, with a dot where it starts. A run that lacks either compartment has none.
 * @param {Run | undefined} run
 * @param {PhaseAxes} axes
 * @param {Dash} dash
 */
function orbit(run, [across, up], dash) {
  const x = run?.series[across];
  const y = run?.series[up];
  if (!x || !y) return [];
  return [line("", x, y, colourAt(0), dash), dots("", [x[0]], [y[0]])];
}

/**
 * @param {Api["EquilibriumReply"]} equilibrium
 * @param {PhaseAxes} axes
 * @returns {Trace}
 */
function equilibriumCircle(equilibrium, [across, up]) {
  const point = dots("", [equilibrium.state[across]], [equilibrium.state[up]]);
  const fill = equilibrium.stability === "stable" ? ink : white;
  return { ...point, marker: { size: 13, color: fill, line: { width: 2, color: ink } } };
}
