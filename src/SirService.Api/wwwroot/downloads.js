import { messageOf, send } from "./api.js";
import { button, make } from "./dom.js";
import { locale, say } from "./language.js";

const formatNames = { csv: "CSV", xlsx: "Excel", svg: "SVG", json: "JSON" };

/** A browser does not say when it has saved a file, so the file is kept for a generous time. */
const fileLifetimeMs = 60_000;

/**
 * A button for each format.
 * @param {string} route
 * @param {(format: string) => unknown} requestFor
 * @param {HTMLElement} status where a failure is reported
 * @param {() => Record<string, string>} [chartOptions] query options for the picture
 */
export function downloadButtons(route, requestFor, status, chartOptions = () => ({})) {
  /** @param {string} format */
  async function download(format) {
    try {
      const options = format === "svg" ? chartOptions() : {};
      const query = new URLSearchParams({ format, locale: locale(), ...options });
      const response = await send(`${route}?${query}`, requestFor(format));
      save(await response.blob(), `${route}.${format}`);
    } catch (error) {
      status.textContent = messageOf(error);
    }
  }

  return Object.entries(formatNames).map(([format, name]) => button(say("download", name), () => download(format)));
}

/**
 * The downloads of one request in a row, and the line under it that reports a failure.
 * @param {string} route
 * @param {unknown} request
 * @param {...HTMLElement} others buttons that lead the row
 */
export function downloadRow(route, request, ...others) {
  const status = make("p", { className: "error", role: "alert" });
  const buttons = downloadButtons(route, () => request, status);
  return [make("div", { className: "row" }, ...others, ...buttons), status];
}

/**
 * @param {Blob} content
 * @param {string} fileName
 */
export function save(content, fileName) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), fileLifetimeMs);
}
