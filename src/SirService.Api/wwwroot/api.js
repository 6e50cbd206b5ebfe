import { askForCredential, credentialHeaders } from "./access.js";

/** The service's own account of why there is no result. */
export class Refusal extends Error {
  /** @param {Api['ProblemReply']} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * Posts a file as it is, and anything else as JSON; without a body it gets.
 * @param {string} route relative, so that the page also works under a path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 */
export async function send(route, body, signal) {
  const response = await fetch(
    route,
    body === undefined
      ? { signal }
      : {
          signal,
          headers: credentialHeaders(),
          method: "POST",
          body: body instanceof Blob ? body : JSON.stringify(body),
        },
  );
  if (response.ok) return response;
  if (response.status === 401) askForCredential();
  throw response.headers.get("Content-Type")?.includes("problem+json")
    ? new Refusal(await response.json())
    : new Error(`HTTP ${response.status}`);
}

/**
 * Throws if the caller has moved on meanwhile, so a late reply is never used.
 * @param {string} route
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 */
export async function call(route, body, signal) {
  const reply = await (await send(route, body, signal)).json();
  signal?.throwIfAborted();
  return reply;
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
