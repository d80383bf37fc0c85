// What both pages share.
/* exported byId, reveal */
"use strict";

/** @type {(id: string) => HTMLElement} */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Scrolls a pane to a part of it, if none of that is in view. Nothing around the pane moves.
 * @type {(pane: HTMLElement, part: Element) => void}
 */
function reveal(pane, part) {
  const frame = pane.getBoundingClientRect(), {top} = part.getBoundingClientRect();
  if (top < frame.top || top > frame.bottom - 20) pane.scrollTop += top - frame.top - frame.height / 3;
}
