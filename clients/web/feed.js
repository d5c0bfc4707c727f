/** @file Following the daemon, through restarts, reloads and lost events. */

import { Refusal, describeDisplay, getHealth, listDisplays, subscribe } from "./api.js";

const RETRY_MS = 1000;
// The daemon sends a heartbeat every 15 s, so a stream this quiet has died.
const SILENCE_MS = 35_000;

/**
 * @typedef {object} Listener
 * @property {(health: Health, displays: Display[]) => void} onSurvey All that there are.
 * @property {(event: DaemonEvent) => void} onEvent
 * @property {(error: unknown) => void} onLost The feed tries again, unless it lacks the token.
 */

/**
 * @template T
 * @param {Promise<T>} promise
 * @returns {Promise<T>}
 */
function unlessSilent(promise) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("the stream is silent")), SILENCE_MS);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export class Feed {
  #listener;
  #connection = new AbortController();
  #lastId = "";
  /** @type {string[]} */
  #known = [];

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  stop() {
    this.#connection.abort();
  }

  /** Goes on from the last event that was seen. */
  async start() {
    this.stop();
    this.#connection = new AbortController();
    const { signal } = this.#connection;

    try {
      // The stream opens first, so that no change falls between it and the survey.
      const fields = await unlessSilent(subscribe(this.#lastId, signal));
      await this.#survey(signal);
      await this.#read(fields, signal);
    } catch (error) {
      if (signal.aborted) return;
      this.stop();
      this.#listener.onLost(error);
      if (error instanceof Refusal && error.status === 401) return;

      this.#connection = new AbortController();
      const pause = this.#connection.signal;
      setTimeout(() => pause.aborted || this.start(), RETRY_MS);
    }
  }

  /**
   * Events wait while a survey runs. The last state of each display is among them, if it is newer.
   * @param {AsyncIterator<{name: string, value: string}>} fields
   * @param {AbortSignal} signal
   */
  async #read(fields, signal) {
    let id = this.#lastId;
    for (;;) {
      const { done, value: field } = await unlessSilent(fields.next());
      signal.throwIfAborted();
      if (done) throw new Error("the stream has ended");

      if (field.name === "id") id = field.value;
      if (field.name === "data") await this.#take(JSON.parse(field.value), signal);
      // An empty line ends an event, which then need not be sent again.
      if (field.name === "") this.#lastId = id;
    }
  }

  /**
   * @param {DaemonEvent} event
   * @param {AbortSignal} signal
   */
  async #take(event, signal) {
    const isNew = event.event === "state" && (event.rewired || !this.#known.includes(event.name));
    if (isNew || event.event === "removed" || event.event === "gap") await this.#survey(signal);
    // Old events of a display that has gone since must not each start a survey.
    if (isNew) this.#known.push(event.name);
    else this.#listener.onEvent(event);
  }

  /** @param {AbortSignal} signal */
  async #survey(signal) {
    const [health, states] = await Promise.all([getHealth(), listDisplays()]);
    const displays = await Promise.all(states.map(async (state) => {
      const { keys, wired, rotate } = await describeDisplay(state.name);
      return { state, keys, wired, rotate };
    }));
    signal.throwIfAborted();

    this.#known = states.map(({ name }) => name);
    this.#listener.onSurvey(health, displays);
  }
}
