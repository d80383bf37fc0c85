// Puts a scene on the screen, changing only what differs from the last.
/* exported Stage */
/* global byId, things, Key */
"use strict";

/** @typedef {{x: number, y: number, width: number, height: number}} Area */

const SVG = "http://www.w3.org/2000/svg";

class Stage {
  constructor() {
    const template = /** @type {HTMLTemplateElement} */ (byId("shapes"));
    this.shapes = [...template.content.children[0].children];
    /** @type {Map<number, {placement: Placement, element: SVGGElement}>} */
    this.actors = new Map();
    /** @type {Area} */
    this.canvas = {x: 0, y: 0, width: 0, height: 0};
  }

  /** @type {(key: number) => void} */
  dismiss(key) {
    const actor = this.actors.get(key);
    if (actor) actor.element.remove();
    this.actors.delete(key);
  }

  /**
   * A box keeps its element, and so glides. An arrow is drawn anew, once the boxes have arrived.
   * @type {(placement: Placement, boxesMove: boolean) => void}
   */
  put(placement, boxesMove) {
    const isBox = placement.look.width > 0;
    if (!isBox) this.dismiss(placement.key);
    const actor = this.actors.get(placement.key);
    const element = actor ? actor.element : document.createElementNS(SVG, "g");
    if (!actor || actor.placement.look !== placement.look) {
      element.replaceChildren(...placement.look.shapes.map(shape => this.shapes[shape].cloneNode(true)));
      const label = element.querySelector(".label");
      if (label) label.textContent += String(things[placement.key / Key.KINDS - 1].number);
    }
    element.style.transform = `translate(${placement.x}px, ${placement.y}px)`;
    if (!actor) {
      element.setAttribute("class", isBox ? "box" : boxesMove ? "arrow late" : "arrow");
      byId(isBox ? "boxes" : "arrows").append(element);
    }
    this.actors.set(placement.key, {placement, element});
  }

  /** @type {(scene: Map<number, Placement>) => void} */
  show(scene) {
    const changed = [];
    let boxesMove = false;
    for (const key of [...this.actors.keys()]) if (!scene.has(key)) this.dismiss(key);
    for (const placement of scene.values()) {
      const actor = this.actors.get(placement.key), {x, y, look} = placement;
      if (placement.key === Key.CANVAS) this.canvas = {x, y, width: look.width, height: look.height};
      else if (!actor || actor.placement !== placement) changed.push(placement);
      if (actor && look.width > 0 && (actor.placement.x !== x || actor.placement.y !== y)) boxesMove = true;
    }
    for (const placement of changed) this.put(placement, boxesMove);
  }

  /** @type {(frame: number) => SVGGElement | undefined} */
  elementOf(frame) {
    const actor = this.actors.get(frame * Key.KINDS);
    return actor && actor.element;
  }

  /** @type {(frame: number) => SVGGElement | undefined} The one that starts on its edge. */
  arrowToParent(frame) {
    for (const {x, y, width, height} of this.areasOf(frame))
      for (const {placement, element} of this.actors.values())
        if (placement.key % Key.KINDS === Key.PARENT && placement.x >= x && placement.x <= x + width &&
            placement.y >= y && placement.y <= y + height) return element;
    return undefined;
  }

  /** @type {(frame: number) => Area[]} None, if it is folded. */
  areasOf(frame) {
    const actor = this.actors.get(frame * Key.KINDS);
    if (!actor) return [];
    const {x, y, look} = actor.placement;
    return [{x, y, width: look.width, height: look.height}];
  }

  /**
   * Marks the current frame, and a lookup's path of frames with the binding at its end, if any.
   * @type {(current: number, path: number[], binding: number) => void}
   */
  light(current, path, binding) {
    for (const name of ["current", "searched", "found"])
      for (const element of byId("boxes").querySelectorAll(`.${name}`)) element.classList.remove(name);
    /** @type {(element: Element | undefined, name: string) => void} */
    const mark = (element, name) => element && element.classList.add(name);
    mark(this.elementOf(current), "current");
    byId("lit").replaceChildren();
    path.forEach((frame, index) => {
      const box = this.elementOf(frame), arrow = this.arrowToParent(frame);
      mark(box, "searched");
      if (index === path.length - 1) {
        mark(box && box.querySelectorAll(".binding")[binding], "found");
      } else if (arrow) { // a copy on top, since arrows share their trunks
        const copy = /** @type {Element} */ (arrow.cloneNode(true));
        copy.setAttribute("class", "searched");
        byId("lit").append(copy);
      }
    });
  }

  /** @type {() => string} The picture as a file, with what the page's style adds written into it. */
  asSvg() {
    const world = byId("world"), copy = /** @type {HTMLElement} */ (world.cloneNode(true));
    const marked = ".current .heading, .searched *, .found";
    const copies = copy.querySelectorAll(marked);
    world.querySelectorAll(marked).forEach((element, index) => {
      for (const name of ["fill", "stroke", "stroke-width"])
        copies[index].setAttribute(name, getComputedStyle(element).getPropertyValue(name));
    });
    for (const group of copy.querySelectorAll("g[style]")) {
      group.setAttribute("transform", /** @type {SVGGElement} */ (group).style.transform.replace(/px/g, ""));
      group.removeAttribute("style");
    }
    copy.removeAttribute("style");
    const {width, height} = this.canvas;
    return `<svg xmlns="${SVG}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">` +
        `<rect width="100%" height="100%" fill="#ffffff"/>${new XMLSerializer().serializeToString(copy)}</svg>`;
  }
}
