/** @file A display in small, for the row that shows them all. It is the link to its card. */

import { html, setText } from "./dom.js";
import { Panel } from "./panel.js";
import { countFailing } from "./reading.js";

/** @param {State} state */
function findTrouble(state) {
  const failing = countFailing(state);
  if (!state.online) return "offline";
  return failing === 1 ? "1 source fails" : failing ? `${failing} sources fail` : "";
}

export class Tile {
  element;
  #panel;
  #status = html("small", {});

  /** @param {Display} display */
  constructor(display) {
    const { name } = display.state;
    this.#panel = new Panel(display);
    this.element = html("a", { class: "tile", href: `#${name}` },
      html("div", { class: "caption" }, html("b", {}, name), " ", this.#status),
      this.#panel.element);
  }

  /** @param {State} state */
  show(state) {
    const trouble = findTrouble(state);
    this.#panel.show(state);
    this.#status.classList.toggle("failing", trouble !== "");
    setText(this.#status, trouble || (state.screen ?? ""));
  }
}
