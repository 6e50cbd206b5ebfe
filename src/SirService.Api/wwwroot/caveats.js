import { messageOf } from "./api.js";
import { namedFaults } from "./control-names.js";
import { make } from "./dom.js";
import { say, sayName } from "./language.js";

/** What only a caller of the API can act on: an option, a field with its value, a route, or a name in camel case. */
const apiTerms = /[a-z]=|\b(incomplete|backlogs|missing|give|informe): |\s\/[a-z]+|^\/[a-z]+|\b[a-z]+[A-Z][a-z]+\b/;

/** Text in quotes is the user's own, and may look like anything. */
const quoted = /'[^']*'/g;

/**
 * The service's warnings, each with what to do about it on this page.
 * @param {Api["Warning"][]} warnings
 */
export function caveatsOf(warnings, { withAdvice } = { withAdvice: true }) {
  const caveats = warnings.map(({ code, message }) => {
    const finding = withoutApiTerms(message);
    const advice = withAdvice || !finding ? sayName("advice", code, "") : "";
    return `${finding} ${advice}`.trim() || message;
  });
  return [...new Set(caveats)];
}

/** @param {Api["Warning"][]} warnings */
export const caveatList = (warnings) =>
  make("ul", { className: "warnings" }, ...caveatsOf(warnings).map((caveat) => make("li", {}, caveat)));

/**
 * Why there is no result, with each fault under the name of its control.
 * @param {unknown} error
 */
export function explain(error) {
  const faults = namedFaults(error, "data");
  if (faults.length === 0) return withoutApiTerms(messageOf(error)) || messageOf(error);

  const explained = faults.map(({ message, control }) => {
    const text = withoutApiTerms(message) || say("checkValue");
    return control ? `${control}: ${text}` : text;
  });
  return explained.join(" ");
}

/** @param {unknown} error */
export const errorLine = (error) => make("p", { className: "error", role: "alert" }, explain(error));

/** @param {string} message */
function withoutApiTerms(message) {
  const sentences = message.split(/(?<=[.?])\s+(?=\D)/);
  return sentences.filter((sentence) => !apiTerms.test(sentence.replace(quoted, ""))).join(" ");
}
