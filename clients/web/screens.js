/** @file The list of a display's screens. */

import { find, html, setChildren, setText } from "./dom.js";

/** @param {ScreenState} screen */
function describe({ op, priority, ttl, stale }) {
  return [op, priority && `priority ${priority}`, ttl && `ttl ${ttl} s`, stale && "stale"]
    .filter(Boolean).join(" · ");
}

export class ScreenList {
  #element;
  #send;
  /** @type {Map<string, HTMLElement>} Rows are kept, so that a scroll does not steal the focus. */
  #rows = new Map();

  /**
   * @param {HTMLElement} element
   * @param {Send} send
   */
  constructor(element, send) {
    this.#element = element;
    this.#send = send;
    element.tabIndex = -1;
  }

  /** @param {State} state */
  show(state) {
    this.#rows = new Map(state.screens.map((screen) => {
      const row = this.#rows.get(screen.name) ?? this.#makeRow(screen.name);
      row.setAttribute("aria-current", `${screen.name === state.screen}`);
      setText(find(row, "small", HTMLElement), describe(screen));
      setText(find(row, "samp", HTMLElement), screen.text ?? "");
      return [screen.name, row];
    }));

    const hadFocus = this.#element.contains(document.activeElement);
    setChildren(this.#element, [...this.#rows.values()]);
    if (hadFocus && !this.#element.contains(document.activeElement)) this.#element.focus();
  }

  /** @param {string} name */
  #makeRow(name) {
    const remove = html("button", { type: "button", "aria-label": `Remove ${name}` }, "Remove");
    remove.addEventListener("click", () => this.#send("remove", { screen: name }));
    return html("li", {},
      html("div", {}, html("b", {}, name), " ", html("small", {}), html("samp", {})), remove);
  }
}
