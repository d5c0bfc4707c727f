/** @file Turns a pointer's strokes and the keyboard into changes of a face's LEDs. */

/** @import { Face, Spot } from "./face.js" */

/**
 * @typedef {object} Canvas
 * @property {(spot: Spot) => boolean} isLit
 * @property {(spot: Spot, lit: boolean) => void} paint
 * @property {() => void} finish A stroke has ended.
 */

const STEP_PX = 3;
/** A finger is wider than a segment, so a near miss counts. */
const REACH_PX = 12;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * The first LED of a stroke decides whether it lights or darkens.
 * @param {Face} face
 * @param {Canvas} canvas
 */
export function followPointer(face, canvas) {
  /** @type {Map<Element | null, Spot>} */
  const spots = new Map(face.groups.flat().map((spot) => [spot.path, spot]));
  /** @type {{pointer: number, x: number, y: number, lights?: boolean} | undefined} */
  let stroke;

  /** @type {(x: number, y: number) => boolean} */
  function touch(x, y) {
    const spot = spots.get(document.elementFromPoint(x, y));
    if (spot && stroke) canvas.paint(spot, stroke.lights ??= !canvas.isLit(spot));
    return Boolean(spot);
  }

  /** @param {PointerEvent} event */
  function end({ pointerId }) {
    if (stroke?.pointer !== pointerId) return;
    if (stroke.lights !== undefined) canvas.finish();
    stroke = undefined;
  }

  face.element.addEventListener("pointerdown", ({ button, isPrimary, pointerId, x, y }) => {
    if (button !== 0 || !isPrimary) return;
    face.element.setPointerCapture(pointerId);
    stroke = { pointer: pointerId, x, y };
    for (let radius = 0; radius <= REACH_PX; radius += STEP_PX) {
      for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 4) {
        if (touch(x + radius * Math.cos(angle), y + radius * Math.sin(angle))) return;
      }
    }
  });

  // A quick hand passes several LEDs between two events.
  face.element.addEventListener("pointermove", ({ pointerId, x, y }) => {
    if (stroke?.pointer !== pointerId) return;
    const [dx, dy] = [x - stroke.x, y - stroke.y];
    const steps = Math.ceil(Math.hypot(dx, dy) / STEP_PX);
    for (let step = 1; step <= steps; step++) {
      touch(stroke.x + dx * step / steps, stroke.y + dy * step / steps);
    }
    Object.assign(stroke, { x, y });
  });
  face.element.addEventListener("pointerup", end);
  face.element.addEventListener("lostpointercapture", end);
}

/**
 * The face is one stop for Tab. Left and right go from digit to digit, up and down within one.
 * @param {Face} face
 * @param {Canvas} canvas
 */
export function followKeyboard({ groups }, canvas) {
  let stop = groups[0]?.[0].path;

  groups.forEach((group, column) => group.forEach((spot, row) => {
    function toggle() {
      canvas.paint(spot, !canvas.isLit(spot));
      canvas.finish();
    }

    spot.path.tabIndex = spot.path === stop ? 0 : -1;
    spot.path.addEventListener("focus", () => {
      stop.tabIndex = -1;
      (stop = spot.path).tabIndex = 0;
    });
    spot.path.addEventListener("keydown", (event) => {
      if (event.key in ARROWS) {
        const [right, down] = ARROWS[event.key];
        const next = groups[column + right] ?? group;
        next[Math.max(0, Math.min(row + down, next.length - 1))].path.focus();
      } else if (event.key === " " || event.key === "Enter") {
        if (!event.repeat) toggle();
      } else {
        return;
      }
      event.preventDefault();
    });
    // A screen reader clicks with neither a pointer nor a key.
    spot.path.addEventListener("click", ({ detail }) => detail === 0 && toggle());
  }));
}
