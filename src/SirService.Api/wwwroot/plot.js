import { locale } from "./language.js";

/** @typedef {Partial<import('plotly.js').ScatterData>} Trace */
/** @typedef {(number | string | null)[]} Values */

// Okabe and Ito's colour-blind-safe palette.
const palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333"];

/** @param {number} place */
export const colourAt = (place) => palette[place % palette.length];

/**
 * Plotly reads some tags in its texts.
 * @param {string} text
 */
export const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/**
 * @param {string} name
 * @param {Values} x
 * @param {Values} y
 * @param {string} color
 * @param {import('plotly.js').Dash} [dash]
 * @returns {Trace}
 */
export const line = (name, x, y, color, dash = "solid") => ({
  name: plain(name),
  x,
  y,
  mode: "lines",
  line: { color, dash, width: dash === "solid" ? 2.5 : 1.8 },
});

/**
 * @param {string} name
 * @param {Values} x
 * @param {Values} y
 * @returns {Trace}
 */
export const dots = (name, x, y) => ({
  name: plain(name),
  x,
  y,
  mode: "markers",
  marker: { color: "#333333", size: 5 },
});

/**
 * One closed shape for each stretch without a gap.
 * @param {Values} x
 * @param {Values} low
 * @param {Values} high
 * @param {string} colour
 * @returns {Trace[]}
 */
export function band(x, low, high, colour) {
  /** @type {number[][]} */
  const stretches = [[]];
  low.forEach((value, i) => (value === null ? stretches.push([]) : stretches[stretches.length - 1].push(i)));
  return stretches
    .filter((places) => places.length)
    .map((places) => {
      const back = [...places].reverse();
      return {
        x: [...places, ...back].map((i) => x[i]),
        y: [...places.map((i) => low[i]), ...back.map((i) => high[i])],
        mode: "none",
        fill: "toself",
        fillcolor: `${colour}30`,
        hoverinfo: "skip",
      };
    });
}

/**
 * @param {HTMLElement} element
 * @param {Trace[]} traces
 * @param {{ across?: string, up: string, log?: boolean, free?: boolean, periods?: { name: string, from: Values[0], to: Values[0] }[] }} layout `free` where x is no time
 */
export function plot(element, traces, { across = "", up, log, free, periods = [] }) {
  const isDated = typeof traces[0]?.x?.[0] === "string";
  const heights = traces
    .flatMap((trace) => /** @type {Values} */ (trace.y))
    .map(Number)
    .filter((height) => height > 0);
  const [lowest, highest] = [Math.min, Math.max].map((pick) =>
    Math.log10(heights.reduce((a, b) => pick(a, b), heights[0] ?? 1)),
  );
  const axis = { gridcolor: "#e8edf1", zerolinecolor: "#b9c4ce", automargin: true, fixedrange: true };
  Plotly.react(
    element,
    traces,
    {
      font: { family: "system-ui, sans-serif", size: 13, color: "#17293a" },
      separators: locale() === "en" ? ".," : ",.",
      margin: { l: 50, r: 24, t: 14, b: 36 },
      showlegend: false,
      hovermode: free ? "closest" : "x unified",
      xaxis: {
        ...axis,
        type: isDated ? "date" : "linear",
        title: { text: plain(across) },
        ...(isDated && locale() !== "en" && { tickformat: "%d/%m/%Y" }),
      },
      yaxis: {
        ...axis,
        title: { text: plain(up), standoff: 12 },
        hoverformat: ",.6~r",
        exponentformat: highest > 10 || highest < -3 ? "e" : "none",
        separatethousands: true,
        ...(log
          ? { type: "log", dtick: 1, range: [Math.max(lowest, highest - 7) - 0.1, highest + 0.2] }
          : { type: "linear", rangemode: free ? "normal" : "tozero" }),
      },
      shapes: periods.slice(0, 200).map(({ name, from, to }, place) => ({
        type: "rect",
        yref: "paper",
        y0: 0,
        y1: 1,
        x0: from,
        x1: to,
        layer: "below",
        fillcolor: "#17293a14",
        line: { width: 0 },
        label: {
          text: periods.findIndex((other) => other.name === name) === place ? plain(name) : "",
          textposition: "top left",
          font: { size: 11 },
        },
      })),
    },
    { displayModeBar: false, responsive: true },
  );
}
