import { inWeeks, lengthKnown, whenOf } from "./periods.js";
import { callOnce } from "./study-calls.js";
import { casesOf, diseaseOfModel, diseaseOfRt, reportingRate } from "./study-requests.js";
import { local, study } from "./study.js";

/** @import { When } from "./periods.js" */

/**
 * @typedef {object} Outlook What the service says of one series. Days are summed into weeks.
 * @property {Api["SeriesReply"]} series as it was read
 * @property {boolean} isLookingBack whether later reports were left out, because the chosen dates end earlier
 * @property {(number | null)[]} used its values as the estimates take them
 * @property {{ x: When[], values: (number | null)[] }} past by week, or by the series' own period
 * @property {object} request of the forecast
 * @property {Api["ForecastReply"]} forecast
 * @property {Api["NowcastReply"]} [nowcast] where there are dates of report
 * @property {Api["RtReply"]} [rt] where a disease is chosen, and the series is long enough
 * @property {Api["Warning"][]} warnings of the forecast and the nowcast
 */

const periodsAhead = 4;

/** The population only caps a forecast's bands, so the answer need not wait for one. */
const uncappedPopulation = 1e10;

/** These are about the forecast's model, which is not part of the answer. */
const aboutTheModel = ["default-parameter", "falls-too-fast", "too-few-cases"];

/**
 * @param {Api["SeriesReply"]} series
 * @param {AbortSignal} signal
 * @returns {Promise<Outlook>}
 */
export async function outlookOf(series, signal) {
  const model = {
    population: local().population ?? uncappedPopulation,
    reportingRate: reportingRate(),
    horizon: periodsAhead,
    ...diseaseOfModel(),
  };
  const asRead = { ...model, ...casesOf(series) };

  /** @type {[Api["ForecastReply"], Api["NowcastReply"]?, Api["RtReply"]?]} */
  const [first, nowcast, rt] = await Promise.all([
    callOnce("forecast", asRead, signal),
    series.reports ? callOnce("nowcast", { reports: series.reports }, signal) : undefined,
    study.disease ? rtOf(series, signal) : undefined,
  ]);

  // The quantiles of days do not add up to those of a week, so the weeks are forecast in their turn.
  const days = series.interval === "day" ? series.dates?.slice(0, lengthKnown(first.counts)) : undefined;
  const weeks = days && inWeeks(days, first.counts);
  const request = weeks ? { ...model, series: { ...weeks, incomplete: 0, backlogs: "keep" } } : asRead;
  const forecast = await callOnce("forecast", request, signal);

  const reported = nowcast ? { dates: nowcast.dates, values: nowcast.reported } : series;
  const past = days ? inWeeks(days, series.values) : reported;
  const warnings = [...first.warnings, ...(nowcast?.warnings ?? [])];
  const isFirstOfItsCode = (/** @type {Api["Warning"]} */ warning) =>
    warnings.find(({ code }) => code === warning.code) === warning;
  return {
    series,
    isLookingBack: hasLaterReports(series),
    used: first.counts,
    past: { x: whenOf(past), values: past.values },
    request,
    forecast,
    nowcast: weeks ? undefined : nowcast,
    rt,
    warnings: warnings.filter(isFirstOfItsCode).filter(({ code }) => !aboutTheModel.includes(code)),
  };
}

/**
 * Whether the file knows of cases that were not yet reported on the last of the chosen dates.
 * @param {Api["SeriesReply"]} series
 */
function hasLaterReports({ reports }) {
  const asOf = reports?.asOf;
  return Boolean(asOf && reports.reportDates?.some((date) => date > asOf));
}

/**
 * A series that is too short or too coarse for Rt still has a forecast.
 * @param {Api["SeriesReply"]} series
 * @param {AbortSignal} signal
 */
const rtOf = (series, signal) =>
  callOnce("rt", { ...casesOf(series), ...diseaseOfRt() }, signal).catch(() => signal.throwIfAborted());
