// Calls to the REST API, with the session that signs them.

/** @import {Role, Session} from "./types.js" */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

const ROOT = "/api/v1";
/** A read that takes longer has met a dead connection. */
const READ_TIMEOUT_MS = 30_000;
/** @type {Role[]} */
const RANKS = ["VIEWER", "OPERATOR", "ADMIN"];

/** @type {Session | null} */
let session = null;

/** Says "changed" when the gateway no longer knows the session, or gives it another name or role. */
export const sessionEvents = new EventTarget();

/** A refusal by the gateway, or with status 0 no answer at all. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {{file: string, line: number, message: string}[]} [mistakes] in a grid file
   */
  constructor(status, detail, mistakes = []) {
    super(detail);
    this.status = status;
    this.mistakes = mistakes;
  }
}

/**
 * A template tag that escapes each value as one segment of a path.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} values
 */
export function path(parts, ...values) {
  return String.raw(parts, ...values.map(segment));
}

/**
 * A browser takes "." and ".." for steps however they are escaped, so the API reads them after a tilde.
 * @param {string | number} value
 */
function segment(value) {
  return encodeURIComponent(value).replace(/^~*\.{1,2}$/, "~$&");
}

/**
 * The filled-in parameters with their question mark, or nothing.
 * @param {Query} query
 */
export function search(query) {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== "");
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : "";
}

/**
 * @param {string} route
 * @param {Query} [query]
 */
export function url(route, query = {}) {
  return ROOT + route + search(query);
}

/**
 * @template T
 * @param {string} route
 * @param {Query} [query]
 * @returns {Promise<T>}
 */
export function get(route, query) {
  return call(url(route, query), { signal: AbortSignal.timeout(READ_TIMEOUT_MS) });
}

/**
 * @template T
 * @param {"POST" | "PUT" | "DELETE"} method
 * @param {string} route
 * @param {FormData | object} [body]
 * @param {Record<string, string>} [conditions] further headers
 * @returns {Promise<T>}
 */
export function send(method, route, body, conditions = {}) {
  const headers = { ...conditions, "X-CSRF-Token": session?.csrfToken ?? "" };
  return body === undefined || body instanceof FormData
    ? call(url(route), { method, headers, body })
    : call(url(route), {
        method,
        headers: { ...headers, "Content-Type": "application/json" },
        body: JSON.stringify(body),
      });
}

/**
 * Trades a token for a cookie. The token is not kept.
 * @param {string} token
 */
export async function signIn(token) {
  if (!/^[!-~]+$/.test(token)) {
    throw new Problem(401, "a token has only plain letters, digits and signs, without spaces; paste it again");
  }
  session = await call(url("/session"), { method: "POST", headers: { Authorization: `Bearer ${token}` } });
}

/** Takes up the cookie's session; rejects with 401 if there is none. */
export async function resume() {
  const before = session;
  /** @type {Session} */
  const now = await get("/session");
  // An answer that crossed with a sign-out must not undo it.
  if (session === before) {
    session = now;
    if (before && (before.role !== now.role || before.name !== now.name)) {
      sessionEvents.dispatchEvent(new Event("changed"));
    }
  }
}

export async function signOut() {
  await send("DELETE", "/session");
  endSession();
}

export function user() {
  return session;
}

/**
 * Whether to offer a control. The gateway decides whether it works.
 * @param {Role} leastRole
 */
export function may(leastRole) {
  return session !== null && RANKS.indexOf(session.role) >= RANKS.indexOf(leastRole);
}

function endSession() {
  if (session) {
    session = null;
    sessionEvents.dispatchEvent(new Event("changed"));
  }
}

/**
 * @template T
 * @param {string} address
 * @param {RequestInit} request
 * @returns {Promise<T>}
 */
async function call(address, request) {
  const response = await fetch(address, request).catch(() => {
    throw new Problem(0, "the gateway does not answer; check the network, and that Bewley is running");
  });
  if (response.ok) {
    return /** @type {T} */ (response.status === 204 ? undefined : await response.json());
  }
  if (response.status === 401) {
    endSession();
  }
  const problem = await response.json().catch(() => ({}));
  throw new Problem(response.status, problem.detail ?? `the gateway answered ${response.status}`, problem.mistakes);
}
