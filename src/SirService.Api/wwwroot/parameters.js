import { named } from "./language.js";
import { definition, state } from "./state.js";

/** Each parameter under the name by which the request gives it: its own, an alias, its reciprocal, or r0. */
export function spelledParameters() {
  const { parameters: defaults, parameterInfo } = definition();
  const { parameters: given, groups } = state.scenario.request;
  return Object.entries(defaults).flatMap(([name, fallback]) => {
    const info = parameterInfo?.[name];
    const spellings = [
      name,
      ...(info?.aliases ?? []),
      info?.reciprocal,
      name === "transmissionRate" ? "r0" : undefined,
    ].map((each) => each?.toLowerCase());
    const keyIn = (/** @type {object | null | undefined} */ values) =>
      Object.keys(values ?? {}).find(
        (key) => key === name || (!Object.hasOwn(defaults, key) && spellings.includes(key.toLowerCase())),
      );
    if (keyIn(groups?.parameters)) return [];
    const key = keyIn(given) ?? name;
    return [{ name, key, value: given?.[key] ?? fallback, info: key === name ? info : undefined }];
  });
}

/**
 * The letters have their usual meanings only in the built-in models.
 * @param {string} name
 */
export const seriesLabel = (name) =>
  state.scenario.request.model || name === "incidence" ? named("series", name) : name;

/**
 * A built-in model with its defaults spelled out, as periods where it has them.
 * @param {Api['ModelReply']} model
 * @returns {Simulation}
 */
export function requestFor({ id, definition: { parameters, parameterInfo, initial } }) {
  const spelled = Object.entries(parameters ?? {}).map(([name, value]) => {
    const reciprocal = parameterInfo?.[name]?.reciprocal;
    return reciprocal && value > 0 ? [reciprocal, Number((1 / value).toPrecision(10))] : [name, value];
  });
  return { model: id, parameters: Object.fromEntries(spelled), initial };
}
