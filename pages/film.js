// Unpacks the run that diagram/page.c has written into the page.
/* exported run, steps, calls, contexts, things, Film, StepKind, Key */
/* global byId */
"use strict";

/**
 * The strings that are no text of the program are tables of numbers; see unpack.
 * @type {{file: string, source: string, output: string, first: number, ended: boolean,
 *         strings: string[], looks: string[], steps: string, calls: string, contexts: string,
 *         frames: string, wide: string, narrow: string}}
 */
const run = JSON.parse(byId("run").textContent || "");

/**
 * Each number is its difference from the one above it, with the sign in its lowest bit. A letter
 * holds five bits, and its sixth says that more follow.
 * @type {(text: string, columns: number) => number[][]}
 */
function unpack(text, columns) {
  const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const rows = [];
  let above = new Array(columns).fill(0);
  for (let at = 0; at < text.length; rows.push(above)) {
    above = above.map(number => {
      let bits = 0;
      for (let letter = 32, weight = 1; letter >= 32; weight *= 32) {
        letter = letters.indexOf(text[at++]);
        bits += (letter % 32) * weight;
      }
      return number + (bits % 2 ? -(bits + 1) / 2 : bits / 2);
    });
  }
  return rows;
}

const StepKind = {PLAIN: 0, TRIVIAL: 1, LOOKUP: 2, UNBOUND: 3, CALL: 4};

/** A key is a number times KINDS, plus its kind. A box's number is that of its thing. */
const Key = {BOX: 0, PARENT: 2, CANVAS: 4, KINDS: 5};

/** Positions in the source and the output count bytes. Only a lookup has a home and a binding. */
const steps = unpack(run.steps, 10).map(
    ([kind, start, length, note, frame, call, context, printed, home, binding]) =>
      ({kind, start, length, note: run.strings[note], frame, call, context, printed, home, binding}));

/** These three are numbered from 1. */
const calls = unpack(run.calls, 3).map(([caller, text, ended]) => ({caller, text: run.strings[text], ended}));
const contexts = unpack(run.contexts, 3).map(
    ([outer, before, after]) => ({outer, before: run.strings[before], after: run.strings[after]}));
const things = unpack(run.frames, 2).map(([parent, number]) => ({parent, number}));

/** @typedef {{width: number, height: number, shapes: number[]}} Look */
/** @typedef {{key: number, look: Look, x: number, y: number, from: number, until: number}} Placement */

const SQUARE = 10; // pixels

/** @type {Look[]} */
const looks = run.looks.map(text => {
  const [width, height, ...shapes] = unpack(text, 1).map(row => row[0]);
  return {width: width * SQUARE, height: height * SQUARE, shapes};
});

/** Every scene of the run, as the steps from and until which each box and arrow is at a place. */
class Film {
  /** @param {string} text */
  constructor(text) {
    /** @type {Placement[]} */
    this.placements = [];
    this.largest = {width: 0, height: 0};
    /** @type {Map<number, Placement>} */
    const latest = new Map();
    for (const [from, key, look, x, y] of unpack(text, 5)) {
      const earlier = latest.get(key);
      if (earlier) earlier.until = Math.min(earlier.until, from);
      if (look === 0) continue;
      const placement = {key, look: looks[look - 1], x: x * SQUARE, y: y * SQUARE, from, until: Infinity};
      latest.set(key, placement);
      this.placements.push(placement);
      if (key !== Key.CANVAS) continue;
      this.largest.width = Math.max(this.largest.width, placement.look.width);
      this.largest.height = Math.max(this.largest.height, placement.look.height);
    }
  }

  /** @type {(step: number) => Map<number, Placement>} By key. */
  sceneAt(step) {
    const scene = new Map();
    for (const placement of this.placements) {
      if (placement.from > step) break;
      if (step < placement.until) scene.set(placement.key, placement);
    }
    return scene;
  }
}
