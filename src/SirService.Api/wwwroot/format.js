import { locale } from "./language.js";

// Outside these sizes, a number that is written out has too many digits to take in.
const smallestWrittenOut = 1e-4;
const smallestHuge = 1e12;

const significantDigits = 3;

/** From here on, the whole part alone has the significant digits. */
const smallestWithoutDecimals = 10 ** (significantDigits - 1);

/**
 * A number in the page's language, or a dash for none.
 * @param {number | null | undefined} value
 */
export function formatNumber(value) {
  if (typeof value !== "number") return "–";
  return value.toLocaleString(locale(), notationFor(Math.abs(value)));
}

/** @param {number} share */
export const formatPercent = (share) => `${formatNumber(100 * share)}%`;

/** @param {string} date as 2020-03-12 */
export const formatDate = (date) =>
  new Date(date).toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" });

/**
 * @param {number} size
 * @returns {Intl.NumberFormatOptions}
 */
function notationFor(size) {
  const isTiny = size !== 0 && size < smallestWrittenOut;
  if (isTiny || size >= smallestHuge) return { notation: "scientific" };
  if (size >= smallestWithoutDecimals) return { maximumFractionDigits: 0 };
  return { maximumSignificantDigits: significantDigits };
}
