import { byId, make } from "./dom.js";
import { isEnglish, say, sayName } from "./language.js";
import { findExample, findModel, openRequest, state } from "./state.js";

/** Enough digits for any period, and few enough to hide the rounding of 1 / (1 / period). */
const periodDigits = 10;

/** Fills the lists of examples and of built-in models. */
export function showCatalogue() {
  const examples = state.examples.map(({ id, title }) => make("option", { value: id, lang: "en" }, title));
  const models = state.models.map((model) => new Option(modelTitle(model), model.id));
  byId("example").replaceChildren(placeholder(say("choose")), ...examples);
  byId("model").replaceChildren(placeholder(say("ownModel")), ...models);
}

/** Makes both lists, and the chart's title, name the scenario. */
export function showChosen() {
  const { example, request } = state.scenario;
  const model = findModel(request.model);
  byId("example").value = example ?? "";
  byId("model").value = model?.id ?? "";
  byId("title").textContent = scenarioTitle(findExample(example), model);
}

/** @param {string} id */
export function openExample(id) {
  const example = findExample(id);
  if (example) openRequest(example.request, id);
}

/** @param {string} id */
export function openModel(id) {
  const model = findModel(id);
  if (model) openRequest(defaultRequest(model));
}

/** @param {string} text */
const placeholder = (text) => make("option", { value: "", disabled: true }, text);

/** @param {Api["ModelReply"]} model */
const modelTitle = (model) => sayName("model", model.id, model.title);

/**
 * Examples have their titles in English only.
 * @param {Api["Example"] | undefined} example
 * @param {Api["ModelReply"] | undefined} model
 */
function scenarioTitle(example, model) {
  if (isEnglish() && example?.title) return example.title;
  return model ? modelTitle(model) : say("ownModel");
}

/**
 * A built-in model with its defaults spelled out, as periods where it has them.
 * @param {Api["ModelReply"]} model
 * @returns {Simulation}
 */
function defaultRequest({ id, definition }) {
  /** @type {Record<string, number>} */
  const parameters = {};
  for (const [name, value] of Object.entries(definition.parameters ?? {})) {
    const periodName = definition.parameterInfo?.[name]?.reciprocal;
    if (periodName && value > 0) {
      parameters[periodName] = Number((1 / value).toPrecision(periodDigits));
    } else {
      parameters[name] = value;
    }
  }
  return { model: id, parameters, initial: definition.initial };
}
