import { Refusal } from "./api.js";
import { hasWords, say, sayName } from "./language.js";
import { modelWords } from "./model-words.js";
import { seriesLabel } from "./series.js";

/**
 * @typedef {object} NamedFault What the service found wrong with one field.
 * @property {string} path such as simulation.interventions[0].multiply
 * @property {string[]} steps of that path inside the simulation, as in interventions, 0, multiply
 * @property {string} message
 * @property {string | undefined} control the words on the page for that field, if it has any
 */

/**
 * The key of the words on the page, for each field that has one control or one figure there.
 * @type {Record<string, string>}
 */
const controlOfField = {
  population: "population",
  initial: "startingValues",
  model: "model",
  definition: "edit",
  groups: "groups",
  stages: "stages",
  thresholds: "thresholds",
  interventions: "measures",
  events: "measures",
  uncertain: "bands",
  herdImmunityThreshold: "herd",
  attackRate: "attackRate",
  seasonalR0: "seasonalR0",
  finalSize: "finalSize",
  totalInfections: "totalInfections",
  "time.end": "end",
  "time.startDate": "startDate",
  "time.endDate": "endDate",
  "solver.step": "eulerStep",
};

/** @type {Record<string, string>} */
const cardOfList = { interventions: "intervention", events: "event", thresholds: "threshold", tables: "table" };

/**
 * The faults of a refused request, each with the name of its control. None where it failed in another way.
 * @param {unknown} error
 * @param {"model" | "data"} page
 * @returns {NamedFault[]}
 */
export function namedFaults(error, page) {
  const messagesByPath = error instanceof Refusal ? error.problem.errors : undefined;
  const controlName = page === "model" ? modelControlName : dataControlName;
  return Object.entries(messagesByPath ?? {}).map(([path, messages]) => {
    const steps = path.split(/[.[\]]+/).filter((step) => !["", "$", "simulation"].includes(step));
    return { path, steps, message: messages.join(" "), control: controlName(steps) };
  });
}

/** @param {string[]} steps */
export const isOnCard = ([part]) => Object.hasOwn(cardOfList, part);

/** @param {string} name */
export const fieldLabel = (name) => (Object.hasOwn(controlOfField, name) ? say(controlOfField[name]) : undefined);

/** @param {string | undefined} key */
export const cardLabel = (key) => (Object.hasOwn(modelWords, `field.${key}`) ? say(`field.${key}`) : undefined);

/** @param {string[]} steps */
function dataControlName(steps) {
  const name = steps.at(-1);
  const keys = steps[0] === "thresholds" ? ["control.capacity"] : [`control.${name}`, `option.${name}`];
  const key = keys.find(hasWords);
  return key && say(key);
}

/**
 * @param {string[]} steps
 * @returns {string | undefined}
 */
function modelControlName(steps) {
  const [part, key, detail] = steps;
  if (key === undefined) return fieldLabel(part);
  if (part === "parameters") return sayName("parameter", key);
  if (part === "initial") return say("initial", seriesLabel(key));
  if (part === "stages") return say("stagesOf", seriesLabel(key));
  if (part === "groups") return groupControlName(steps.slice(1));
  if (isOnCard(steps)) return onCard(cardOfList[part], key, cardLabel(detail));
  return fieldLabel(`${part}.${key}`) ?? fieldLabel(part);
}

/** @param {string[]} steps those after groups */
function groupControlName([list, ...rest]) {
  const isNamed = ["initial", "parameters", "settings"].includes(list);
  const name = isNamed ? rest[0] : "";
  const [group, other] = isNamed ? rest.slice(1) : rest;
  if (group === undefined) return say("groups");

  const otherNumber = String(Number(other) + 1);
  const labels = new Map([
    ["names", say("field.name")],
    ["population", say("population")],
    ["initial", say("initial", seriesLabel(name))],
    ["parameters", sayName("parameter", name)],
    ["contacts", other && say("contactsWith", otherNumber)],
    ["settings", other && say("contactsWith", otherNumber)],
    ["movement", other && say("movementTo", otherNumber)],
  ]);
  return onCard("group", group, labels.get(list));
}

/**
 * @param {string} kind
 * @param {string} index
 * @param {string | undefined} label
 */
function onCard(kind, index, label) {
  const card = say(kind, String(Number(index) + 1));
  return label ? `${card}, ${label}` : card;
}
