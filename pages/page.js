// What both pages share.
/* exported byId, reveal, textOf */
"use strict";

/** @type {(id: string) => HTMLElement} */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(bytes: Uint8Array, from: number, to?: number) => string} */
const textOf = (bytes, from, to) => new TextDecoder().decode(bytes.subarray(from, to));

/**
 * Scrolls a pane to a part of it, if none of that is in view. Nothing around the pane moves.
 * @type {(pane: HTMLElement, part: Element) => void}
 */
function reveal(pane, part) {
  const frame = pane.getBoundingClientRect(), {top} = part.getBoundingClientRect();
  if (top < frame.top || top > frame.bottom - 20) pane.scrollTop += top - frame.top - frame.height / 3;
}
