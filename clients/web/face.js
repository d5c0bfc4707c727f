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
const ROW_GAP = 20;

export class Face {
  element;
  /** Of one row: its width over its height. */
  aspect;
  /** @type {Spot[][]} From left to right. */
  groups = [];
  #kind;
  #x = 0;
  #y = 0;

  /**
   * @param {Display} display
   * @param {string} className
   * @param {number} [cellsInARow]
   */
  constructor({ state, wired, rotate }, className, cellsInARow = Infinity) {
    const cell = cellOf(state, rotate === 180);
    let width = 0;
    this.element = svg("svg", { class: className });
    this.#kind = state.kind;

    wired.forEach((bits, index) => {
      const shapes = cell.shapes.filter(({ mask }) => bits & mask);
      const lacksDot = state.kind !== "matrix" && !shapes.some(({ name }) => name === "dot");
      if (index && index % cellsInARow === 0) {
        this.#x = 0;
        this.#y += cell.height + ROW_GAP;
      }
      this.#place(index, cell.slant, cell.width - (lacksDot ? 4 : 0), shapes);
      if (index + 1 === state.colon_after) {
        this.#place(COLON, cell.slant, COLON_WIDTH, [{ name: "colon", mask: 1, path: COLON_PATH }]);
      }
      width = Math.max(width, this.#x);
    });
    this.aspect = width / cell.height;
    this.element.setAttribute("viewBox", `0 0 ${width} ${this.#y + cell.height}`);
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
      class: cell === COLON ? "colon" : "cell",
      transform: `translate(${this.#x} ${this.#y}) ${slant}`,
    }, ...spots.map(({ path }) => path)));
    if (spots.length) this.groups.push(spots);
    this.#x += width;
  }
}
