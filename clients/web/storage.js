/** @file What the browser keeps for this page. Where storage is blocked, it keeps nothing. */

/** @typedef {"localStorage" | "sessionStorage"} Place */

/**
 * A proxy may serve several daemons from one origin, each under its own path.
 * @param {string} name
 */
function keyOf(name) {
  return `tm16d ${name} ${new URL(".", document.baseURI).pathname}`;
}

/**
 * @param {Place} place
 * @param {string} name
 */
export function recall(place, name) {
  try {
    return window[place].getItem(keyOf(name)) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {Place} place
 * @param {string} name
 * @param {string} value Empty to forget it.
 */
export function store(place, name, value) {
  try {
    if (value) window[place].setItem(keyOf(name), value);
    else window[place].removeItem(keyOf(name));
  } catch {
    // The value then lasts until the page is loaded again.
  }
}

/**
 * @param {string} name
 * @param {(value: string) => void} listener Called when another tab changes that value.
 */
export function watchStored(name, listener) {
  addEventListener("storage", ({ key, newValue }) => {
    if (key === keyOf(name)) listener(newValue ?? "");
  });
}
