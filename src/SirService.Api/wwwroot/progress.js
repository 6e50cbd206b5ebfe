import { byId } from "./dom.js";
import { say } from "./language.js";

let work = new AbortController();

/** Starts a piece of work on the file, and drops any earlier one. */
export function begin() {
  work.abort();
  work = new AbortController();
  byId("progress").removeAttribute("value");
  setBusy(true, "");
  return work.signal;
}

/**
 * @param {number} share of the work that is done
 * @param {string} stage
 */
export function advance(share, stage) {
  byId("progress").setAttribute("value", String(share));
  setBusy(true, say("working", stage));
}

/** @param {string} message */
export const finish = (message) => setBusy(false, message);

/** Hanging up stops the computation in the service too. */
export function cancel() {
  work.abort();
  finish(say("cancelled"));
}

/**
 * @param {boolean} isBusy
 * @param {string} message
 */
function setBusy(isBusy, message) {
  byId("progress").hidden = byId("cancel").hidden = !isBusy;
  byId("stage").textContent = message;
}
