/** @file The dialog that tells how to make a client's screen permanent. */

import { CopyBox } from "./copy-box.js";
import { find, html, setText } from "./dom.js";
import { writeSection } from "./section.js";

const dialog = find(document, "#keep", HTMLDialogElement);
const sectionBox = new CopyBox(find(dialog, ".section", HTMLElement));
const fileBox = new CopyBox(find(dialog, ".file .copy-box", HTMLElement));

/**
 * Clients write to main and notify by default, and would be refused if the config had taken them.
 * @param {State} state
 * @param {string} screen
 * @param {string} op
 */
function chooseName(state, screen, op) {
  if (!/^(main|notify(-\d+)?)$/i.test(screen)) return screen;

  const taken = [...state.screens.map(({ name }) => name),
    ...Object.keys(state.passing_sources ?? {})].map((name) => name.toLowerCase());
  const stem = op === "notify" ? "alert" : op;
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem}-${count}`;
  return name;
}

/**
 * @param {State} state
 * @param {string} name
 * @param {ScreenRequest} request
 */
function notesOn(state, name, { op, args }) {
  return [
    name === args.screen
      ? `Clients can then neither write to ${name} nor remove it.`
      : `It is called ${name}, so that ${args.screen} stays free for clients. `
        + `Remove ${args.screen} afterwards.`,
    args.priority && `With priority ${args.priority}, it covers every lower screen for good.`,
    "seconds" in args && "The countdown starts anew each time tm16d starts.",
    "seconds" in args && state.restored?.includes(args.screen)
      && "Set seconds to its whole length: this is only what was left when tm16d last started.",
    (op === "number" || op === "bar")
      && "To follow a sensor, replace value with a line such as source = cpu-temperature.",
  ].filter((note) => typeof note === "string");
}

/**
 * @param {State} state
 * @param {ScreenRequest} request
 */
export function showSection(state, request) {
  const name = chooseName(state, request.args.screen, request.op);
  const { text, file } = writeSection(state.name, name, request);

  setText(find(dialog, "h2", HTMLElement), `Make ${request.args.screen} permanent`);
  sectionBox.show(text);
  find(dialog, ".file", HTMLElement).hidden = !file;
  setText(find(dialog, ".file code", HTMLElement), file?.name ?? "");
  fileBox.show(file?.text ?? "");
  find(dialog, "ul", HTMLElement)
    .replaceChildren(...notesOn(state, name, request).map((note) => html("li", {}, note)));
  if (!dialog.open) dialog.showModal();
}
