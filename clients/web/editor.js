/** @file A digit whose segments can be clicked, to find the value that lights them. */

import { find, svg } from "./dom.js";
import { cellOf } from "./shapes.js";

/**
 * @param {import("./shapes.js").Shape} shape
 * @param {() => boolean} toggle Gives whether the segment is lit now.
 */
function drawSegment({ name, path }, toggle) {
  const segment = svg("path", { d: path, role: "checkbox", tabindex: 0, "aria-checked": "false" },
    svg("title", {}, name));
  const activate = () => segment.setAttribute("aria-checked", `${toggle()}`);

  segment.addEventListener("click", activate);
  segment.addEventListener("keydown", (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    if (!event.repeat) activate();
  });
  return segment;
}

/**
 * @param {HTMLElement} element
 * @param {State} state
 * @param {Send} send
 */
export function addEditor(element, state, send) {
  const cell = cellOf(state);
  const bits = cell.shapes.length > 8 ? 16 : 8;
  let value = 0;

  function showValue() {
    const hex = value.toString(16).toUpperCase().padStart(bits / 4, "0");
    const binary = value.toString(2).padStart(bits, "0");
    find(element, "output", HTMLElement).textContent = `0x${hex}`;
    find(element, ".bits", HTMLElement).textContent = `0b${binary}\n${value}`;
  }

  const segments = cell.shapes.map((shape) => drawSegment(shape, () => {
    value ^= shape.mask;
    showValue();
    return (value & shape.mask) !== 0;
  }));

  const picture = find(element, "svg", SVGElement);
  picture.setAttribute("viewBox", `0 0 ${cell.width} ${cell.height}`);
  picture.append(svg("g", { transform: cell.slant }, ...segments));
  find(element, "button", HTMLElement).addEventListener("click", () => {
    send("segments", { segments: Array(state.digits).fill(value) });
  });
  showValue();
}
