/** @file The LEDs of a whole display as one SVG, with a path for each that is wired. */

import { svg } from "./dom.js";
import { COLON_PATH, COLON_WIDTH, cellOf, litShapes } from "./shapes.js";

/**
 * @typedef {object} Spot An LED of a digit or a column, or the colon.
 * @property {SVGPathElement} path
 * @property {string} name
 * @property {number} cell The index in `segments`, or COLON.
 * @property {number} mask
 */

export const COLON = -1;

export class Face {
  element;
  width = 0;
  height;
  /** @type {Spot[][]} From left to right. */
  groups = [];
  #kind;

  /**
   * @param {Display} display
   * @param {string} className
   */
  constructor({ state, wired }, className) {
    const cell = cellOf(state);
    this.element = svg("svg", { class: className });
    this.height = cell.height;
    this.#kind = state.kind;

    wired.forEach((bits, index) => {
      const shapes = cell.shapes.filter(({ mask }) => bits & mask);
      const lacksDot = state.kind !== "matrix" && !shapes.some(({ name }) => name === "dot");
      this.#place(index, cell.slant, cell.width - (lacksDot ? 4 : 0), shapes);
      if (index + 1 === state.colon_after) {
        this.#place(COLON, cell.slant, COLON_WIDTH, [{ name: "colon", mask: 1, path: COLON_PATH }]);
      }
    });
    this.element.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
  }

  /**
   * @param {Spot} spot
   * @param {Picture} picture
   */
  isLit({ cell, mask }, { segments, colon }) {
    return Boolean(cell === COLON ? colon : litShapes(this.#kind, segments[cell]) & mask);
  }

  /**
   * @param {number} cell
   * @param {string} slant
   * @param {number} width
   * @param {import("./shapes.js").Shape[]} shapes
   */
  #place(cell, slant, width, shapes) {
    const spots = shapes.map(({ name, mask, path }) => (
      { path: svg("path", { d: path, "data-name": name }), name, cell, mask }));
    this.element.append(svg("g", {
      class: cell === COLON ? "colon" : "cell", transform: `translate(${this.width}) ${slant}`,
    }, ...spots.map(({ path }) => path)));
    if (spots.length) this.groups.push(spots);
    this.width += width;
  }
}
