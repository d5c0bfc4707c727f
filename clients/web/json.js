/** @file JSON that survives being copied and pasted. */

/** @param {string} text */
export function escapeAll(text) {
  return text.split("")
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`).join("");
}

/**
 * JSON without the characters that a terminal would act on, or that would hide or reorder text.
 * @param {unknown} value
 */
export function visibleJson(value) {
  return JSON.stringify(value).replace(/(?! )[\p{C}\p{Z}\p{DI}]/gu, escapeAll);
}
