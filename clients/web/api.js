/** @file The daemon's HTTP API. Every URL is relative, so a proxy may serve it under any path. */

import { getToken } from "./token.js";

const TIMEOUT_MS = 10_000;

/** An answer that is not a success. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error What a function of this module threw. */
export function explain(error) {
  return error instanceof Refusal ? error.message : "the daemon does not answer";
}

/**
 * @param {string} display
 * @param {string} op
 */
export function operationPath(display, op) {
  return `v1/displays/${encodeURIComponent(display)}/${op}`;
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options = {}) {
  const token = getToken();
  // A header is a string of bytes, and the daemon compares them with a UTF-8 file.
  const bytes = String.fromCharCode(...new TextEncoder().encode(token));
  const headers = new Headers(token ? { Authorization: `Bearer ${bytes}` } : {});
  if (options.body) headers.set("Content-Type", "application/json");

  const response = await fetch(path, { ...options, headers, cache: "no-store" });
  if (response.ok) return response;

  // A proxy's error page is not JSON.
  const body = await response.json().catch(() => null);
  throw new Refusal(response.status, body?.error?.message ?? `HTTP status ${response.status}`);
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function requestJson(path, options) {
  return (await request(path, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) })).json();
}

/** @returns {Promise<State[]>} */
export async function listDisplays() {
  return (await requestJson("v1/displays")).displays;
}

/** @returns {Promise<Health>} */
export function getHealth() {
  return requestJson("v1/health");
}

/**
 * @param {string} display
 * @returns {Promise<Omit<Display, "state">>}
 */
export function describeDisplay(display) {
  return requestJson(operationPath(display, "describe"));
}

/**
 * @param {string} display
 * @param {string} screen
 * @returns {Promise<ScreenRequest>}
 */
export async function describeScreen(display, screen) {
  const query = new URLSearchParams({ screen });
  return (await requestJson(`${operationPath(display, "describe")}?${query}`)).request;
}

/**
 * @param {string} path
 * @param {object} args
 * @returns {Promise<State>}
 */
export function post(path, args) {
  // The release of a key has to outlive a page that is closing.
  const keepalive = path.endsWith("/press");
  return requestJson(path, { method: "POST", body: JSON.stringify(args), keepalive });
}

/**
 * Opens the event stream. EventSource would do, if it could send the token.
 * @param {string} since The last id that was seen, or empty.
 * @param {AbortSignal} signal
 */
export async function subscribe(since, signal) {
  const query = new URLSearchParams({ events: "key,state,removed", ...(since && { since }) });
  const { body } = await request(`v1/events?${query}`, { signal });
  if (!body) throw new Error("the stream has no body");
  return readFields(body.pipeThrough(new TextDecoderStream()).getReader());
}

/**
 * Gives each line's name and value, both empty for a line without them. The daemon puts an event's
 * data on one line.
 * @param {ReadableStreamDefaultReader<string>} reader
 */
async function* readFields(reader) {
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const [, name = "", value = ""] = line.match(/^(\w+): (.*)$/s) ?? [];
      yield { name, value };
    }
  }
}
