import { hasCredential } from "./access.js";
import { button, byId } from "./dom.js";
import { downloadButtons } from "./downloads.js";
import { say } from "./language.js";
import { shownRequest, withEuler } from "./results.js";
import { isShown } from "./series.js";
import { address, definition, state } from "./state.js";

/** The buttons that take the scenario elsewhere: as a file, a link or a command. */
export function showShare() {
  byId("share").replaceChildren(
    ...downloadButtons("simulate", requestFor, byId("shared"), chartOptions),
    button(say("copyLink"), () => copy(address())),
    button(say("copyCurl"), () => copy(curlCommand())),
  );
}

/**
 * A picture has the curves that are on the page, and a workbook is live while Euler is.
 * @param {string} format
 */
function requestFor(format) {
  const { euler } = state.scenario;
  const request = shownRequest();
  if (format === "xlsx" && euler !== undefined) return withEuler(request, euler);
  if (format === "svg") return { ...request, output: drawnOutput(request) };
  return request;
}

/** @param {Simulation} request */
function drawnOutput({ output }) {
  if (state.scenario.phase) return undefined;
  const series = output?.series ?? definition().compartments;
  const flows = output?.flows ?? [];
  return { series: series.filter(isShown), flows: flows.filter(isShown) };
}

function chartOptions() {
  const { log, phase } = state.scenario;

  /** @type {Record<string, string>} */
  const options = {};
  if (log) options.scale = "log";
  if (phase) options.phase = phase.join(",");
  return options;
}

/** The credential itself stays out of the command, which names a variable for it. */
function curlCommand() {
  const words = ["curl", new URL("simulate", location.href).href];
  if (hasCredential()) words.push("-H", '"Authorization: Bearer $TOKEN"');
  words.push("-H", shellQuote("Content-Type: application/json"));
  words.push("-d", shellQuote(JSON.stringify(shownRequest())));
  return words.join(" ");
}

/** @param {string} text */
function shellQuote(text) {
  // A quote cannot stand within quotes, so they are closed, it is escaped, and they are opened again.
  const escaped = text.replaceAll("'", "'\\''");
  return `'${escaped}'`;
}

/** @param {string} text */
async function copy(text) {
  const status = byId("shared");
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = say("copied");
  } catch {
    // Without HTTPS there is no clipboard, so the text is shown to copy by hand.
    status.textContent = text;
  }
}
