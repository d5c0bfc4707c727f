/** @file The curl command that does what the user has just done. */

import { visibleJson } from "./json.js";
import { getToken } from "./token.js";

/** @param {string} word */
function quoteForShell(word) {
  return /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * The body is always JSON: as plain text, curl would take "@name" for a file to send.
 * @param {string} path
 * @param {object} args
 */
export function curlCommand(path, args) {
  const header = getToken() ? ' -H "Authorization: Bearer $TOKEN"' : "";
  const url = new URL(path, document.baseURI).href;
  return `curl${header} -d ${quoteForShell(visibleJson(args))} ${quoteForShell(url)}`;
}
