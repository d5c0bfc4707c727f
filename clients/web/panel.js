/** @file The picture of a display. */

import { html } from "./dom.js";
import { Face } from "./face.js";

/** @param {State} state */
export function badgeOf({ online, on }) {
  if (!online) return "Offline";
  return on ? "" : "Off";
}

/** @param {State} state */
function summarize({ text, segments }) {
  if (text.trim()) return `Shows ${text}`;
  return segments.some(Boolean) ? "Shows a pattern" : "Blank";
}

export class Panel {
  element;
  #face;
  /** @type {Map<string, HTMLElement>} */
  #leds = new Map();

  /** @param {Display} display */
  constructor(display) {
    this.#face = new Face(display, "face");
    for (const name of Object.keys(display.state.leds ?? {})) {
      this.#leds.set(name, html("span", { class: "led" }, html("span", {}, name)));
    }

    // The dark LEDs are a layer of their own, so that only the lit ones glow.
    this.element = html("div", { class: "panel glass", role: "img" },
      html("div", { class: "leds" }, ...this.#leds.values()),
      html("div", { class: "layers" }, new Face(display, "unlit").element, this.#face.element));
    this.element.style.setProperty("--aspect", `${this.#face.aspect}`);
  }

  /** @param {State} state */
  show(state) {
    const look = state.sim ?? state;

    for (const spot of this.#face.groups.flat()) {
      spot.path.classList.toggle("lit", look.on && this.#face.isLit(spot, look));
    }
    for (const [name, led] of this.#leds) {
      led.classList.toggle("lit", look.on && Boolean(look.leds?.[name]));
      led.classList.toggle("blinking", look.blinking?.includes(name) ?? false);
    }

    this.element.style.setProperty("--level", `${look.brightness}`);
    this.element.dataset.badge = badgeOf(state);
    this.element.classList.toggle("offline", !state.online);
    this.element.setAttribute("aria-label", badgeOf(state) || summarize(state));
  }
}
