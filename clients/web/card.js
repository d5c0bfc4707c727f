/** @file One display: its picture, its controls, and the requests that they make. */

import { describeScreen, explain, operationPath, post } from "./api.js";
import { addComposer } from "./composer.js";
import { Controls } from "./controls.js";
import { CopyBox } from "./copy-box.js";
import { explainCover } from "./cover.js";
import { curlCommand } from "./curl.js";
import { find, setText } from "./dom.js";
import { showSection } from "./keep.js";
import { KeyLog } from "./key-log.js";
import { Keypad } from "./keypad.js";
import { Panel } from "./panel.js";
import { ScreenList } from "./screens.js";
import { Sketch } from "./sketch.js";

/** @param {State} state */
function describe({ chip, kind, digits, rows, sim }) {
  const size = kind === "matrix" ? `${digits} × ${rows} matrix` : `${digits} × ${kind}`;
  return [chip.toUpperCase(), size, ...(sim ? ["simulated"] : [])].join(" · ");
}

export class Card {
  element;
  #state;
  #panel;
  #sketch;
  #controls;
  #screens;
  #keypad;
  #keyLog;
  #curl;
  /** Requests go one at a time, so that a key's release cannot overtake its press. */
  #queue = Promise.resolve(true);
  #unanswered = 0;
  /** The screen that the user wrote last. */
  #written = "";

  /** @param {Display} display */
  constructor(display) {
    const { state, keys } = display;
    const template = find(document, "#card", HTMLTemplateElement);
    this.element = find(document.importNode(template.content, true), ".card", HTMLElement);
    this.element.setAttribute("aria-label", state.name);
    this.element.dataset.kind = state.kind;
    this.#state = state;

    setText(this.#part("h2"), state.name);
    setText(this.#part(".about"), describe(state));
    this.#part(".key-tool").hidden = keys.length === 0;
    this.#part(".led-tool").hidden = !state.leds;

    const send = this.#send.bind(this);
    this.#panel = new Panel(display);
    this.#sketch = new Sketch(display);
    this.#part(".stage").prepend(this.#panel.element, this.#sketch.element);
    this.#controls = new Controls(this.element, state, send);
    this.#screens = new ScreenList(this.#part(".screens"), send, (name) => this.#keep(name));
    this.#keypad = new Keypad(this.#part(".keypad"), state.sim ? keys : [], send);
    this.#keyLog = new KeyLog(this.#part(".key-log"));
    this.#curl = new CopyBox(this.#part(".command"));
    addComposer(this.#part(".composer"), state, this.#sketch, (op, args) => this.#write(op, args));
  }

  /** @param {State} state */
  show(state) {
    this.#state = state;
    this.#panel.show(state);
    this.#sketch.show(state);
    this.#screens.show(state);
    this.#showHint();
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

  #showHint() {
    setText(this.#part(".hint"), explainCover(this.#state, this.#written));
  }

  /**
   * @param {string} op
   * @param {Record<string, unknown>} args
   */
  async #write(op, args) {
    const done = await this.#send(op, args);
    this.#written = done ? `${args.screen ?? (op === "notify" ? op : "main")}` : "";
    this.#showHint();
  }

  /** @param {string} screen */
  async #keep(screen) {
    const request = await this.#report(describeScreen(this.#state.name, screen));
    if (request) showSection(this.#state, request);
  }

  /** @type {Send} */
  #send(op, args, { continues = false, atOnce = false } = {}) {
    const path = operationPath(this.#state.name, op);
    this.#curl.show(curlCommand(path, args), continues);
    this.#unanswered++;

    const run = async () => {
      const state = await this.#report(post(path, args));
      if (--this.#unanswered === 0) this.#controls.show(state ?? this.#state);
      return Boolean(state);
    };
    this.#queue = atOnce ? run() : this.#queue.then(run);
    return this.#queue;
  }

  /**
   * Gives the answer to a request, or shows why there is none.
   * @template T
   * @param {Promise<T>} request
   */
  async #report(request) {
    try {
      const answer = await request;
      setText(this.#part(".refusal"), "");
      return answer;
    } catch (error) {
      setText(this.#part(".refusal"), `Not done: ${explain(error)}`);
      return undefined;
    }
  }
}
