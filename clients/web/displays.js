/** @file All displays: a tile for each, and the card of the one that the address names. */

import { Card } from "./card.js";
import { find, setChildren } from "./dom.js";
import { Tile } from "./tile.js";

const tiles = find(document, "#tiles", HTMLElement);
const cards = find(document, "#cards", HTMLElement);

/** @type {Map<string, {display: Display, card: Card, tile: Tile}>} */
let views = new Map();

/**
 * All that only a change of the config can alter.
 * @param {State} state
 */
function buildOf({ chip, kind, digits, rows, colon_after, leds, sim }) {
  return JSON.stringify([chip, kind, digits, rows, colon_after, Object.keys(leds ?? {}), !sim]);
}

/** @param {Display} display */
function fingerprint({ state, keys, wired, rotate }) {
  return [buildOf(state), keys, wired, rotate].join("\n");
}

function showChosen() {
  const wanted = location.hash.slice(1).toLowerCase();
  const all = [...views.values()];
  const chosen = all.find(({ display }) => display.state.name.toLowerCase() === wanted) ?? all[0];
  for (const view of all) {
    view.card.element.hidden = view !== chosen;
    view.tile.element.setAttribute("aria-current", `${view === chosen}`);
  }
}

/** @param {State} state */
function showState(state) {
  const view = views.get(state.name);
  // A survey follows, and builds the card anew.
  if (!view || buildOf(state) !== buildOf(view.display.state)) return;
  view.card.show(state);
  view.tile.show(state);
}

/**
 * A card that still fits its display stays, with what the user has typed.
 * @param {Display[]} displays
 */
export function showDisplays(displays) {
  views = new Map(displays.map((display) => {
    const old = views.get(display.state.name);
    return [display.state.name, old && fingerprint(old.display) === fingerprint(display) ? old
      : { display, card: new Card(display), tile: new Tile(display) }];
  }));
  for (const { state } of displays) showState(state);

  setChildren(tiles, [...views.values()].map(({ tile }) => tile.element));
  setChildren(cards, [...views.values()].map(({ card }) => card.element));
  tiles.hidden = views.size < 2;
  showChosen();
}

/** @param {DaemonEvent} event */
export function showEvent(event) {
  if (event.event === "state") showState(event);
  if (event.event === "key") views.get(event.display)?.card.showKey(event);
  if (event.event === "gap") views.forEach(({ card }) => card.showGap());
}

addEventListener("hashchange", showChosen);
