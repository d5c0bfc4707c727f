/** @file The keys of a simulated display. A key is down for as long as the user holds it. */

import { html } from "./dom.js";

const ACTIVATING_KEYS = [" ", "Enter"];

/**
 * @param {string} key
 * @param {Send} send
 */
function makeButton(key, send) {
  const button = html("button", { type: "button" }, key);
  let held = false;

  /** @param {boolean} down */
  async function hold(down) {
    if (held === down) return;
    held = down;
    addEventListener("pagehide", abandon);
    await send("press", { key, down }, { continues: !down });
    if (!down && !held) removeEventListener("pagehide", abandon);
  }

  /** A page that closes must not leave the switch closed, and has no time to wait its turn. */
  function abandon() {
    held = false;
    send("press", { key, down: false }, { atOnce: true });
  }

  function release() {
    hold(false);
  }

  /** @param {KeyboardEvent} event */
  function onKeyboard(event) {
    if (!ACTIVATING_KEYS.includes(event.key)) return;
    event.preventDefault();
    hold(event.type === "keydown");
  }

  button.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    button.setPointerCapture(event.pointerId);
    hold(true);
  });
  button.addEventListener("pointerup", release);
  button.addEventListener("lostpointercapture", release);
  button.addEventListener("blur", release);
  button.addEventListener("keydown", onKeyboard);
  button.addEventListener("keyup", onKeyboard);
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  // A screen reader clicks with neither a pointer nor a key.
  button.addEventListener("click", (event) => {
    if (event.detail === 0) send("press", { key });
  });
  return button;
}

export class Keypad {
  #buttons;

  /**
   * @param {HTMLElement} element
   * @param {string[]} keys
   * @param {Send} send
   */
  constructor(element, keys, send) {
    const sorted = [...keys].sort(new Intl.Collator("en", { numeric: true }).compare);
    this.#buttons = new Map(sorted.map((key) => [key, makeButton(key, send)]));
    element.append(...this.#buttons.values());
  }

  /** @param {KeyEvent} event */
  show({ key, action }) {
    if (action === "press" || action === "release") {
      this.#buttons.get(key)?.classList.toggle("down", action === "press");
    }
  }

  showAllUp() {
    for (const button of this.#buttons.values()) button.classList.remove("down");
  }
}
