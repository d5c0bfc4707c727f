/** @file The list of a display's screens. */

import { findCover } from "./cover.js";
import { find, html, setChildren, setText } from "./dom.js";
import { makeReading, showReading } from "./reading.js";

/**
 * @param {State} state
 * @param {ScreenState} screen
 */
function describe(state, screen) {
  const { op, label, priority, ttl, stale, configured } = screen;
  const cover = findCover(state, screen);
  return [op, label && `label ${label}`, priority && `priority ${priority}`, ttl && `ttl ${ttl} s`,
    stale && "stale", configured && "from the config", cover && `covered by ${cover.name}`]
    .filter(Boolean).join(" · ");
}

/**
 * The screens, and after them those of the config that are only there for a new value.
 * @param {State} state
 * @returns {(Partial<ScreenState> & {name: string, about: string})[]}
 */
function listEntries(state) {
  const passing = new Map(Object.entries(state.passing_sources ?? {}));
  const present = state.screens.map((screen) => {
    const entry = { ...screen, ...passing.get(screen.name), about: describe(state, screen) };
    passing.delete(screen.name);
    return entry;
  });
  return [...present, ...[...passing].map(([name, reading]) => (
    { name, ...reading, configured: true, about: "waits for a new value · from the config" }))];
}

export class ScreenList {
  #element;
  #send;
  #keep;
  /** @type {Map<string, HTMLElement>} Rows are kept, so that a scroll does not steal the focus. */
  #rows = new Map();

  /**
   * @param {HTMLElement} element
   * @param {Send} send
   * @param {(screen: string) => void} keep Shows how to make it permanent.
   */
  constructor(element, send, keep) {
    this.#element = element;
    this.#send = send;
    this.#keep = keep;
    element.tabIndex = -1;
  }

  /** @param {State} state */
  show(state) {
    this.#rows = new Map(listEntries(state).map((entry) => {
      const row = this.#rows.get(entry.name) ?? this.#makeRow(entry.name);
      row.setAttribute("aria-current", `${entry.name === state.screen}`);
      setText(find(row, "small", HTMLElement), entry.about);
      setText(find(row, "samp", HTMLElement), entry.source ? "" : entry.text ?? "");
      showReading(find(row, ".reading", HTMLElement), entry);
      find(row, ".actions", HTMLElement).hidden = Boolean(entry.configured);
      return [entry.name, row];
    }));

    const hadFocus = this.#element.contains(document.activeElement);
    setChildren(this.#element, [...this.#rows.values()]);
    if (hadFocus && !this.#element.contains(document.activeElement)) this.#element.focus();
  }

  /** @param {string} name */
  #makeRow(name) {
    const keep = html("button", {
      type: "button", "aria-label": `Keep ${name}`, "aria-haspopup": "dialog",
      title: "The config section that makes this screen permanent",
    }, "Keep…");
    const remove = html("button", { type: "button", "aria-label": `Remove ${name}` }, "Remove");
    keep.addEventListener("click", () => this.#keep(name));
    remove.addEventListener("click", () => this.#send("remove", { screen: name }));
    return html("li", {},
      html("div", {}, html("b", {}, name), " ", html("small", {}), html("samp", {}), makeReading()),
      html("div", { class: "actions" }, keep, remove));
  }
}
