import { credentialHeaders } from "./access.js";
import { messageOf, send } from "./api.js";
import { byId, make } from "./dom.js";
import { locale, say } from "./language.js";
import { shownRequest } from "./run.js";
import { address, definition, state } from "./state.js";

/**
 * @param {string} route
 * @param {(format: string) => unknown} body
 * @param {HTMLElement} status where a failure is reported
 * @param {() => Record<string, string>} [chartOptions]
 */
export function downloadButtons(route, body, status, chartOptions = () => ({})) {
  const download = async (/** @type {string} */ format) => {
    const query = new URLSearchParams({ format, locale: locale(), ...(format === "svg" && chartOptions()) });
    const href = URL.createObjectURL(await (await send(`${route}?${query}`, body(format))).blob());
    make("a", { href, download: `${route}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return [
    ["csv", "CSV"],
    ["xlsx", "Excel"],
    ["svg", "SVG"],
    ["json", "JSON"],
  ].map(([format, name]) =>
    make(
      "button",
      { onclick: () => download(format).catch((error) => (status.textContent = messageOf(error))) },
      say("download", name),
    ),
  );
}

export function showShare() {
  const status = byId("shared");
  const chartOptions = () => ({
    ...(state.scenario.log && { scale: "log" }),
    ...(state.scenario.phase && { phase: state.scenario.phase.join() }),
  });
  const access = () => (credentialHeaders().Authorization ? ' -H "Authorization: Bearer $TOKEN"' : "");
  const curl = () =>
    `curl ${new URL("simulate", location.href)}${access()} -H 'Content-Type: application/json' -d '${JSON.stringify(shownRequest()).replaceAll("'", "'\\''")}'`;

  // Without HTTPS there is no clipboard, so the text is shown to copy by hand.
  const copy = (/** @type {string} */ label, /** @type {() => string} */ text) =>
    make(
      "button",
      {
        onclick: () =>
          Promise.resolve()
            .then(() => navigator.clipboard.writeText(text()))
            .then(() => say("copied"), text)
            .then((said) => (status.textContent = said)),
      },
      say(label),
    );
  byId("share").replaceChildren(
    ...downloadButtons("simulate", requestAs, status, chartOptions),
    copy("copyLink", address),
    copy("copyCurl", curl),
  );
}

/**
 * A picture has the curves that are on the page, and a workbook is live while Euler is.
 * @param {string} format
 */
function requestAs(format) {
  const { phase, euler } = state.scenario;
  const request = shownRequest();
  if (format === "xlsx" && euler !== undefined) return { ...request, solver: { method: "euler", step: euler } };
  if (format !== "svg") return request;
  const shown = (/** @type {string[]} */ names) => names.filter((name) => !state.scenario.hidden.includes(name));
  return {
    ...request,
    output: phase
      ? undefined
      : {
          series: shown(request.output?.series ?? definition().compartments),
          flows: shown(request.output?.flows ?? []),
        },
  };
}
