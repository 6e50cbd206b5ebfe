import { isDeepStrictEqual } from "node:util";

/** @import { Schema } from "./openapi-types.js" */
/** @import { Side } from "./schemas.mjs" */

const lowerBounds = ["minimum", "exclusiveMinimum"];
const lowerCounts = ["minLength", "minItems", "minProperties"];
const upperBounds = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];

/** Of two values of these, there is no simple telling which allows more. So any new value counts as a break. */
const unorderedKeywords = [
  "format",
  "pattern",
  "const",
  "multipleOf",
  "uniqueItems",
  "prefixItems",
  "contains",
  "patternProperties",
  "propertyNames",
  "unevaluatedProperties",
  "dependentRequired",
  "not",
  "if",
  "then",
  "else",
];

/**
 * How the limits on a single value have narrowed.
 * @param {Schema} released
 * @param {Schema} current
 * @param {Side} side
 */
export function* narrowedLimits(released, current, side) {
  yield* narrowedEnum(released.enum, current.enum);

  /** @param {string} keyword */
  const change = (keyword) => `${keyword} went from ${show(released[keyword])} to ${show(current[keyword])}`;

  /** @type {(keyword: string, whenAbsent: number) => number} */
  const rise = (keyword, whenAbsent) =>
    Number(current[keyword] ?? whenAbsent) - Number(released[keyword] ?? whenAbsent);

  yield* lowerBounds.filter((keyword) => rise(keyword, -Number.MAX_VALUE) > 0).map(change);
  yield* lowerCounts.filter((keyword) => rise(keyword, 0) > 0).map(change);
  yield* upperBounds.filter((keyword) => rise(keyword, Number.MAX_VALUE) < 0).map(change);

  for (const keyword of unorderedKeywords) {
    const isUnchanged = isDeepStrictEqual(released[keyword], current[keyword]);
    const isLifted = current[keyword] === undefined && side !== "reply";
    if (!isUnchanged && !isLifted) yield change(keyword);
  }
}

/**
 * @param {unknown[] | undefined} released
 * @param {unknown[] | undefined} current
 */
function narrowedEnum(released, current) {
  if (!current) return [];
  if (!released) return [`is now limited to ${show(current)}`];
  const lost = released.filter((value) => !current.some((other) => isDeepStrictEqual(other, value)));
  return lost.map((value) => `lost the value ${show(value)}`);
}

/** @param {unknown} value */
const show = (value) => (value === undefined ? "none" : JSON.stringify(value));
