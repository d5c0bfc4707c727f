/** @file Some lines of text, and a button that copies them. */

import { find } from "./dom.js";

export class CopyBox {
  #lines;
  #button;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#lines = find(element, "pre", HTMLElement);
    this.#button = find(element, "button", HTMLButtonElement);
    this.#button.addEventListener("click", () => this.#copy());
  }

  /**
   * @param {string} text
   * @param {boolean} [continues] Keeps the lines that are there.
   */
  show(text, continues = false) {
    this.#lines.textContent = continues ? `${this.#lines.textContent}\n${text}` : text;
    this.#button.textContent = "Copy";
    this.#button.hidden = false;
  }

  /** navigator.clipboard is missing over plain HTTP, which is how a Pi is usually reached. */
  #copy() {
    getSelection()?.selectAllChildren(this.#lines);
    if (document.execCommand("copy")) this.#button.textContent = "Copied";
  }
}
