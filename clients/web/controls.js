/** @file Brightness, power and the LEDs. */

import { find, html, setText } from "./dom.js";
import { makeReading, showReading } from "./reading.js";

export class Controls {
  #power;
  #brightness;
  #level;
  /** @type {Map<string, {input: HTMLInputElement, reading: HTMLElement}>} */
  #leds = new Map();

  /**
   * @param {HTMLElement} card
   * @param {State} state
   * @param {Send} send
   */
  constructor(card, state, send) {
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
      const reading = makeReading();
      input.addEventListener("change", () => send("led", { name, on: input.checked }));
      switches.append(html("li", {}, html("label", { class: "switch" }, input, name), reading));
      this.#leds.set(name, { input, reading });
    }
  }

  /** @param {State} state */
  show({ on, brightness, leds, led_sources = {} }) {
    const sources = new Map(Object.entries(led_sources)
      .map(([name, reading]) => [name.toLowerCase(), reading]));

    this.#power.checked = on;
    this.#brightness.valueAsNumber = brightness;
    setText(this.#level, `${brightness}`);
    for (const [name, { input, reading }] of this.#leds) {
      input.checked = leds?.[name] ?? false;
      input.disabled = sources.has(name.toLowerCase());
      showReading(reading, sources.get(name.toLowerCase()));
    }
  }
}
