/** @file The picture of a display. */

import { html, svg } from "./dom.js";
import { COLON_PATH, COLON_WIDTH, cellOf, litShapes } from "./shapes.js";

/** @param {State} state */
function drawFace(state) {
  const cell = cellOf(state);
  const face = svg("svg", { class: "face" });
  let x = 0;

  /** @type {(name: string, width: number, paths: SVGElement[]) => void} */
  const place = (name, width, paths) => {
    face.append(svg("g", { class: name, transform: `translate(${x}) ${cell.slant}` }, ...paths));
    x += width;
  };

  for (let position = 1; position <= state.digits; position++) {
    place("cell", cell.width, cell.shapes.map(({ name, mask, path }) => (
      svg("path", { d: path, "data-name": name, "data-mask": mask }))));
    if (position === state.colon_after) {
      place("colon", COLON_WIDTH, [svg("path", { d: COLON_PATH })]);
    }
  }
  face.setAttribute("viewBox", `0 0 ${x} ${cell.height}`);
  return { face, width: x };
}

/** @param {State} state */
function summarize({ online, on, text, segments }) {
  if (!online) return "Offline";
  if (!on) return "Off";
  if (text.trim()) return `Shows ${text}`;
  return segments.some(Boolean) ? "Shows a pattern" : "Blank";
}

export class Panel {
  #element;
  #face;
  /** @type {Map<string, HTMLElement>} */
  #leds = new Map();

  /**
   * @param {HTMLElement} element
   * @param {State} state
   */
  constructor(element, state) {
    const { face, width } = drawFace(state);
    this.#element = element;
    this.#face = face;
    for (const name of Object.keys(state.leds ?? {})) {
      this.#leds.set(name, html("span", { class: "led" }, name));
    }

    // The dark LEDs are a layer of their own, so that only the lit ones glow.
    const unlit = svg("svg", { class: "unlit", viewBox: face.getAttribute("viewBox") ?? "" },
      ...[...face.children].map((child) => child.cloneNode(true)));
    element.style.setProperty("--width", `${width}`);
    element.append(html("div", { class: "leds" }, ...this.#leds.values()),
      html("div", { class: "layers" }, unlit, face));
  }

  /** @param {State} state */
  show(state) {
    const look = state.sim ?? state;
    const summary = summarize(state);

    /** @type {(element: Element | null, lit: unknown) => void} */
    const light = (element, lit) => {
      element?.classList.toggle("lit", look.on && Boolean(lit));
    };

    this.#face.querySelectorAll(".cell").forEach((cell, index) => {
      const value = litShapes(state.kind, look.segments[index]);
      for (const path of cell.querySelectorAll("path")) {
        light(path, value & Number(path.dataset.mask));
      }
    });
    light(this.#face.querySelector(".colon path"), look.colon);
    for (const [name, led] of this.#leds) {
      light(led, look.leds?.[name]);
      led.classList.toggle("blinking", look.blinking?.includes(name) ?? false);
    }

    this.#element.style.setProperty("--level", `${look.brightness}`);
    this.#element.dataset.badge = state.online && state.on ? "" : summary;
    this.#element.classList.toggle("offline", !state.online);
    this.#element.setAttribute("aria-label", summary);
  }
}
