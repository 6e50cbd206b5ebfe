import { askForCredential, credentialHeaders } from "./access.js";
import { locale, say } from "./language.js";

const unauthorized = 401;
const tooLarge = 413;

/** The service's own account of why there is no result. */
export class Refusal extends Error {
  /** @param {Api["ProblemReply"]} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * Posts a file or a form as it is, and anything else as JSON; without a body it gets. Throws unless the reply is a success.
 * @param {string} route relative, so that the page also works under a path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 */
export async function send(route, body, signal) {
  const options = body === undefined ? {} : postOptions(body);
  const response = await fetch(route, { ...options, headers: headers(), signal });
  if (response.ok) return response;

  if (response.status === unauthorized) askForCredential();
  const isProblem = response.headers.get("Content-Type")?.includes("problem+json");
  if (isProblem) throw new Refusal(await response.json());
  if (response.status === tooLarge) throw new Error(say("tooLargeForProxy"));
  throw new Error(`HTTP ${response.status}`);
}

/**
 * Sends, and reads the reply as JSON. Throws if the caller has moved on meanwhile, so a late reply is never used.
 * @param {string} route
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 */
export async function call(route, body, signal) {
  const response = await send(route, body, signal);
  const reply = await response.json();
  signal?.throwIfAborted();
  return reply;
}

/** @param {string} route */
export const remove = (route) => fetch(route, { method: "DELETE", headers: headers() });

const headers = () => ({ ...credentialHeaders(), "Accept-Language": locale() });

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @param {unknown} body
 * @returns {RequestInit}
 */
function postOptions(body) {
  return {
    method: "POST",
    body: body instanceof Blob || body instanceof FormData ? body : JSON.stringify(body),
  };
}
