import { call, messageOf, Refusal } from "./api.js";
import { showEquations } from "./diagram.js";
import { byId, make } from "./dom.js";
import { spelledParameters } from "./parameters.js";
import { definition, rebuild, state } from "./state.js";

let checking = new AbortController();

function nextCheck() {
  checking.abort();
  return (checking = new AbortController()).signal;
}

export async function showDefinition() {
  const [current, signal] = [definition(), nextCheck()];
  byId("definition").value = JSON.stringify(current, null, 2);
  showFaults([]);

  // A definition that is wrong has no equations, and its run reports why.
  const reply = await call("models/validate", current, signal).catch(() => ({ equations: {} }));
  if (!signal.aborted) showEquations(reply.equations);
}

export async function applyDefinition() {
  const signal = nextCheck();
  try {
    /** @type {Api['ModelDefinition']} */
    const edited = JSON.parse(byId("definition").value);
    await call("models/validate", edited, signal);
    adopt(edited);
  } catch (error) {
    if (signal.aborted) return;
    const errors = error instanceof Refusal && error.problem.errors;
    showFaults(
      errors
        ? Object.entries(errors).map(([path, messages]) => [path, messages.join(" ")])
        : [["JSON", messageOf(error)]],
    );
  }
}

/**
 * Keeps the request's values for the names that remain, unless the edit changed them.
 * @param {Api['ModelDefinition']} edited
 */
function adopt(edited) {
  const { request } = state.scenario;
  const before = definition();
  const stays = (/** @type {string} */ name) => edited.compartments?.includes(name);
  const kept = spelledParameters().filter(({ name }) => edited.parameters?.[name] === before.parameters[name]);
  request.parameters = Object.fromEntries(kept.map(({ key, value }) => [key, value]));
  if (JSON.stringify(edited.initial) !== JSON.stringify(before.initial))
    Object.assign(request, { initial: edited.initial, population: undefined });
  request.initial &&= Object.fromEntries(Object.entries(request.initial).filter(([name]) => stays(name)));
  Object.assign(request, { definition: edited, model: undefined, output: undefined });
  Object.assign(state.scenario, {
    example: undefined,
    phase: state.scenario.phase?.every(stays) ? state.scenario.phase : undefined,
  });
  rebuild();
}

/** @param {string[][]} faults a path and a message each; pressing one selects its line */
function showFaults(faults) {
  const text = byId("definition");
  text.ariaInvalid = String(faults.length > 0);
  byId("faults").replaceChildren(
    ...faults.map(([path, message]) =>
      make("button", { className: "error", lang: "en", onclick: () => select(path, message) }, `${path}: ${message}`),
    ),
  );
  if (faults.length) select(faults[0][0], faults[0][1]);
}

/**
 * @param {string} path such as flows[1].rate
 * @param {string} message
 */
function select(path, message) {
  const box = byId("definition");
  const text = box.value;
  let at = path === "JSON" ? Number(/position (\d+)/.exec(message)?.[1] ?? 0) : 0;
  for (const step of path === "JSON" ? [] : path.split(/[.[\]]+/).filter(Boolean)) {
    const isIndex = /^\d+$/.test(step);
    for (let skipped = 0; skipped <= (isIndex && path.startsWith("flows") ? Number(step) : isIndex ? -1 : 0); skipped++)
      at = Math.max(at, text.indexOf(isIndex ? "{" : `"${step}"`, at + 1));
  }
  box.focus();
  box.setSelectionRange(text.lastIndexOf("\n", at) + 1, `${text}\n`.indexOf("\n", at));
  box.scrollTop =
    box.scrollHeight * (text.slice(0, at).split("\n").length / text.split("\n").length) - box.clientHeight / 2;
}
