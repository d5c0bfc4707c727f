/** @file The page: the host, the state of the connection, and the token form. */

import { Refusal, explain } from "./api.js";
import { showDisplays, showEvent } from "./displays.js";
import { find, setText } from "./dom.js";
import { Feed } from "./feed.js";
import "./footer.js";
import { getToken, setToken, watchToken } from "./token.js";

const login = find(document, "#login", HTMLFormElement);
const tokenInput = find(document, "#token", HTMLInputElement);

/** @param {string} id */
function part(id) {
  return find(document, `#${id}`, HTMLElement);
}

/** @param {string} host */
function showHost(host) {
  document.title = `${host} · tm16d`;
  setText(part("host"), host);
}

/**
 * @param {"Live" | "Reconnecting" | "Locked"} status
 * @param {string} [problem]
 */
function showConnection(status, problem = "") {
  document.body.dataset.connection = status.toLowerCase();
  setText(part("connection"), status);
  setText(part("trouble"), problem);
  login.hidden = status !== "Locked";
  part("displays").hidden = status === "Locked";
  part("empty").hidden = status !== "Live" || part("cards").children.length > 0;
  part("forget").hidden = !getToken();
}

const feed = new Feed({
  onSurvey({ host, version }, displays) {
    showHost(host || location.hostname);
    setText(part("version"), version);
    showDisplays(displays);
    showConnection("Live");
  },

  onEvent: showEvent,

  onLost(error) {
    if (!(error instanceof Refusal && error.status === 401)) {
      showConnection("Reconnecting", `Not connected: ${explain(error)}. Trying again.`);
      return;
    }
    if (getToken()) {
      setText(part("login-error"), "The daemon refused the token.");
      setToken("");
    }
    showConnection("Locked");
    tokenInput.focus();
  },
});

/** A browser gives a host six connections, so tabs in the background must not hold streams. */
function connect() {
  if (document.hidden) feed.stop();
  else feed.start();
}

login.addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(tokenInput.value.trim(), find(login, "#remember", HTMLInputElement).checked);
  setText(part("login-error"), "");
  tokenInput.value = "";
  connect();
});

part("forget").addEventListener("click", () => {
  setToken("");
  part("forget").hidden = true;
  connect();
});

watchToken(connect);
document.addEventListener("visibilitychange", connect);
showHost(location.hostname);
connect();
