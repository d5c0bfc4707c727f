/** @file The choice between light, dark, and what the system prefers. */

import { find } from "./dom.js";
import { recall, store, watchStored } from "./storage.js";

const choice = find(document, "#theme", HTMLSelectElement);

/** @param {string} theme Empty to follow the system. */
function apply(theme) {
  document.documentElement.dataset.theme = choice.value = theme;
}

apply(recall("localStorage", "theme"));
watchStored("theme", apply);
choice.addEventListener("change", () => {
  apply(choice.value);
  store("localStorage", "theme", choice.value);
});
