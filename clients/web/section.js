/** @file Writes a screen's request as a [screen] section of the config. */

import { escapeAll, visibleJson } from "./json.js";
import { toHex } from "./shapes.js";

const SETTING_BYTES_MAX = 197;
/** The arguments that can outgrow a setting. Each is a main argument, so a source can give it. */
const LONG_ARGUMENTS = ["text", "frames", "segments", "pixels"];
/** @type {Record<string, unknown>} */
const DEFAULTS = { priority: 0, dwell: 3 };
/** The display shows a line end or a tab as two spaces where one would join thousands. */
const BREAK_IN_THOUSANDS =
  /(?<=(?<![\p{Nd}.,:])(?:\p{Nd}{3}|(?!0)\p{Nd}{1,2}))\t(?=\p{Nd}{3}(?!\p{Nd}))/gu;

/**
 * The config drops invisible characters and refuses control characters. The display shows the
 * result as it shows the original: joined emoji are one unknown character, and so is a control.
 * @param {string} text
 */
function plainText(text) {
  return text.replace(/\p{Zs}/gu, " ").replace(/\r\n|(?! )\p{White_Space}/gu, "\t")
    .replace(/(?<=[\p{ExtPict}\p{EMod}]\ufe0f?)\u200d\p{ExtPict}/gu, "")
    .replace(/\p{DI}/gu, "").replace(BREAK_IN_THOUSANDS, "  ").replace(/\t/g, " ")
    .replace(/\p{Cc}/gu, "\ufffd");
}

/**
 * The config has no escapes. A value ends at the first quote of its kind that a comment follows.
 * @param {string} text
 */
function quote(text) {
  if (!/^$|^ | $|[#;\p{QMark}]/u.test(text)) return text;
  if (!/(?!['‘’‚‛‹›＇])\p{QMark} +[#;]/u.test(text)) return `"${text}"`;
  if (!/['‘’‚‛‹›＇] +[#;]/u.test(text)) return `'${text}'`;
  // Neither kind will do. The wide forms of the two signs start no comment, and look the same.
  return `"${text.replace(/(?<= )#/g, "＃").replace(/(?<= );/g, "；")}"`;
}

/** @param {string | unknown[]} row */
function pixelRow(row) {
  const pixels = typeof row === "string" ? [...row].map((sign) => "#1Xx*O".includes(sign)) : row;
  return pixels.map((lit) => (lit ? "#" : ".")).join("") || ".";
}

/**
 * @param {string} key
 * @param {any} value
 */
function spell(key, value) {
  if (key === "frames") return visibleJson(value).replace(/[#;]/g, escapeAll);
  if (key === "pixels") return quote(value.map(pixelRow).join(" "));
  if (key === "segments" || key === "bytes") return quote(value.map(toHex).join(" "));
  if (key === "seconds") return `${Number(value.toFixed(3))}`;
  if (key === "until") return new Date(value * 1000).toISOString().replace(".000", "");
  if (typeof value === "boolean") return value ? "yes" : "no";
  return quote(Array.isArray(value) ? value.join(" ") : plainText(`${value}`));
}

/**
 * @param {string} display
 * @param {string} name
 * @param {ScreenRequest} request
 * @returns {{text: string, file?: {name: string, text: string}}} And a file that it reads.
 */
export function writeSection(display, name, { op, args }) {
  // An alert goes by itself, and so does a screen with a ttl. Nobody renews what the config shows.
  const lines = [`[screen ${name}]`, `display = ${display}`,
    `show = ${op === "notify" ? "text" : op}`];
  let file;

  for (const [key, value] of Object.entries(args)) {
    if (["screen", "ttl", "stale"].includes(key) || DEFAULTS[key] === value) continue;

    const line = `${key} = ${spell(key, value)}`;
    if (new TextEncoder().encode(line).length > SETTING_BYTES_MAX && LONG_ARGUMENTS.includes(key)) {
      file = { name: `${display}-${name}.json`, text: visibleJson(value) };
      lines.push(`source = file ${file.name}`);
    } else {
      lines.push(line);
    }
  }
  return { text: lines.join("\n"), file };
}
