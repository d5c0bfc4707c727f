/** @file Why a screen is not in view. */

/**
 * The screen in view, if it has a higher priority. Equals take turns.
 * @param {State} state
 * @param {ScreenState} screen
 */
export function findCover(state, screen) {
  return state.screens.find(({ name, priority }) => (
    name === state.screen && priority > screen.priority));
}

/**
 * Empty unless something keeps that screen from being seen.
 * @param {State} state
 * @param {string} written
 */
export function explainCover(state, written) {
  const screen = state.screens.find(({ name }) => name.toLowerCase() === written.toLowerCase());
  const cover = screen && findCover(state, screen);
  if (!cover) return screen && !state.on ? `The display is off, so ${screen.name} is not seen.` : "";

  const remedy = cover.ttl ? `wait until ${cover.name} goes`
    : cover.configured ? `lower that of ${cover.name} in the config` : `remove ${cover.name}`;
  return `Screen ${cover.name} covers ${screen.name}. `
    + `To see ${screen.name}, give it priority ${cover.priority} or more, or ${remedy}.`;
}
