/** @file What the user can put on a screen, and the fields that each job has. */

/**
 * @typedef {object} Field
 * @property {string} label
 * @property {Record<string, string | number>} input Its attributes. `name` is the argument.
 * @property {string[]} [suggestions]
 * @property {string} [excludes] A field that is emptied when this one is filled.
 *
 * @typedef {object} Job
 * @property {string} title
 * @property {string} op
 * @property {string} verb
 * @property {Field[]} fields
 * @property {Field[]} options Those of the screen.
 */

/**
 * The placeholders are the daemon's defaults.
 * @returns {Field[]}
 */
function screenFields(screen = "main", priority = 0, ttl = "never") {
  return [
    { label: "Screen", input: { name: "screen", placeholder: screen } },
    { label: "Label", input: { name: "label", placeholder: "none" } },
    {
      label: "Priority",
      input: { name: "priority", type: "number", min: 0, max: 100, placeholder: priority },
    },
    { label: "Remove after", input: { name: "ttl", placeholder: ttl } },
  ];
}

/** @type {(digits: number) => Job[]} */
export const listJobs = (digits) => [
  {
    title: "Text", op: "text", verb: "Show", options: screenFields(),
    fields: [
      { label: "Text", input: { name: "text", class: "text", placeholder: "Text or a number" } },
    ],
  },
  {
    title: "Number", op: "number", verb: "Show", options: screenFields(),
    fields: [
      { label: "Value", input: { name: "value", required: "", placeholder: "such as 21.5" } },
      {
        label: "Unit", input: { name: "unit", placeholder: "none" }, suggestions: ["°C", "°F", "%"],
      },
      {
        label: "Decimals", input: { name: "decimals", type: "number", min: 0, placeholder: "auto" },
      },
    ],
  },
  {
    title: "Clock", op: "clock", verb: "Start", options: screenFields(),
    fields: [
      {
        label: "Format", input: { name: "format", placeholder: "%H:%M" },
        suggestions: ["%H:%M", "%l:%M", ...digits >= 6 ? ["%H:%M:%S"] : [], "%d.%m", "%m.%d"],
      },
      { label: "Blink the colon", input: { name: "tick", type: "checkbox", checked: "" } },
    ],
  },
  {
    title: "Countdown", op: "countdown", verb: "Start", options: screenFields(),
    fields: [
      {
        label: "Length", input: { name: "seconds", value: "5:00", placeholder: "5:00 or 1h30" },
        excludes: "until",
      },
      {
        label: "Or until, in the board's time", input: { name: "until", type: "datetime-local" },
        excludes: "seconds",
      },
    ],
  },
  {
    title: "Alert", op: "notify", verb: "Send", options: screenFields("notify", 50, "5 s"),
    fields: [
      { label: "Alert", input: { name: "text", required: "", placeholder: "such as door" } },
      { label: "Blink", input: { name: "blink", type: "checkbox" } },
    ],
  },
];

/**
 * @param {State["kind"]} kind
 * @returns {Job}
 */
export function drawingJob(kind) {
  return {
    title: "Draw", op: kind === "matrix" ? "pixels" : "segments", verb: "Show", fields: [],
    options: screenFields().filter(({ input }) => input.name !== "label"),
  };
}
