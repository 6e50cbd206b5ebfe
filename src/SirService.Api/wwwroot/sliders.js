import { byId, field, make, refill } from "./dom.js";
import { named, say } from "./language.js";
import { seriesLabel, spelledParameters } from "./parameters.js";
import { edited, state } from "./state.js";

export function showSliders() {
  const { request } = state.scenario;
  const time = (request.time ??= {});
  const setter = (/** @type {object} */ target, /** @type {string} */ key) => (/** @type {unknown} */ value) => {
    Object.assign(target, { [key]: value });
    edited();
  };

  refill(byId("sliders"), spelledParameters().map(slider));
  refill(byId("setting"), [
    ...(request.population
      ? [field(say("population"), "number", request.population, setter(request, "population"))]
      : []),
    ...Object.entries(request.initial ?? {}).map(([name, people]) =>
      field(say("initial", seriesLabel(name)), "number", people, setter(request.initial ?? {}, name)),
    ),
    field(say("startDate"), "date", time.startDate, setter(time, "startDate")),
    time.endDate
      ? field(say("endDate"), "date", time.endDate, setter(time, "endDate"))
      : field(say("end"), "number", time.end ?? 365, setter(time, "end")),
  ]);
}

/** @param {ReturnType<typeof spelledParameters>[number]} parameter */
function slider({ key, value, info }, place = 0) {
  const label = named("parameter", key);
  const range = make("input", { type: "range", id: `slider-${place}`, title: info?.description ?? "" });
  const exact = make("input", {
    type: "number",
    step: "any",
    value: String(value),
    ariaLabel: say("exactValue", label),
  });

  // The track reaches three times the value, in round steps, and grows when a larger one is typed.
  const fitTrack = (/** @type {number} */ to) => {
    const reach = Math.min(info?.max ?? Infinity, Math.max(3 * Math.abs(to), key === "r0" ? 6 : 0) || 1);
    const step = Number((10 ** Math.floor(Math.log10(reach / 100))).toPrecision(1));
    Object.assign(range, {
      step,
      min: info?.min ?? (to < 0 ? Math.floor(-reach / step) * step : info ? 0 : step),
      max: reach,
      value: to,
    });
  };
  const set = (/** @type {number} */ to) => {
    (state.scenario.request.parameters ??= {})[key] = to;
    edited();
  };

  fitTrack(value);
  range.oninput = () => {
    exact.value = range.value;
    set(range.valueAsNumber);
  };
  exact.onchange = () => {
    if (!Number.isFinite(exact.valueAsNumber)) exact.value = range.value;
    fitTrack(exact.valueAsNumber);
    set(exact.valueAsNumber);
  };
  return make("div", { className: "slider" }, make("label", { htmlFor: range.id }, label), exact, range);
}
