/** @file What a source reads, or why it fails. */

import { html, setText } from "./dom.js";

export function makeReading() {
  return html("p", { class: "reading" }, html("code", {}), html("span", {}));
}

/**
 * @param {HTMLElement} element From makeReading().
 * @param {Reading} [reading]
 */
export function showReading(element, { source, value, fault } = {}) {
  element.hidden = !source;
  if (!source) return;
  element.classList.toggle("failing", Boolean(fault));
  setText(element.children[0], source);
  setText(element.children[1], fault ? ` fails: ${fault}` : ` reads ${value}`);
}

/** @param {State} state */
export function countFailing({ screens, led_sources = {}, passing_sources = {} }) {
  return [...screens, ...Object.values(led_sources), ...Object.values(passing_sources)]
    .filter(({ fault }) => fault).length;
}
