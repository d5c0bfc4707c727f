/** @file The drawing that the user makes. It takes the picture's place while Draw is chosen. */

import { followKeyboard, followPointer } from "./brush.js";
import { html, setAttributes, setText } from "./dom.js";
import { COLON, Face } from "./face.js";
import { badgeOf } from "./panel.js";
import { toHex } from "./shapes.js";

/** @import { Spot } from "./face.js" */

/** On a phone, a long display is drawn in rows, so that a finger can hit each LED. */
const PHONE = matchMedia("(max-width: 34rem)");
const [DIGITS_IN_A_ROW, COLUMNS_IN_A_ROW] = [8, 16];

/**
 * @param {string} title
 * @param {() => void} act
 */
function makeButton(title, act) {
  const button = html("button", { type: "button" }, title);
  button.addEventListener("click", act);
  return button;
}

export class Sketch {
  element;
  tools;
  onChange = () => {};
  #face;
  #spots;
  #state;
  #values = html("output", { "aria-label": "Values", "aria-live": "off" });
  /** @type {Set<Spot>} */
  #lit = new Set();
  /** Until then, it follows what the display shows. */
  #isTouched = false;

  /** @param {Display} display */
  constructor(display) {
    const isMatrix = display.state.kind === "matrix";
    this.#state = display.state;
    this.#face = new Face(display, "sketch",
      PHONE.matches ? (isMatrix ? COLUMNS_IN_A_ROW : DIGITS_IN_A_ROW) : Infinity);
    this.#spots = this.#face.groups.flat();
    setAttributes(this.#face.element, { role: "group", "aria-label": "Drawing" });
    for (const { path, name, cell } of this.#spots) {
      const place = cell === COLON ? "" : `${isMatrix ? "column" : "digit"} ${cell + 1}, `;
      setAttributes(path, { role: "checkbox", "aria-label": place + name });
    }

    this.element = html("div", { class: "easel glass" }, this.#face.element);
    this.element.style.setProperty("--aspect", `${this.#face.aspect}`);
    this.tools = html("div", { class: "sketch-tools" },
      html("p", {}, `Click or drag on the ${isMatrix ? "pixels" : "segments"} above, `
        + "or use the arrow keys and Space there. ", this.#values),
      makeButton("Clear", () => this.#drawAll(() => false)),
      makeButton("Invert", () => this.#drawAll((spot) => !this.#lit.has(spot))),
      makeButton("As shown", () => this.#followDisplay()));

    /** @type {import("./brush.js").Canvas} */
    const canvas = {
      isLit: (spot) => this.#lit.has(spot),
      paint: (spot, lit) => {
        this.#isTouched = true;
        this.#paint(spot, lit);
      },
      finish: () => this.#finish(),
    };
    followPointer(this.#face, canvas);
    followKeyboard(this.#face, canvas);
  }

  /** @param {State} state */
  show(state) {
    this.#state = state;
    if (!this.#isTouched && !this.element.hidden) {
      this.#paintAll((spot) => this.#face.isLit(spot, state));
    }
    this.#showStatus();
  }

  /** @param {boolean} active */
  setActive(active) {
    this.element.hidden = !active;
    this.#followDisplay();
  }

  /** For `pixels` on a matrix, and else for `segments`. */
  getArguments() {
    const segments = this.#getCells();
    if (this.#state.kind === "matrix") {
      return {
        pixels: Array.from({ length: this.#state.rows ?? 0 }, (_, row) => (
          segments.map((column) => (column >> row & 1 ? "#" : ".")).join(""))),
      };
    }
    return { segments, ...([...this.#lit].some(({ cell }) => cell === COLON) && { colon: true }) };
  }

  #getCells() {
    const cells = this.#state.segments.map(() => 0);
    for (const { cell, mask } of this.#lit) {
      if (cell !== COLON) cells[cell] |= mask;
    }
    return cells;
  }

  #followDisplay() {
    this.#isTouched = false;
    this.show(this.#state);
  }

  /** @param {(spot: Spot) => boolean} isLit */
  #drawAll(isLit) {
    this.#isTouched = true;
    this.#paintAll(isLit);
    this.#finish();
  }

  /**
   * @param {Spot} spot
   * @param {boolean} lit
   */
  #paint(spot, lit) {
    if (lit) this.#lit.add(spot);
    else this.#lit.delete(spot);
    spot.path.setAttribute("aria-checked", `${lit}`);
  }

  /** @param {(spot: Spot) => boolean} isLit */
  #paintAll(isLit) {
    for (const spot of this.#spots) this.#paint(spot, isLit(spot));
  }

  /** The drawing stands in the picture's place, so it must say when the display looks different. */
  #showStatus() {
    const differs = this.#isTouched
      && this.#spots.some((spot) => this.#lit.has(spot) !== this.#face.isLit(spot, this.#state));
    this.element.dataset.badge = badgeOf(this.#state) || (differs ? "Not on the display now" : "");
    this.element.classList.toggle("offline", !this.#state.online);
    setText(this.#values, this.#getCells().map(toHex).join(" "));
  }

  #finish() {
    this.#showStatus();
    this.onChange();
  }
}
