import { byId, make } from "./dom.js";
import { formatDate, formatNumber, formatPercent } from "./format.js";
import { say, sayName } from "./language.js";
import { seriesLabel } from "./series.js";
import { definition, state } from "./state.js";

/**
 * @typedef {object} Figure A headline number.
 * @property {string} label
 * @property {(run: Run) => number | null | undefined} read
 * @property {(value: number) => string} format
 * @property {string} note
 */

/** For a model without an infection, the peaks of this many compartments are reported. */
const mostPlainPeaks = 3;

/**
 * The headline figures, and the analysis in plain words.
 * @param {Run} run
 * @param {Run} [pinned]
 */
export function showFindings(run, pinned) {
  const peaked = compartmentsToWatch(run).filter((name) => Object.hasOwn(run.summary.peaks, name));
  const tiles = figures(run, peaked).flatMap((figure) => figureTile(figure, run, pinned) ?? []);
  byId("figures").replaceChildren(...tiles);

  const items = sentences(run, peaked).map((sentence) => make("li", {}, sentence));
  byId("findings").replaceChildren(...items);
}

/**
 * The last infected compartment of a built-in model, or the last two of another, and the hospital.
 * @param {Run} run
 */
function compartmentsToWatch(run) {
  const { compartments, infected } = definition();
  if (!infected?.length) return compartments.slice(0, mostPlainPeaks);

  const lastInfected = run.model ? infected.slice(-1) : infected.slice(-2);
  return [...new Set([...lastInfected, "H"])];
}

/**
 * @param {Run} run
 * @param {string[]} peaked
 * @returns {Figure[]}
 */
function figures({ summary }, peaked) {
  const infections = say("infections", formatNumber(summary.totalInfections));
  return [
    { label: "R0", read: (run) => run.analysis.r0, format: formatNumber, note: say("r0Note") },
    ...peaked.map((name) => peakFigure(name, summary.peaks[name])),
    { label: say("attackRate"), read: (run) => run.summary.attackRate, format: formatPercent, note: infections },
    {
      label: say("herd"),
      read: (run) => run.analysis.herdImmunityThreshold,
      format: formatPercent,
      note: say("herdNote"),
    },
  ];
}

/**
 * @param {string} name
 * @param {Api["PeakReply"]} peak
 * @returns {Figure}
 */
function peakFigure(name, peak) {
  return {
    label: say("peak", seriesLabel(name)),
    read: (run) => run.summary.peaks[name]?.value,
    format: formatNumber,
    note: timeOfPeak(peak),
  };
}

/**
 * A figure that the run does not have gets no tile.
 * @param {Figure} figure
 * @param {Run} run
 * @param {Run} [pinned]
 */
function figureTile({ label, read, format, note }, run, pinned) {
  const value = read(run);
  if (typeof value !== "number") return undefined;

  const notes = [note];
  const pinnedValue = pinned && read(pinned);
  if (typeof pinnedValue === "number") notes.push(say("wasPinned", format(pinnedValue)));
  return make("div", {}, label, make("strong", {}, format(value)), make("small", {}, notes.join(" · ")));
}

/**
 * @param {Run} run
 * @param {string[]} peaked
 */
function sentences({ analysis, summary }, peaked) {
  const { r0, doublingTime, halvingTime, equilibria } = analysis;
  const said = [];
  if (r0 !== null) said.push(say(r0 > 1 ? "r0Above" : "r0Below", formatNumber(r0)));
  if (doublingTime) said.push(say("doubles", formatNumber(doublingTime)));
  if (halvingTime) said.push(say("halves", formatNumber(halvingTime)));
  for (const name of peaked) {
    const peak = summary.peaks[name];
    said.push(say("peaks", `“${seriesLabel(name)}”`, timeOfPeak(peak), formatNumber(peak.value)));
  }
  if (summary.attackRate !== null) {
    said.push(say("attacks", formatNumber(summary.totalInfections), formatPercent(summary.attackRate)));
  }
  said.push(...equilibria.map(describeEquilibrium));

  const { interventions, events } = state.scenario.request;
  if (interventions?.length || events?.length) said.push(say("withoutMeasures"));
  return said;
}

/** @param {Api["PeakReply"]} peak */
function timeOfPeak({ date, time }) {
  return date ? say("onDate", formatDate(date)) : say("atTime", formatNumber(time));
}

/** @param {Api["EquilibriumReply"]} equilibrium */
function describeEquilibrium(equilibrium) {
  const { kind, stability, period } = equilibrium;
  const levels = Object.entries(equilibrium.state).map(([name, value]) => `${name} = ${formatNumber(value)}`);
  const hasOwnWords = kind === "endemic" || kind === "disease-free";

  const whereItLies = say(hasOwnWords ? `equilibrium.${kind}` : "equilibrium", levels.join("; "));
  const howStable = sayName("stability", stability ?? "", "");
  const howItCycles = period ? say("cycles", formatNumber(period)) : "";
  return `${whereItLies} ${howStable} ${howItCycles}`.trim();
}
