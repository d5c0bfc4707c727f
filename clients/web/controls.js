/** @file The text box, brightness, power and LED switches. */

import { find, html, setText } from "./dom.js";

export class Controls {
  #power;
  #brightness;
  #level;
  /** @type {Map<string, HTMLInputElement>} */
  #leds = new Map();

  /**
   * @param {HTMLElement} card
   * @param {State} state
   * @param {Send} send
   */
  constructor(card, state, send) {
    const text = find(card, ".text", HTMLInputElement);
    find(card, "form", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      send("text", { text: text.value });
    });

    this.#power = find(card, ".power", HTMLInputElement);
    this.#power.addEventListener("change", () => send("power", { on: this.#power.checked }));

    this.#level = find(card, ".level span", HTMLElement);
    this.#brightness = find(card, ".brightness", HTMLInputElement);
    this.#brightness.addEventListener("input", () => {
      send("brightness", { brightness: this.#brightness.valueAsNumber });
    });

    const switches = find(card, ".led-switches", HTMLElement);
    for (const name of Object.keys(state.leds ?? {})) {
      const input = html("input", { type: "checkbox", role: "switch" });
      input.addEventListener("change", () => send("led", { name, on: input.checked }));
      switches.append(html("label", { class: "switch" }, input, name));
      this.#leds.set(name, input);
    }
  }

  /** @param {State} state */
  show({ on, brightness, leds }) {
    this.#power.checked = on;
    this.#brightness.valueAsNumber = brightness;
    setText(this.#level, `${brightness}`);
    for (const [name, input] of this.#leds) input.checked = leds?.[name] ?? false;
  }
}
