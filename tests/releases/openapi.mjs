import { SchemaComparison } from "./schemas.mjs";

/** @import { Content, Document, Method, Operation, Parameter, PathItem, Reply } from "./openapi-types.js" */
/** @import { Side } from "./schemas.mjs" */

/** @type {Method[]} */
const methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/**
 * All that the current document has removed from a released one, or narrowed.
 * @param {Document} released
 * @param {Document} current
 */
export function openApiBreaks(released, current) {
  return new DocumentComparison(released, current).findBreaks();
}

class DocumentComparison {
  /** @type {Set<string>} */
  #breaks = new Set();

  #released;
  #current;
  #schemas;

  /**
   * @param {Document} released
   * @param {Document} current
   */
  constructor(released, current) {
    this.#released = released;
    this.#current = current;
    this.#schemas = new SchemaComparison(released, current, (where, what) => this.#report(where, what));
  }

  findBreaks() {
    const releasedOperations = operationsOf(this.#released);
    const currentOperations = operationsOf(this.#current);
    for (const { where, released, current } of this.#survivors("", releasedOperations, currentOperations)) {
      this.#compareOperations(where, released, current);
    }

    // Generated clients name their types after these.
    const releasedSchemas = this.#released.components?.schemas;
    const currentSchemas = this.#current.components?.schemas;
    for (const { where: name } of this.#survivors("", releasedSchemas, currentSchemas)) {
      const reference = { $ref: `#/components/schemas/${name}` };
      this.#schemas.compare(name, reference, reference, "none");
    }
    return [...this.#breaks];
  }

  /** @type {(where: string, released: Operation, current: Operation) => void} */
  #compareOperations(where, released, current) {
    if (released.operationId && released.operationId !== current.operationId) {
      this.#report(where, `lost the operation id ${released.operationId}`);
    }
    if (needsCredentials(current) && !needsCredentials(released)) this.#report(where, "now needs credentials");
    this.#compareParameters(where, byPlaceAndName(released.parameters), byPlaceAndName(current.parameters));

    if (current.requestBody?.required && !released.requestBody?.required) this.#report(where, "now needs a body");
    this.#compareContent(`${where} body`, released.requestBody?.content, current.requestBody?.content, "request");

    for (const reply of this.#survivors(where, released.responses, current.responses)) {
      this.#compareReplies(reply.where, reply.released, reply.current);
    }
  }

  /** @type {(where: string, released: Record<string, Parameter>, current: Record<string, Parameter>) => void} */
  #compareParameters(where, released, current) {
    for (const parameter of this.#survivors(where, released, current)) {
      this.#schemas.compare(parameter.where, parameter.released.schema, parameter.current.schema, "request");
    }
    for (const [key, parameter] of Object.entries(current)) {
      if (parameter.required && !released[key]?.required) this.#report(`${where} ${key}`, "is now required");
    }
  }

  /** @type {(where: string, released: Reply, current: Reply) => void} */
  #compareReplies(where, released, current) {
    this.#compareContent(where, released.content, current.content, "reply");
    for (const header of this.#survivors(`${where} header`, released.headers, current.headers)) {
      this.#schemas.compare(header.where, header.released.schema, header.current.schema, "reply");
    }
  }

  /** @type {(where: string, released: Content | undefined, current: Content | undefined, side: Side) => void} */
  #compareContent(where, released, current, side) {
    for (const media of this.#survivors(where, released, current)) {
      this.#schemas.compare(media.where, media.released.schema, media.current.schema, side);
    }
  }

  /**
   * Pairs each released entry with the current one of the same key, and reports those that have none.
   * @template Entry
   * @param {string} parent
   * @param {Record<string, Entry>} releasedEntries
   * @param {Record<string, Entry>} currentEntries
   */
  *#survivors(parent, releasedEntries = {}, currentEntries = {}) {
    for (const [key, released] of Object.entries(releasedEntries)) {
      const where = `${parent} ${key}`.trim();
      if (Object.hasOwn(currentEntries, key)) {
        yield { where, released, current: currentEntries[key] };
      } else {
        this.#report(where, "was removed");
      }
    }
  }

  /** @type {(where: string, what: string) => void} */
  #report(where, what) {
    this.#breaks.add(`${where}: ${what}`);
  }
}

/**
 * By method and route, as "POST /simulate".
 * @param {Document} document
 */
function operationsOf(document) {
  /** @type {Record<string, Operation>} */
  const operations = {};
  for (const [route, pathItem] of Object.entries(document.paths)) {
    for (const method of methods) {
      const operation = pathItem[method];
      if (operation) operations[`${method.toUpperCase()} ${route}`] = withInherited(operation, pathItem, document);
    }
  }
  return operations;
}

/** @type {(operation: Operation, pathItem: PathItem, document: Document) => Operation} */
function withInherited(operation, pathItem, document) {
  const parameters = [...(pathItem.parameters ?? []), ...(operation.parameters ?? [])];
  return { ...operation, parameters, security: operation.security ?? document.security };
}

/** @param {Parameter[]} parameters */
function byPlaceAndName(parameters = []) {
  return Object.fromEntries(parameters.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter]));
}

/**
 * An empty requirement among the others lets a caller in without any.
 * @param {Operation} operation
 */
function needsCredentials({ security = [] }) {
  return security.length > 0 && security.every((requirement) => Object.keys(requirement).length > 0);
}
