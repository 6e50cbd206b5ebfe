import { byId, choice, field, make, refill, tick } from "./dom.js";
import { say } from "./language.js";
import { seriesLabel } from "./parameters.js";
import { definition, rerun, state } from "./state.js";

/** The controls under the chart. */
export function showViews() {
  const { log, bands, euler, phase, pinned, request } = state.scenario;
  const { compartments, infected } = definition();
  const set = (/** @type {Partial<import('./state.js').Scenario>} */ change) => {
    Object.assign(state.scenario, change);
    showViews();
    rerun();
  };
  const axis = (/** @type {string} */ label, /** @type {[string, string]} */ [x, y], /** @type {boolean} */ isUp) =>
    choice(
      say(label),
      compartments.map((name) => [name, seriesLabel(name)]),
      isUp ? y : x,
      (name) => set({ phase: isUp ? [x, name] : [name, y] }),
    );

  refill(byId("views"), [
    tick(say("log"), log, (on) => set({ log: on })),
    tick(say("bands"), bands, (on) => set({ bands: on })),
    tick(say("euler"), euler !== undefined, (on) =>
      set({ euler: on ? (request.solver?.step ?? request.time?.step ?? 1) : undefined }),
    ),
    ...(euler === undefined
      ? []
      : [field(say("eulerStep"), "number", euler, (step) => set({ euler: Number(step ?? 1) }))]),
    ...(compartments.length < 2
      ? []
      : [
          tick(say("phase"), Boolean(phase), (on) =>
            set({ phase: on ? [compartments[0], infected?.at(-1) ?? compartments[1]] : undefined }),
          ),
        ]),
    ...(phase ? [axis("across", phase, false), axis("up", phase, true)] : []),
    make(
      "button",
      { onclick: () => set({ pinned: pinned ? undefined : structuredClone(request) }) },
      say(pinned ? "unpin" : "pin"),
    ),
  ]);
}
