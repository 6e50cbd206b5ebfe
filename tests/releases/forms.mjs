/** @import { Document, Schema } from "./openapi-types.js" */

/**
 * @typedef {object} Form One of the things that a schema allows, with references and combinations worked out.
 * @property {string} type a JSON Schema type, or "any"
 * @property {string} [name] the named schema that it comes from
 * @property {Schema} keywords
 */

/**
 * Puts the many ways to spell a schema into one. A nullable number, for instance, has the forms null and number,
 * whether it is written with a list of types or with oneOf.
 * @param {Schema} schema
 * @param {Document} document
 * @returns {Form[]}
 */
export function formsOf(schema, document) {
  const { $ref, allOf = [], oneOf, anyOf, type = "any", ...keywords } = schema;

  /** @type {Form[]} */
  let forms = [type].flat().map((each) => ({ type: each, keywords }));
  if ($ref) forms = intersect(forms, namedForms($ref, document));
  for (const part of allOf) {
    forms = intersect(forms, formsOf(part, document));
  }
  for (const options of [oneOf, anyOf]) {
    if (!options) continue;
    const union = options.flatMap((option) => formsOf(option, document));
    forms = intersect(forms, union);
  }
  return forms;
}

/**
 * Whether each value of the inner type is also one of the outer.
 * @param {string} outer
 * @param {string} inner
 */
export function includesType(outer, inner) {
  return outer === inner || outer === "any" || (outer === "number" && inner === "integer");
}

/**
 * @param {string} reference
 * @param {Document} document
 */
function namedForms(reference, document) {
  const name = reference.replace("#/components/schemas/", "");
  const schema = document.components?.schemas?.[name];
  if (!schema) return [];
  return formsOf(schema, document).map((form) => ({ name, ...form }));
}

/**
 * What both lists allow.
 * @param {Form[]} firsts
 * @param {Form[]} seconds
 */
function intersect(firsts, seconds) {
  return firsts.flatMap((first) => seconds.flatMap((second) => merge(first, second) ?? []));
}

/**
 * Fields add up. Where both forms set any other keyword, the first one's counts.
 * @param {Form} first
 * @param {Form} second
 * @returns {Form | undefined}
 */
function merge(first, second) {
  const type = commonType(first.type, second.type);
  if (!type) return undefined;

  const properties = { ...second.keywords.properties, ...first.keywords.properties };
  const required = [...(first.keywords.required ?? []), ...(second.keywords.required ?? [])];
  const keywords = { ...second.keywords, ...first.keywords, properties, required };
  return { type, name: first.name ?? second.name, keywords };
}

/**
 * @param {string} first
 * @param {string} second
 */
function commonType(first, second) {
  if (includesType(first, second)) return second;
  if (includesType(second, first)) return first;
  return undefined;
}
