import { call, messageOf, Refusal } from "./api.js";
import { byId, choice, field, make, refill, tick, warningItems } from "./dom.js";
import { day, named, number, say } from "./language.js";
import { dots, plot } from "./plot.js";
import { begin, finish } from "./progress.js";

/** @type {File | undefined} */
let file;
/** @type {Record<string, string>} */
let options = {};
/** @type {string[]} */
let filters = [];
/** @type {Api['SeriesReply'] | undefined} */
let read;

/** The series of the file, if it has been read. */
export const series = () =>
  read && (read.dates ? { dates: read.dates, values: read.values } : { times: read.times ?? [], values: read.values });

/** @param {File | undefined} chosen */
export function takeFile(chosen) {
  if (!chosen) return;
  [file, options, filters] = [chosen, {}, []];
  readFile();
}

async function readFile() {
  const signal = begin();
  read = undefined;
  byId("file-error").textContent = "";
  for (const id of ["choices", "analyses"]) byId(id).replaceChildren();
  showReading();
  try {
    if (file)
      read = await call(
        `series?${new URLSearchParams([...Object.entries(options), ...filters.map((filter) => ["filter", filter])])}`,
        file,
        signal,
      );
  } catch (error) {
    if (!signal.aborted) ask(error);
  }
  if (signal.aborted) return;
  finish("");
  showReading();
}

/**
 * Where the file leaves a question open, its possible answers become buttons.
 * @param {unknown} error
 */
function ask(error) {
  const choices = Object.entries(error instanceof Refusal ? (error.problem.choices ?? {}) : {}).filter(
    ([, values]) => values.length,
  );
  if (!choices.length) byId("file-error").textContent = messageOf(error);
  const answer = (/** @type {string} */ option, /** @type {string} */ value) => {
    if (option === "filter") filters.push(value);
    else options[option] = value;
    readFile();
  };
  byId("choices").replaceChildren(
    ...choices.map(([option, values]) =>
      make(
        "fieldset",
        { className: "chips" },
        make("legend", {}, `${say(`option.${option}`)}?`),
        ...values.map((value) =>
          make(
            "button",
            { onclick: () => answer(option, value) },
            ["dateOrder", "duplicates"].includes(option) ? named("choice", value) : value,
          ),
        ),
      ),
    ),
  );
  if (choices.some(([option]) => option === "filter"))
    byId("read-options").closest("details")?.setAttribute("open", "");
  byId("choices").querySelector("button")?.focus();
}

function showOptions() {
  const set = (/** @type {string} */ option) => (/** @type {unknown} */ value) => {
    options[option] = String(value ?? "");
    readFile();
  };
  const among = (/** @type {string} */ option, /** @type {string[]} */ values) =>
    choice(
      say(`option.${option}`),
      ["", ...values].map((value) => [value, named("choice", value)]),
      options[option],
      set(option),
    );
  const typed = (/** @type {string} */ option) => field(say(`option.${option}`), "text", options[option], set(option));
  const filter = (/** @type {string} */ text, /** @type {number} */ place) =>
    field(say("option.filter"), "text", text, (value) => {
      filters.splice(place, 1, ...(value ? [String(value)] : []));
      readFile();
    });
  refill(byId("read-options"), [
    ...["value", "date"].map((option) => (read ? among(option, read.source.columns) : typed(option))),
    ...[...filters, ""].map(filter),
    typed("sheet"),
    typed("year"),
    among("dateOrder", ["dmy", "mdy", "ymd"]),
    among("duplicates", ["sum", "first", "last"]),
    among("locale", ["pt-BR", "en"]),
    tick(say("option.cumulative"), options.cumulative === "true", set("cumulative")),
  ]);
}

export function showReading() {
  showOptions();
  byId("analyse").disabled = !read;
  if (!read) return byId("reading").replaceChildren(make("p", { className: "quiet" }, file?.name ?? say("noFile")));

  const { dates, times, values, source, warnings } = read;
  const [first, last] = dates ? [dates[0], dates[dates.length - 1]].map(day) : [times?.[0], times?.at(-1)].map(number);
  const summary = say(
    "readAs",
    number(values.length),
    first,
    last,
    number(values.filter((value) => value === null).length),
    number(values.reduce((sum, value) => Number(sum) + Number(value), 0)),
  );
  const details = Object.entries(source)
    .filter(([key, value]) => key !== "columns" && value !== null)
    .map(([key, value]) => `${say(`source.${key}`)}: ${JSON.stringify(value)}`);
  const chart = make("div", { className: "chart", role: "img", ariaLabel: summary });
  byId("reading").replaceChildren(
    make("p", {}, summary),
    make("p", { className: "quiet" }, [file?.name, ...details].join(" · ")),
    make("ul", { className: "warnings" }, ...warningItems(warnings)),
    chart,
  );
  plot(chart, [dots(say("observed"), dates ?? times ?? [], values)], { up: say("cases") });
}
