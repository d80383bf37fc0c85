// Which part of the picture is on the screen: following the run, zooming and panning.
/* exported Camera */
/* global byId */
"use strict";

const READABLE = 11 / 13; // the scale at which text has 11 pixels
const LEAST_FOLLOWING = 0.65, MOST_FOLLOWING = 1.4, LEAST_ZOOM = 0.05, MOST_ZOOM = 4;
const BORDER = 20, TOOLS_HEIGHT = 40; // pixels

/** @type {(number: number, least: number, most: number) => number} */
const clamp = (number, least, most) => Math.max(least, Math.min(most, number));

/** @type {(areas: Area[]) => Area} */
function around(areas) {
  const x = Math.min(...areas.map(area => area.x)) - BORDER;
  const y = Math.min(...areas.map(area => area.y)) - BORDER;
  return {
    x, y,
    width: Math.max(...areas.map(area => area.x + area.width)) + BORDER - x,
    height: Math.max(...areas.map(area => area.y + area.height)) + BORDER - y,
  };
}

class Camera {
  constructor() {
    this.screen = byId("picture");
    this.x = 0; // where the picture's corner is on the screen
    this.y = 0;
    this.scale = 1;
    this.isZoomed = false; // by the reader, so its scale stays
    /** @type {Map<number, {x: number, y: number}>} */
    this.pointers = new Map();
    this.screen.addEventListener("wheel", event => this.onWheel(event), {passive: false});
    this.screen.addEventListener("pointerdown", event => {
      this.screen.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, {x: event.clientX, y: event.clientY});
    });
    this.screen.addEventListener("pointermove", event => this.onDrag(event));
    this.screen.addEventListener("lostpointercapture", event => this.pointers.delete(event.pointerId));
  }

  /** @type {(glides: boolean) => void} */
  apply(glides) {
    byId("world").style.transition = glides ? "" : "none";
    byId("world").style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  /** @type {() => {width: number, height: number}} */
  room() {
    const {width, height} = this.screen.getBoundingClientRect();
    return {width, height: Math.max(height - TOOLS_HEIGHT, height / 2)};
  }

  /** @type {(size: {width: number, height: number}) => number} */
  scaleToFit(size) {
    const room = this.room();
    return Math.min(room.width / size.width, room.height / size.height);
  }

  /** @type {(area: Area) => void} Moves no further than it must. */
  bringIn(area) {
    const room = this.room();
    this.x = Math.max(-area.x * this.scale, Math.min(this.x, room.width - (area.x + area.width) * this.scale));
    this.y = Math.max(-area.y * this.scale, Math.min(this.y, room.height - (area.y + area.height) * this.scale));
  }

  /**
   * Shows the first of `areas`, and as many of the others as it can. The scale suits the largest
   * scene of the run, so that it seldom changes.
   * @type {(areas: Area[], canvas: Area, largest: {width: number, height: number}) => void}
   */
  follow(areas, canvas, largest) {
    if (!this.isZoomed) {
      this.scale = clamp(this.scaleToFit(largest), READABLE, MOST_FOLLOWING);
      const needed = areas.length ? this.scaleToFit(around(areas.slice(0, 2))) : Infinity;
      if (needed >= LEAST_FOLLOWING) this.scale = Math.min(this.scale, needed);
    }
    const room = this.room();
    this.x = clamp(this.x, Math.min(0, room.width - canvas.width * this.scale), 0);
    this.y = clamp(this.y, Math.min(0, room.height - canvas.height * this.scale), 0);
    for (let count = Math.min(areas.length, 4); count > 0; count--) {
      const area = around(areas.slice(0, count));
      if (count === 1 || this.scaleToFit(area) >= this.scale) this.bringIn(area);
    }
    this.apply(true);
  }

  /** @type {(canvas: Area) => void} The next step follows the run again. */
  fit(canvas) {
    this.scale = Math.min(this.scaleToFit(canvas), MOST_FOLLOWING);
    this.x = this.y = 0;
    this.isZoomed = false;
    this.apply(true);
  }

  /** @type {(x: number, y: number) => void} */
  pan(x, y) {
    this.x += x;
    this.y += y;
    this.apply(false);
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [at] The point of the window that stays where it is.
   */
  zoom(factor, at) {
    const frame = this.screen.getBoundingClientRect();
    const x = at ? at.x - frame.x : 0, y = at ? at.y - frame.y : 0;
    const scale = clamp(this.scale * factor, LEAST_ZOOM, MOST_ZOOM);
    this.x = x - (x - this.x) * scale / this.scale;
    this.y = y - (y - this.y) * scale / this.scale;
    this.scale = scale;
    this.isZoomed = true;
    this.apply(!at);
  }

  /** @type {(event: WheelEvent) => void} A pinch on a touchpad comes as a wheel with Ctrl. */
  onWheel(event) {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey)
      this.zoom(Math.exp(-clamp(event.deltaY, -25, 25) / 120), {x: event.clientX, y: event.clientY});
    else this.pan(-event.deltaX, -event.deltaY);
  }

  /** @type {(event: PointerEvent) => void} One finger pans, and two pinch. */
  onDrag(event) {
    const from = this.pointers.get(event.pointerId), to = {x: event.clientX, y: event.clientY};
    if (!from) return;
    const other = [...this.pointers.values()].find(pointer => pointer !== from);
    this.pointers.set(event.pointerId, to);
    if (!other) this.pan(to.x - from.x, to.y - from.y);
    else this.zoom(Math.hypot(to.x - other.x, to.y - other.y) / (Math.hypot(from.x - other.x, from.y - other.y) || 1),
                   other);
  }
}
