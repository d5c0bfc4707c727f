/** @file Following the daemon, through restarts, reloads and lost events. */

import { Refusal, listDisplays, listKeys, subscribe } from "./api.js";

const RETRY_MS = 1000;
// No event tells of a connection that died in silence.
const SURVEY_MS = 2000;

/**
 * @typedef {object} Listener
 * @property {(displays: {state: State, keys: string[]}[]) => void} onSurvey All that there are.
 * @property {(event: DaemonEvent) => void} onEvent
 * @property {(error: unknown) => void} onLost The feed tries again, unless it lacks the token.
 */

/** @param {number} milliseconds */
function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export class Feed {
  #listener;
  #connection = new AbortController();
  #lastId = "";
  /** @type {Map<string, State>} What the stream has brought since the last survey began. */
  #newer = new Map();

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
      const fields = await subscribe(this.#lastId, signal);
      await Promise.race([this.#read(fields), this.#keepSurveying(signal)]);
    } catch (error) {
      if (signal.aborted) return;
      this.stop();
      this.#listener.onLost(error);
      if (error instanceof Refusal && error.status === 401) return;

      this.#connection = new AbortController();
      const pause = this.#connection.signal;
      await sleep(RETRY_MS);
      if (!pause.aborted) this.start();
    }
  }

  /** @param {AsyncIterable<{name: string, value: string}>} fields */
  async #read(fields) {
    for await (const { name, value } of fields) {
      if (name === "id") this.#lastId = value;
      if (name !== "data") continue;

      /** @type {DaemonEvent} */
      const event = JSON.parse(value);
      if (event.event === "state") this.#newer.set(event.name, event);
      this.#listener.onEvent(event);
    }
    throw new Error("the stream has ended");
  }

  /** @param {AbortSignal} signal */
  async #keepSurveying(signal) {
    while (!signal.aborted) {
      this.#newer.clear();
      const states = await listDisplays();
      const keys = await Promise.all(states.map(({ name }) => listKeys(name)));
      if (signal.aborted) return;

      this.#listener.onSurvey(states.map((state, index) => (
        { state: this.#newer.get(state.name) ?? state, keys: keys[index] })));
      await sleep(SURVEY_MS);
    }
  }
}
