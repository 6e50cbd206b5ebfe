import { byId } from "./dom.js";
import { say } from "./language.js";

let work = new AbortController();

/** Starts a piece of work on the file, and drops any earlier one. */
export function beginWork() {
  work.abort();
  work = new AbortController();

  // Without a value, the bar shows only that something is going on.
  byId("progress").removeAttribute("value");
  showBusy("");
  return work.signal;
}

/**
 * @param {number} shareDone
 * @param {string} stage
 */
export function showProgress(shareDone, stage) {
  byId("progress").setAttribute("value", String(shareDone));
  showBusy(say("working", stage));
}

/** @param {string} message */
export function finishWork(message) {
  byId("progress").hidden = true;
  byId("cancel").hidden = true;
  byId("stage").textContent = message;
}

/** Hanging up stops the computation in the service too. */
export function cancelWork() {
  work.abort();
  finishWork(say("cancelled"));
}

/** @param {string} message */
function showBusy(message) {
  byId("progress").hidden = false;
  byId("cancel").hidden = false;
  byId("stage").textContent = message;
}
