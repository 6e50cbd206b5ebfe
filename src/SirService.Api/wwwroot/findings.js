import { byId, make } from "./dom.js";
import { day, named, number, percent, say } from "./language.js";
import { seriesLabel } from "./parameters.js";
import { definition, state } from "./state.js";

/** @param {Api['PeakReply']} peak */
const when = (peak) => (peak.date ? say("onDate", day(peak.date)) : say("atTime", number(peak.time)));

/**
 * The headline figures, and the analysis in plain words.
 * @param {Run} run
 * @param {Run} [pinned]
 */
export function showFindings(run, pinned) {
  const { compartments, infected } = definition();
  const watched = (
    infected?.length ? [...new Set([...infected.slice(run.model ? -1 : -2), "H"])] : compartments.slice(0, 3)
  ).filter((name) => Object.hasOwn(run.summary.peaks, name));
  /** @type {(label: string, read: (run: Run) => number | null | undefined, format: (value: number) => string, note: string) => HTMLElement[]} */
  const figure = (label, read, format, note) => {
    const [value, before] = [read(run), pinned && read(pinned)];
    const notes = typeof before === "number" ? `${note} · ${say("wasPinned", format(before))}` : note;
    return typeof value === "number"
      ? [make("div", {}, label, make("strong", {}, format(value)), make("small", {}, notes))]
      : [];
  };

  byId("figures").replaceChildren(
    ...figure("R0", (of) => of.analysis.r0, number, say("r0Note")),
    ...watched.flatMap((name) =>
      figure(
        say("peak", seriesLabel(name)),
        (of) => of.summary.peaks[name]?.value,
        number,
        when(run.summary.peaks[name]),
      ),
    ),
    ...figure(
      say("attackRate"),
      (of) => of.summary.attackRate,
      percent,
      say("infections", number(run.summary.totalInfections)),
    ),
    ...figure(say("herd"), (of) => of.analysis.herdImmunityThreshold, percent, say("herdNote")),
  );
  byId("findings").replaceChildren(...sentences(run, watched).flatMap((text) => (text ? [make("li", {}, text)] : [])));
}

/**
 * @param {Run} run
 * @param {string[]} watched
 */
function sentences({ analysis, summary }, watched) {
  const { interventions, events } = state.scenario.request;
  return [
    analysis.r0 !== null && say(analysis.r0 > 1 ? "r0Above" : "r0Below", number(analysis.r0)),
    analysis.doublingTime && say("doubles", number(analysis.doublingTime)),
    analysis.halvingTime && say("halves", number(analysis.halvingTime)),
    ...watched.map((name) =>
      say("peaks", `“${seriesLabel(name)}”`, when(summary.peaks[name]), number(summary.peaks[name].value)),
    ),
    summary.attackRate !== null && say("attacks", number(summary.totalInfections), percent(summary.attackRate)),
    ...analysis.equilibria.map(describe),
    Boolean(interventions?.length || events?.length) && say("withoutMeasures"),
  ].map((text) => text || "");
}

/** @param {Api['EquilibriumReply']} equilibrium */
function describe({ kind, state: levels, stability, period }) {
  const where = Object.entries(levels)
    .map(([name, value]) => `${name} = ${number(value)}`)
    .join("; ");
  const opening = say(kind === "endemic" || kind === "disease-free" ? `equilibrium.${kind}` : "equilibrium", where);
  return [opening, named("stability", stability ?? "", ""), period ? say("cycles", number(period)) : ""]
    .join(" ")
    .trim();
}
