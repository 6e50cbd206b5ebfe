import { byId, field, make, refill } from "./dom.js";
import { say, sayName } from "./language.js";
import { spelledParameters } from "./parameters.js";
import { seriesLabel } from "./series.js";
import { requestEdited, state } from "./state.js";
import { defaultEnd } from "./time.js";

/** @import { SpelledParameter } from "./parameters.js" */

/** A track reaches this many times its value, and grows when a larger one is typed. */
const reachFactor = 3;

/** R0 can be slid well past its threshold of 1, however low it starts. */
const leastR0Reach = 6;

/** A step is the largest power of ten that leaves this many up to the reach. */
const fewestSteps = 100;

/** A slider for each parameter, and fields for the population and the span of time. */
export function showSliders() {
  const { request } = state.scenario;
  request.time ??= {};
  refill(byId("sliders"), spelledParameters().map(slider));
  refill(byId("setting"), [...populationFields(request), ...timeFields(request.time)]);
}

/** @param {Simulation} request */
function populationFields(request) {
  const initial = request.initial ?? {};
  const fields = Object.entries(initial).map(([name, people]) =>
    field(say("initial", seriesLabel(name)), "number", people, setterOf(initial, name)),
  );
  if (request.population) {
    fields.unshift(field(say("population"), "number", request.population, setterOf(request, "population")));
  }
  return fields;
}

/** @param {NonNullable<Simulation["time"]>} time */
function timeFields(time) {
  const start = field(say("startDate"), "date", time.startDate, setterOf(time, "startDate"));
  const end = time.endDate
    ? field(say("endDate"), "date", time.endDate, setterOf(time, "endDate"))
    : field(say("end"), "number", time.end ?? defaultEnd, setterOf(time, "end"));
  return [start, end];
}

/**
 * @param {Record<string, unknown>} part of the request
 * @param {string} key
 * @returns {(value: unknown) => void}
 */
function setterOf(part, key) {
  return (value) => {
    part[key] = value;
    requestEdited();
  };
}

/**
 * A track to slide along, and a box for an exact value. Each follows the other.
 * @param {SpelledParameter} parameter
 * @param {number} index
 */
function slider(parameter, index) {
  const { key, value, info } = parameter;
  const label = sayName("parameter", key);
  const track = make("input", { type: "range", id: `slider-${index}`, title: info?.description ?? "" });
  const box = make("input", { type: "number", step: "any", value: String(value), ariaLabel: say("exactValue", label) });
  fitTrack(track, parameter, value);

  track.oninput = () => {
    box.value = track.value;
    setParameter(key, track.valueAsNumber);
  };
  box.onchange = () => {
    if (!Number.isFinite(box.valueAsNumber)) box.value = track.value;
    fitTrack(track, parameter, box.valueAsNumber);
    setParameter(key, box.valueAsNumber);
  };
  return make("div", { className: "slider" }, make("label", { htmlFor: track.id }, label), box, track);
}

/**
 * @param {string} key
 * @param {number} value
 */
function setParameter(key, value) {
  const { request } = state.scenario;
  request.parameters ??= {};
  request.parameters[key] = value;
  requestEdited();
}

/**
 * @param {HTMLInputElement} track
 * @param {SpelledParameter} parameter
 * @param {number} value
 */
function fitTrack(track, parameter, value) {
  const max = reachOf(parameter, value);
  const step = powerOfTenBelow(max / fewestSteps);
  track.step = String(step);
  track.min = String(lowEndOf(parameter, value, max, step));
  track.max = String(max);

  // This comes last, since a track moves its value to fit its ends and step.
  track.value = String(value);
}

/**
 * @param {SpelledParameter} parameter
 * @param {number} value
 */
function reachOf({ key, info }, value) {
  const leastReach = key === "r0" ? leastR0Reach : 0;
  const reachFromZero = 1;
  const wanted = Math.max(reachFactor * Math.abs(value), leastReach) || reachFromZero;
  return Math.min(info?.max ?? Infinity, wanted);
}

/**
 * @param {SpelledParameter} parameter
 * @param {number} value
 * @param {number} reach
 * @param {number} step
 */
function lowEndOf({ info }, value, reach, step) {
  if (typeof info?.min === "number") return info.min;
  if (value < 0) return Math.floor(-reach / step) * step;

  // What has no description may be a period, which cannot be 0.
  return info ? 0 : step;
}

/** @param {number} value */
function powerOfTenBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));

  // A negative power can come out a rounding error off.
  return Number(power.toPrecision(1));
}
