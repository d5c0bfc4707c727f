/** @file The outline of each LED of a digit or a matrix column, as SVG paths. */

/**
 * @typedef {{name: string, mask: number, path: string}} Shape
 * @typedef {{width: number, height: number, slant: string, shapes: Shape[]}} Cell
 */

// The names of the bits of a value in `segments`, from bit 0.
const BITS = ["a", "b", "c", "d", "e", "f", "g", "dot", "g1", "g2", "h", "j", "k", "l", "m", "n"];
const [TOP, MIDDLE, BOTTOM] = [6, 50, 94];
const LEFT = 14;
const GAP = 1.3;
const MATRIX_PITCH = 20;

export const COLON_WIDTH = 18;
export const COLON_PATH = circle(7, 32, 5.5) + circle(7, 68, 5.5);

/** @param {string} name */
function maskOf(name) {
  return 1 << BITS.indexOf(name);
}

/** @type {(x: number, y: number, radius: number) => string} */
function circle(x, y, radius) {
  const half = `a${radius} ${radius} 0 1 0`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`;
}

/** @type {(left: number, right: number, y: number, tip: number) => string} */
function across(left, right, y, tip) {
  const length = right - left - 2 * (tip + GAP);
  return `M${left + GAP} ${y}l${tip} ${-tip}h${length}l${tip} ${tip} ${-tip} ${tip}h${-length}z`;
}

/** @type {(x: number, top: number, bottom: number, tip: number) => string} */
function upright(x, top, bottom, tip) {
  const length = bottom - top - 2 * (tip + GAP);
  return `M${x} ${top + GAP}l${tip} ${tip}v${length}l${-tip} ${tip} ${-tip} ${-tip}v${-length}z`;
}

/** @type {(x1: number, y1: number, x2: number, y2: number) => string} */
function diagonal(x1, y1, x2, y2) {
  const [dx, dy] = [3.5 * Math.sign(x2 - x1), 9 * Math.sign(y2 - y1)];
  return `M${x1} ${y1}h${dx}L${x2} ${y2 - dy}v${dy}h${-dx}L${x1} ${y1 + dy}z`;
}

/**
 * @param {number} right The centre line of b and c.
 * @param {number} tip Half a segment's thickness.
 * @param {Record<string, string>} inner The paths within the ring of a to f.
 * @param {number} dotY
 * @returns {Cell}
 */
function digit(right, tip, inner, dotY) {
  const paths = {
    a: across(LEFT, right, TOP, tip),
    b: upright(right, TOP, MIDDLE, tip),
    c: upright(right, MIDDLE, BOTTOM, tip),
    d: across(LEFT, right, BOTTOM, tip),
    e: upright(LEFT, MIDDLE, BOTTOM, tip),
    f: upright(LEFT, TOP, MIDDLE, tip),
    ...inner,
    dot: circle(right + 14.5, dotY, 5.5),
  };
  const shapes = Object.entries(paths).map(([name, path]) => ({ name, mask: maskOf(name), path }));
  return { width: right + 19, height: 100, slant: "translate(5) skewX(-6)", shapes };
}

/** @param {number} dotY */
function sevenSegments(dotY) {
  return digit(58, 5.5, { g: across(LEFT, 58, MIDDLE, 5.5) }, dotY);
}

/** @param {number} dotY */
function fourteenSegments(dotY) {
  const [centre, right, tip, inset] = [41, 68, 3.8, 5.6];
  return digit(right, tip, {
    g1: across(LEFT, centre, MIDDLE, tip),
    g2: across(centre, right, MIDDLE, tip),
    h: diagonal(LEFT + inset, TOP + inset, centre - inset, MIDDLE - inset),
    j: upright(centre, TOP + tip, MIDDLE, tip),
    k: diagonal(right - inset, TOP + inset, centre + inset, MIDDLE - inset),
    l: diagonal(right - inset, BOTTOM - inset, centre + inset, MIDDLE + inset),
    m: upright(centre, MIDDLE, BOTTOM - tip, tip),
    n: diagonal(LEFT + inset, BOTTOM - inset, centre - inset, MIDDLE + inset),
  }, dotY);
}

/**
 * @param {number} rows
 * @returns {Cell}
 */
function column(rows) {
  const shapes = Array.from({ length: rows }, (_, row) => ({
    name: `row ${row + 1}`,
    mask: 1 << row,
    path: circle(MATRIX_PITCH / 2, (row + 0.5) * MATRIX_PITCH, 0.38 * MATRIX_PITCH),
  }));
  return { width: MATRIX_PITCH, height: rows * MATRIX_PITCH, slant: "skewX(0)", shapes };
}

/**
 * @param {State} state
 * @param {boolean} isUpsideDown Then the dots are at the top.
 */
export function cellOf({ kind, rows = 0 }, isUpsideDown) {
  if (kind === "matrix") return column(rows);
  return (kind === "14-segment" ? fourteenSegments : sevenSegments)(isUpsideDown ? TOP : BOTTOM);
}

/**
 * On 14 segments, the bit of g stands for both of its halves.
 * @param {State["kind"]} kind
 * @param {number} value
 */
export function litShapes(kind, value) {
  const halves = kind === "14-segment" && value & maskOf("g") ? maskOf("g1") | maskOf("g2") : 0;
  return value | halves;
}

/** @param {number} value */
export function toHex(value) {
  return `0x${value.toString(16).toUpperCase().padStart(2, "0")}`;
}
