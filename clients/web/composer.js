/** @file A form for each job, and the tabs that choose among them. */

import { find, html } from "./dom.js";
import { drawingJob, listJobs } from "./jobs.js";

/** @import { Field, Job } from "./jobs.js" */
/** @import { Sketch } from "./sketch.js" */

let listCount = 0;

/** @param {Field} field */
function makeField({ label, input: attributes, suggestions, excludes }) {
  const input = html("input",
    { autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...attributes });
  if (input.type === "checkbox") {
    input.role = "switch";
    return html("label", { class: "switch" }, input, label);
  }

  const element = html("label", { class: "field" }, html("span", {}, label), input);
  if (suggestions) {
    const id = `suggestions-${++listCount}`;
    input.setAttribute("list", id);
    element.append(html("datalist", { id },
      ...suggestions.map((value) => html("option", { value }))));
  }
  input.addEventListener("input", () => {
    if (excludes && input.form) find(input.form, `[name=${excludes}]`, HTMLInputElement).value = "";
  });
  return element;
}

/**
 * Leaves out what is at its default, so that the curl command is short.
 * @param {HTMLFormElement} form
 */
function readArguments(form) {
  /** @type {Record<string, unknown>} */
  const args = {};
  for (const input of form.querySelectorAll("input")) {
    const { name, type, value, checked } = input;
    if (type === "checkbox") {
      if (checked !== input.defaultChecked) args[name] = checked;
    } else if (name === "text") {
      args[name] = value;
    } else if (name === "ttl" && value.trim().toLowerCase() === "never") {
      args[name] = 0;
    } else if (value.trim()) {
      // A phone's keyboard puts a space after a word.
      args[name] = type === "number" ? input.valueAsNumber : value.trim();
    }
  }
  return args;
}

/**
 * @param {Job} job
 * @param {(args: Record<string, unknown>) => void} submit
 * @param {Element[]} tools
 */
function makeForm(job, submit, ...tools) {
  const form = html("form", { "aria-label": job.title, "data-op": job.op },
    html("div", { class: "row" }, ...tools, ...job.fields.map(makeField),
      html("button", { class: "primary" }, job.verb)),
    html("div", { class: "options" }, ...job.options.map(makeField)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(readArguments(form));
  });
  return form;
}

/**
 * @param {HTMLElement} element
 * @param {State} state
 * @param {Sketch} sketch
 * @param {(op: string, args: Record<string, unknown>) => void} write
 */
export function addComposer(element, state, sketch, write) {
  const drawing = drawingJob(state.kind);
  const drawingForm = makeForm(drawing,
    (args) => write(drawing.op, { ...sketch.getArguments(), ...args }), sketch.tools);
  const forms = [
    ...listJobs(state.digits).map((job) => makeForm(job, (args) => write(job.op, args))),
    drawingForm,
  ];
  sketch.onChange = () => drawingForm.requestSubmit();

  /** @param {HTMLFormElement} chosen */
  function choose(chosen) {
    for (const form of forms) form.hidden = form !== chosen;
    sketch.setActive(chosen === drawingForm);
  }

  const tabs = forms.map((form, index) => {
    const title = form.ariaLabel ?? "";
    const radio = html("input", { type: "radio", name: `job ${state.name}`, value: title });
    radio.checked = index === 0;
    radio.addEventListener("change", () => choose(form));
    return html("label", {}, radio, title);
  });

  element.append(
    html("div", { class: "tabs", role: "radiogroup", "aria-label": "What to show" }, ...tabs),
    ...forms);
  choose(forms[0]);
}
