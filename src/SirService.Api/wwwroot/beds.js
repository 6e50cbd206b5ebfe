import { recordSentence } from "./answer-sentences.js";
import { bedChart, bedSentences, bedWarnings, isBelievable } from "./bed-story.js";
import { carryButton } from "./carry.js";
import { byId, make } from "./dom.js";
import { downloadRow } from "./downloads.js";
import { formatCount, formatDate } from "./format.js";
import { say } from "./language.js";
import { caveatList, errorLine } from "./caveats.js";
import { lastDayOf } from "./periods.js";
import { plot } from "./plot.js";
import { callOnce } from "./study-calls.js";
import { editStudy } from "./study-edits.js";
import { projectionOf } from "./study-requests.js";
import { local, study } from "./study.js";

/** @import { Outlook } from "./outlook.js" */

/** @type {Outlook | undefined} */
let outlook;

/** @type {Api["ProjectReply"] | undefined} */
let projection;

let work = new AbortController();

let isFollowingSlider = false;

/** The one that is shown. */
export const projectionOfBeds = () => projection;

export function listenToMeasure() {
  byId("cut").oninput = followSlider;
  byId("cut").onchange = () => editStudy({ cutPercent: byId("cut").valueAsNumber });
  byId("mildest").onclick = findMildest;
}

/** @param {Outlook | undefined} latest */
export async function showBeds(latest) {
  outlook = latest;
  byId("cut").value = String(study.cutPercent);
  await project();
}

async function project() {
  work.abort();
  work = new AbortController();
  const { signal } = work;

  const cut = byId("cut").valueAsNumber;
  byId("cut-label").textContent = say("cutLabel", formatCount(cut));
  const measure = { interventions: [{ parameter: "transmissionRate", multiply: 1 - cut / 100 }] };
  const request = requestFor(cut > 0 ? [{ name: say("withMeasure"), ...measure }] : []);
  try {
    const reply = request && (await callOnce("project", request, signal));
    show(reply, request, cut);
  } catch (error) {
    if (signal.aborted) return;
    show(undefined, undefined, cut);
    byId("beds-story").replaceChildren(errorLine(error));
  }
}

/** One request at a time, and then one more for wherever the slider has got to. */
async function followSlider() {
  if (isFollowingSlider) return;
  isFollowingSlider = true;
  for (let shown = ""; shown !== byId("cut").value;) {
    shown = byId("cut").value;
    await project();
  }
  isFollowingSlider = false;
}

async function findMildest() {
  const status = byId("mildest-says");
  const { signal } = work;
  status.textContent = say("searching");
  try {
    const request = requestFor([{ mildest: { parameter: "transmissionRate" } }]);

    /** @type {Api["ProjectReply"]} */
    const { scenarios } = await callOnce("project", request, signal);
    const [{ factor }] = scenarios;
    const cutPercent = factor === null ? study.cutPercent : Math.round(100 * (1 - factor));
    editStudy({ cutPercent });
    const found = cutPercent === 0 ? say("mildestNone") : say("mildestFound", formatCount(cutPercent));
    status.textContent = factor === null ? say("mildestImpossible") : found;
  } catch (error) {
    status.replaceChildren(signal.aborted ? "" : errorLine(error));
  }
}

/**
 * Undefined until all that it needs is given.
 * @param {Api["ScenarioRequest"][]} scenarios
 */
function requestFor(scenarios) {
  const today = outlook && lastDayOf(outlook.series);
  const { population, beds, capacity } = local();
  const isComplete = study.disease && [population, beds, capacity].every(Boolean);
  return outlook && today && isComplete ? projectionOf(outlook.series, today, scenarios) : undefined;
}

/**
 * @param {Api["ProjectReply"] | undefined} reply
 * @param {object | undefined} request
 * @param {number} cut
 */
function show(reply, request, cut) {
  projection = reply;
  byId("beds-result").hidden = !reply || !isBelievable(reply);
  if (!reply) {
    const today = outlook && lastDayOf(outlook.series);
    byId("beds-story").replaceChildren(make("p", {}, today ? say("needBeds", formatDate(today)) : say("needWeeks")));
    return;
  }

  const [headline, ...sentences] = bedSentences(reply, cut);
  byId("beds-story").replaceChildren(
    make("p", { className: "headline" }, headline),
    ...sentences.map((sentence) => make("p", {}, sentence)),
  );
  if (!isBelievable(reply)) {
    byId("beds-story").append(caveatList(bedWarnings(reply, [])));
    return;
  }

  byId("beds-chart").ariaLabel = headline;
  const { traces, options } = bedChart(reply);
  plot(byId("beds-chart"), traces, options);

  byId("beds-notes").replaceChildren(
    make(
      "p",
      { className: "quiet" },
      `${say("keyBeds", formatDate(reply.today ?? ""))} ${recordSentence(reply.observed[0].backtest)}`,
    ),
    caveatList(bedWarnings(reply, outlook?.warnings ?? [])),
    ...downloadRow("project", request, carryButton(reply.simulation, reply.today ?? undefined)),
  );
}
