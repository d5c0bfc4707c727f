/** @file The curl command that does what the user has just done. */

import { hasToken } from "./api.js";
import { find } from "./dom.js";

/** @param {string} word */
function quoteForShell(word) {
  return /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * JSON without the characters that a terminal would act on, or that would hide or reorder text.
 * @param {object} args
 */
function visibleJson(args) {
  return JSON.stringify(args).replace(/(?! )[\p{C}\p{Z}]/gu, (character) => character.split("")
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`).join(""));
}

/**
 * The body is always JSON: as plain text, curl would take "@name" for a file to send.
 * @param {string} path
 * @param {object} args
 */
function curlCommand(path, args) {
  const header = hasToken() ? ' -H "Authorization: Bearer $TOKEN"' : "";
  const url = new URL(path, document.baseURI).href;
  return `curl${header} -d ${quoteForShell(visibleJson(args))} ${quoteForShell(url)}`;
}

export class CurlBox {
  #lines;
  #button;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#lines = find(element, "pre", HTMLElement);
    this.#button = find(element, "button", HTMLButtonElement);
    this.#button.addEventListener("click", () => this.#copy());
  }

  /**
   * @param {string} path
   * @param {object} args
   * @param {boolean} continues Keeps the lines that are there.
   */
  show(path, args, continues) {
    const earlier = continues ? `${this.#lines.textContent}\n` : "";
    this.#lines.textContent = earlier + curlCommand(path, args);
    this.#button.textContent = "Copy";
    this.#button.hidden = false;
  }

  /** navigator.clipboard is missing over plain HTTP, which is how a Pi is usually reached. */
  #copy() {
    getSelection()?.selectAllChildren(this.#lines);
    if (document.execCommand("copy")) this.#button.textContent = "Copied";
  }
}
