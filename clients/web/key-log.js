/** @file The latest key events, newest first. */

import { html } from "./dom.js";

const LINES_MAX = 100;
const TIME_FORMAT = new Intl.DateTimeFormat(undefined, {
  hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3, hourCycle: "h23",
});

export class KeyLog {
  #element;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
  }

  /** @param {KeyEvent} event */
  add({ time, key, action }) {
    this.#addLine(html("time", {}, TIME_FORMAT.format(time * 1000)), " ", html("b", {}, key), " ",
      action);
  }

  addGap() {
    this.#addLine(html("i", {}, "Events may be missing here."));
  }

  /** @param {(Node | string)[]} parts */
  #addLine(...parts) {
    this.#element.prepend(html("p", {}, ...parts));
    this.#element.children.item(LINES_MAX)?.remove();
  }
}
