/** @file The page: a card for each display, the state of the connection, and the token form. */

import { Refusal, explain, hasToken, setToken } from "./api.js";
import { Card } from "./card.js";
import { find, setChildren, setText } from "./dom.js";
import { Feed } from "./feed.js";

const connection = find(document, "#connection", HTMLElement);
const trouble = find(document, "#trouble", HTMLElement);
const login = find(document, "#login", HTMLFormElement);
const loginError = find(document, "#login-error", HTMLElement);
const tokenInput = find(document, "#token", HTMLInputElement);
const empty = find(document, "#empty", HTMLElement);
const displays = find(document, "#displays", HTMLElement);

/** @type {Map<string, Card>} */
let cards = new Map();

/**
 * @param {"Live" | "Reconnecting" | "Locked"} status
 * @param {string} [problem]
 */
function showConnection(status, problem = "") {
  document.body.dataset.connection = status.toLowerCase();
  setText(connection, status);
  setText(trouble, problem);
  login.hidden = status !== "Locked";
  displays.hidden = status === "Locked";
  empty.hidden = status !== "Live" || cards.size > 0;
}

const feed = new Feed({
  onSurvey(found) {
    cards = new Map(found.map(({ state, keys }) => {
      const old = cards.get(state.name);
      const card = old?.fits(state, keys) ? old : new Card(state, keys);
      card.show(state);
      return [state.name, card];
    }));
    setChildren(displays, [...cards.values()].map((card) => card.element));
    showConnection("Live");
  },

  onEvent(event) {
    if (event.event === "state") cards.get(event.name)?.show(event);
    if (event.event === "key") cards.get(event.display)?.showKey(event);
    if (event.event === "gap") cards.forEach((card) => card.showGap());
  },

  onLost(error) {
    if (!(error instanceof Refusal && error.status === 401)) {
      showConnection("Reconnecting", `Not connected: ${explain(error)}. Trying again.`);
      return;
    }
    showConnection("Locked");
    if (hasToken()) setText(loginError, "The daemon refused the token.");
    setToken("");
    tokenInput.focus();
  },
});

login.addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(tokenInput.value.trim());
  setText(loginError, "");
  login.reset();
  feed.start();
});

// A browser gives a host six connections, so tabs in the background must not hold streams.
document.addEventListener("visibilitychange", () => (document.hidden ? feed.stop() : feed.start()));
if (!document.hidden) feed.start();
