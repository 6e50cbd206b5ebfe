import { fitStep, forecastStep, rtStep } from "./analysis-steps.js";
import { call, messageOf } from "./api.js";
import { assumptions, hasRequiredAssumptions } from "./assumptions.js";
import { button, byId, chartBox, make, warningList } from "./dom.js";
import { downloadButtons } from "./downloads.js";
import { casesInFile } from "./file.js";
import { say } from "./language.js";
import { plot } from "./plot.js";
import { beginWork, finishWork, showProgress } from "./progress.js";
import { openRequest } from "./state.js";

/** @import { Step } from "./analysis-steps.js" */

/** Analyses the file's cases, and adds a card for each step as it ends. A step that fails does not stop the rest. */
export async function analyse() {
  const cases = casesInFile();
  if (!cases || !hasRequiredAssumptions()) {
    finishWork(say("needAll"));
    return;
  }

  const steps = [fitStep(cases, assumptions), rtStep(cases, assumptions), forecastStep(cases, assumptions)];
  const signal = beginWork();
  byId("analyses").replaceChildren();
  for (const [index, step] of steps.entries()) {
    showProgress(index / steps.length, titleOf(step));
    await runStep(step, signal);
    if (signal.aborted) return;
  }
  finishWork(say("done"));
}

/** @param {Step} step */
const titleOf = (step) => say(`step.${step.route}`);

/**
 * @param {Step} step
 * @param {AbortSignal} signal
 */
async function runStep(step, signal) {
  const card = make("section", { className: "card" }, make("h2", {}, titleOf(step)));
  const status = make("p", { className: "error", role: "alert" });
  const reply = await call(step.route, step.request, signal).catch((error) => {
    status.textContent = messageOf(error);
  });
  if (signal.aborted) return;

  // The card joins the page first, since its chart takes its size from there.
  byId("analyses").append(card);
  if (reply) fillCard(card, step, reply, status);
  card.append(status);
}

/**
 * @param {HTMLElement} card
 * @param {Step} step
 * @param {{ warnings: Api["Warning"][] }} reply
 * @param {HTMLElement} status where a failed download is reported
 */
function fillCard(card, step, reply, status) {
  const { text, yTitle, traces, simulation } = step.describe(reply);
  const buttons = downloadButtons(step.route, () => step.request, status);
  if (simulation) {
    buttons.unshift(button(say("carry"), () => carryToSliders(simulation), { className: "primary" }));
  }

  const chart = chartBox(text);
  card.append(make("p", {}, text), warningList(reply.warnings), chart, make("div", { className: "row" }, ...buttons));
  plot(chart, traces, { yTitle });
}

/** @param {Simulation} fitted */
function carryToSliders(fitted) {
  const modelTab = byId("show-model");
  modelTab.click();
  modelTab.focus();
  openRequest(fitted);
}
