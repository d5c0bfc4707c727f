/** @file The token. A tab keeps it until it closes, and the browser only if the user says so. */

import { recall, store, watchStored } from "./storage.js";

let token = recall("localStorage", "token") || recall("sessionStorage", "token");

/** Empty for none. */
export function getToken() {
  return token;
}

/**
 * @param {string} value Empty to forget it.
 * @param {boolean} [remember]
 */
export function setToken(value, remember = false) {
  token = value;
  store("localStorage", "token", remember ? value : "");
  store("sessionStorage", "token", remember ? "" : value);
}

/** @param {() => void} listener Called when another tab has remembered or forgotten the token. */
export function watchToken(listener) {
  watchStored("token", (value) => {
    token = value;
    store("sessionStorage", "token", "");
    listener();
  });
}
