import { byId, choice, field, make, refill } from "./dom.js";
import { named, say } from "./language.js";
import { seriesLabel } from "./parameters.js";
import { definition, edited, state } from "./state.js";

/** @typedef {Record<string, unknown>} Policy */

/** @type {Record<string, string>} */
const rivals = { multiply: "set", set: "multiply", amount: "fraction", fraction: "amount" };

export function showPolicies() {
  const { interventions, events } = state.scenario.request;
  refill(byId("policies"), [...cards("intervention", interventions ?? []), ...cards("event", events ?? [])]);
}

export function addIntervention() {
  const { parameters } = definition();
  const parameter = "transmissionRate" in parameters ? "transmissionRate" : Object.keys(parameters)[0];
  (state.scenario.request.interventions ??= []).push({
    parameter,
    multiply: 0.6,
    ...moment(0.2, "start"),
    ...moment(0.5, "end"),
  });
  added();
}

export function addEvent() {
  const { compartments } = definition();
  (state.scenario.request.events ??= []).push({
    from: compartments[0],
    to: compartments.includes("R") ? "R" : undefined,
    fraction: 0.2,
    ...moment(0.1, "time"),
  });
  added();
}

function added() {
  showPolicies();
  edited();
}

/**
 * A point of the run, as a date where the run has dates.
 * @param {number} share of the run's length
 * @param {'start' | 'end' | 'time'} key
 */
function moment(share, key) {
  const { start, end, startDate, endDate } = state.scenario.request.time ?? {};
  const dayLength = 864e5;
  const length =
    startDate && endDate ? (Date.parse(endDate) - Date.parse(startDate)) / dayLength : (end ?? 365) - (start ?? 0);
  if (!startDate) return { [key]: (start ?? 0) + Number((share * length).toPrecision(2)) };
  return {
    [key === "time" ? "date" : `${key}Date`]: new Date(Date.parse(startDate) + Math.ceil(share * length) * dayLength)
      .toISOString()
      .slice(0, 10),
  };
}

/**
 * @param {'intervention' | 'event'} kind
 * @param {Policy[]} list
 */
function cards(kind, list) {
  return list.map((policy, place) => {
    const timed = (/** @type {string} */ time, /** @type {string} */ date) =>
      policy[date] || (policy[time] === undefined && state.scenario.request.time?.startDate) ? date : time;
    const keys =
      kind === "event"
        ? [timed("time", "date"), "every", "from", "to", "amount", "fraction"]
        : [
            "name",
            "parameter",
            "multiply",
            "set",
            timed("start", "startDate"),
            timed("end", "endDate"),
            "when",
            "until",
          ];
    const controls = keys.map((key) =>
      control(policy, key, () => {
        const rival = controls[keys.indexOf(rivals[key])]?.querySelector("input");
        if (rival) rival.value = "";
      }),
    );
    const remove = () => {
      list.splice(place, 1);
      added();
    };
    return make(
      "fieldset",
      {},
      make("legend", {}, say(kind, String(place + 1))),
      make("div", { className: "pairs" }, ...controls),
      make("button", { onclick: remove }, say("remove")),
    );
  });
}

/**
 * @param {Policy} policy
 * @param {string} key
 * @param {() => void} emptyRival
 */
function control(policy, key, emptyRival) {
  const { compartments, parameters } = definition();
  const label = say(`field.${key}`);
  const set = (/** @type {unknown} */ value) => {
    policy[key] = value;
    if (value !== undefined && key in rivals) {
      delete policy[rivals[key]];
      emptyRival();
    }
    edited();
  };

  if (key === "parameter")
    return choice(
      label,
      [...new Set([String(policy[key]), ...Object.keys(parameters)])].map((name) => [name, named("parameter", name)]),
      policy[key],
      set,
    );
  if (key === "from" || key === "to")
    return choice(
      label,
      ["", ...compartments].map((name) => [name, seriesLabel(name) || say("outside")]),
      policy[key],
      (name) => set(name || undefined),
    );
  return field(
    label,
    /date$/i.test(key) ? "date" : ["name", "when", "until"].includes(key) ? "text" : "number",
    policy[key],
    set,
  );
}
