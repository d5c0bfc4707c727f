/** @file The links at the foot of the page. */

import { explain, request } from "./api.js";
import { find, html, setText } from "./dom.js";
import { getToken } from "./token.js";

/**
 * A link cannot send the token, so the page fetches the file and hands it over.
 * @param {HTMLAnchorElement} link
 */
async function download(link) {
  const problem = find(document, "#link-error", HTMLElement);
  try {
    const href = URL.createObjectURL(await (await request(link.href)).blob());
    html("a", { href, download: link.dataset.file ?? "" }).click();
    setText(problem, "");
  } catch (error) {
    setText(problem, `Not fetched: ${explain(error)}`);
  }
}

for (const link of document.querySelectorAll("a")) {
  link.addEventListener("click", (event) => {
    if (!link.dataset.file || !getToken()) return;
    event.preventDefault();
    download(link);
  });
}
