/** @file One display: its picture, its controls, and the requests that they make. */

import { explain, operationPath, post } from "./api.js";
import { Controls } from "./controls.js";
import { CurlBox } from "./curl.js";
import { find, setText } from "./dom.js";
import { addEditor } from "./editor.js";
import { KeyLog } from "./key-log.js";
import { Keypad } from "./keypad.js";
import { Panel } from "./panel.js";
import { ScreenList } from "./screens.js";

/**
 * All that only a change of the config can alter.
 * @param {State} state
 */
function buildOf({ chip, kind, digits, rows, colon_after, leds, sim }) {
  return JSON.stringify([chip, kind, digits, rows, colon_after, Object.keys(leds ?? {}), !sim]);
}

/** @param {State} state */
function describe({ chip, kind, digits, rows, sim }) {
  const size = kind === "matrix" ? `${digits} × ${rows} matrix` : `${digits} × ${kind}`;
  return [chip.toUpperCase(), size, ...(sim ? ["simulated"] : [])].join(" · ");
}

export class Card {
  element;
  #state;
  #keys;
  #panel;
  #controls;
  #screens;
  #keypad;
  #keyLog;
  #curl;
  /** Requests go one at a time, so that a key's release cannot overtake its press. */
  #queue = Promise.resolve();
  #unanswered = 0;

  /**
   * @param {State} state
   * @param {string[]} keys
   */
  constructor(state, keys) {
    const template = find(document, "#card", HTMLTemplateElement);
    this.element = find(document.importNode(template.content, true), ".card", HTMLElement);
    this.element.setAttribute("aria-label", state.name);
    this.#state = state;
    this.#keys = keys;

    setText(this.#part("h2"), state.name);
    setText(this.#part(".about"), describe(state));
    this.#part(".key-tool").hidden = keys.length === 0;

    const send = this.#send.bind(this);
    this.#panel = new Panel(this.#part(".panel"), state);
    this.#controls = new Controls(this.element, state, send);
    this.#screens = new ScreenList(this.#part(".screens"), send);
    this.#keypad = new Keypad(this.#part(".keypad"), state.sim ? keys : [], send);
    this.#keyLog = new KeyLog(this.#part(".key-log"));
    this.#curl = new CurlBox(this.#part(".command"));
    addEditor(this.#part(".editor"), state, send);
  }

  /**
   * Whether this card can show that display, or a new one has to be built.
   * @param {State} state
   * @param {string[]} keys
   */
  fits(state, keys) {
    return buildOf(state) === buildOf(this.#state) && keys.join() === this.#keys.join();
  }

  /** @param {State} state */
  show(state) {
    if (!this.fits(state, this.#keys)) return;

    this.#state = state;
    this.#panel.show(state);
    this.#screens.show(state);
    setText(this.#part(".fault"), state.online ? "" : `Offline: ${state.fault}`);
    setText(this.#part(".warnings"), state.warnings?.join("\n") ?? "");
    // Until then, the user's hand is ahead of the daemon.
    if (this.#unanswered === 0) this.#controls.show(state);
  }

  /** @param {KeyEvent} event */
  showKey(event) {
    this.#keypad.show(event);
    this.#keyLog.add(event);
  }

  showGap() {
    this.#keypad.showAllUp();
    this.#keyLog.addGap();
  }

  /** @param {string} selector */
  #part(selector) {
    return find(this.element, selector, HTMLElement);
  }

  /** @type {Send} */
  #send(op, args, { continues = false, atOnce = false } = {}) {
    const path = operationPath(this.#state.name, op);
    this.#curl.show(path, args, continues);
    this.#unanswered++;

    const run = async () => {
      const state = await this.#post(path, args);
      if (--this.#unanswered === 0) this.#controls.show(state);
    };
    this.#queue = atOnce ? run() : this.#queue.then(run);
    return this.#queue;
  }

  /**
   * @param {string} path
   * @param {object} args
   */
  async #post(path, args) {
    try {
      const state = await post(path, args);
      setText(this.#part(".refusal"), "");
      return state;
    } catch (error) {
      setText(this.#part(".refusal"), `Not done: ${explain(error)}`);
      return this.#state;
    }
  }
}
