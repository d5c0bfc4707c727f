/** @file The drawing that the user makes. It takes the picture's place while Draw is chosen. */

import { followKeyboard, followPointer } from "./brush.js";
import { html, setAttributes, setText } from "./dom.js";
import { COLON, Face } from "./face.js";
import { toHex } from "./shapes.js";

/** @import { Spot } from "./face.js" */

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
  /** Until then, it starts from what the display shows. */
  #isTouched = false;

  /** @param {Display} display */
  constructor(display) {
    const isMatrix = display.state.kind === "matrix";
    this.#state = display.state;
    this.#face = new Face(display, "sketch");
    this.#spots = this.#face.groups.flat();
    setAttributes(this.#face.element, { role: "group", "aria-label": "Drawing" });
    for (const { path, name, cell } of this.#spots) {
      const place = cell === COLON ? "" : `${isMatrix ? "column" : "digit"} ${cell + 1}, `;
      setAttributes(path, { role: "checkbox", "aria-label": place + name });
    }

    this.element = html("div", { class: "easel glass" }, this.#face.element);
    this.element.style.setProperty("--aspect", `${this.#face.width / this.#face.height}`);
    this.tools = html("div", { class: "sketch-tools" },
      html("p", {}, `Click or drag on the ${isMatrix ? "pixels" : "segments"} above, `
        + "or use the arrow keys and Space there. ", this.#values),
      this.#makeTool("Clear", () => false),
      this.#makeTool("Invert", (spot) => !this.#lit.has(spot)),
      this.#makeTool("As shown", (spot) => this.#face.isLit(spot, this.#state)));

    /** @type {import("./brush.js").Canvas} */
    const canvas = {
      isLit: (spot) => this.#lit.has(spot),
      paint: (spot, lit) => this.#paint(spot, lit),
      finish: () => this.#finish(),
    };
    followPointer(this.#face, canvas);
    followKeyboard(this.#face, canvas);
  }

  /** @param {State} state */
  show(state) {
    this.#state = state;
  }

  /** @param {boolean} active */
  setActive(active) {
    this.element.hidden = !active;
    if (active && !this.#isTouched) this.#paintAll((spot) => this.#face.isLit(spot, this.#state));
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

  /**
   * @param {string} title
   * @param {(spot: Spot) => boolean} isLit
   */
  #makeTool(title, isLit) {
    const button = html("button", { type: "button" }, title);
    button.addEventListener("click", () => {
      this.#paintAll(isLit);
      this.#finish();
    });
    return button;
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
    this.#showValues();
  }

  #showValues() {
    setText(this.#values, this.#getCells().map(toHex).join(" "));
  }

  #finish() {
    this.#isTouched = true;
    this.#showValues();
    this.onChange();
  }
}
