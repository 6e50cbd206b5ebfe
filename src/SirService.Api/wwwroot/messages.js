import { messageOf } from "./api.js";
import { cardLabel, fieldLabel, isOnCard, namedFaults } from "./control-names.js";
import { sayName } from "./language.js";

/** @import { NamedFault } from "./control-names.js" */

/** These fields are ordinary words too, so they are taken for fields only where a message has both of a pair. */
const rivalFields = [
  ["set", "multiply"],
  ["amount", "fraction"],
  ["time", "date"],
  ["when", "until"],
];

/** A field as a message spells it: r0, or words joined by a dot or a capital. Quoted text is the user's own. */
const fieldPattern = /(?<!['"“\w])(?:r0|[a-z]+(?:\.[a-z]{2,}|[A-Z][a-z0-9]+)+)(?![\w'"”])/g;

/**
 * Why a request failed, with each fault under the name of its control.
 * @param {unknown} error
 */
export function describeFailure(error) {
  const faults = namedFaults(error, "model");
  if (faults.length === 0) return inPageWords(messageOf(error));
  return faults.map(describeFault).join(" ");
}

/**
 * A message of the service, with the page's labels in place of the fields that it mentions.
 * @param {string} message
 */
export function inPageWords(message) {
  return message.replace(fieldPattern, (name) => {
    if (name === "r0") return "R0";
    const label = fieldLabel(name) ?? fieldLabel(`time.${name}`) ?? sayName("parameter", name, "");
    return label ? `“${label}”` : name;
  });
}

/** @param {NamedFault} fault */
function describeFault({ path, steps, message, control }) {
  if (!control) return inPageWords(message);

  // The names in a message about a condition are those that the user must type.
  const isCondition = ["when", "until"].includes(steps[2]);
  if (isCondition) return `${control}: ${message}`;

  const ownName = `“${control}”`;
  const named = message.startsWith(`${path} `) ? ownName + message.slice(path.length) : message;
  const text = inPageWords(isOnCard(steps) && named === message ? withCardLabels(message) : named);
  return text.startsWith(ownName) || text.startsWith(control) ? text : `${control}: ${text}`;
}

/** @param {string} message about an intervention or an event */
function withCardLabels(message) {
  /** @param {string} name */
  const asWord = (name) => new RegExp(`(?<![.\\w])${name}\\b(?!\\.\\w)`, "g");

  const paired = rivalFields.filter((pair) => pair.every((name) => asWord(name).test(message))).flat();
  const names = [...paired, "startDate", "endDate"];
  const anyName = asWord(`(?:${names.join("|")})`);

  // The run's own dates are spelled time.startDate, and are left for inPageWords.
  return message.replace(anyName, (name) => `“${cardLabel(name)}”`);
}
