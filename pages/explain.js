// The page that shows a program beside its closure conversion and its C.
/* global byId, reveal, textOf */
"use strict";

/** @typedef {{start: number, end: number}} Span Of the source, in bytes. */
/** @typedef {[start: number, end: number, text: string]} Piece Text, and the expression that it came from. */
/** @typedef {Span & {name: string, free: string, fate: string}} Fate */
/** @typedef {{name: string, closures: Piece[], c: Piece[], functions: Fate[]}} Level */
/** @typedef {Span & {element: HTMLElement, at: Span}} Part `at` is what must be chosen to light it. */

/** @type {{file: string, source: string, first: string, levels: Level[]}} */
const explanation = JSON.parse(byId("explanation").textContent || "");
const sourceBytes = new TextEncoder().encode(explanation.source);

/** @type {Record<string, string>} */
const lessons = {
  "-O0": "Frames: each binder makes one, and a closure is code and a frame.",
  "-Og": "Flat closures: each holds the values of its free variables.",
  "-O2": "Optimised: functions are inlined or lifted where they can be.",
};

/** @type {Map<HTMLElement, Part[]>} By pane. */
const parts = new Map();
/** @type {Span[]} Those that have code at this level, in the order of the text. */
let expressions = [];
/** @type {Span | undefined} */
let chosen;
let isHeld = false;

/** @type {(a: Span, b: Span | undefined) => boolean} */
const isSame = (a, b) => b !== undefined && a.start === b.start && a.end === b.end;
/** @type {(inner: Span, outer: Span | undefined) => boolean} */
const isWithin = (inner, outer) => outer !== undefined && inner.start >= outer.start && inner.end <= outer.end;
/** @type {(span: Span) => boolean} Not so in the library, or in a file that the program requires. */
const isInSource = span => span.start >= 0 && span.end > span.start && span.end <= sourceBytes.length;

/** @type {(span: Span | undefined, origin: HTMLElement | undefined) => void} */
function choose(span, origin) {
  chosen = span;
  for (const [pane, all] of parts) {
    const lit = all.filter(part => isWithin(part.at, span)), exact = lit.filter(part => isSame(part, span));
    for (const element of pane.querySelectorAll(".within")) element.className = "";
    for (const part of lit) part.element.className = "within";
    for (const part of pane.id === "source" ? lit : exact) part.element.className = "within exact";
    if (pane !== origin && lit.length > 0) reveal(pane, (exact[0] || lit[0]).element);
  }
}

/** @type {(pane: HTMLElement, element: HTMLElement, span: Span, at: Span) => void} */
function addPart(pane, element, span, at) {
  (parts.get(pane) || []).push({start: span.start, end: span.end, at, element});
  element.addEventListener("mouseenter", () => isHeld || choose(span, pane));
  element.addEventListener("click", () => {
    isHeld = !(isHeld && isSame(span, chosen));
    choose(span, pane);
  });
  pane.append(element);
}

/** @type {(tag: string, textContent: string) => HTMLElement} */
const elementOf = (tag, textContent) => Object.assign(document.createElement(tag), {textContent});

/** @type {(id: string) => HTMLElement} */
function emptied(id) {
  byId(id).replaceChildren();
  parts.set(byId(id), []);
  return byId(id);
}

/** @type {(pane: HTMLElement, pieces: Piece[]) => void} */
function showListing(pane, pieces) {
  for (const [start, end, text] of pieces) {
    if (isInSource({start, end})) addPart(pane, elementOf("span", text), {start, end}, {start, end});
    else pane.append(text);
  }
}

/** @type {(pane: HTMLElement) => void} Each stretch between two ends belongs to the innermost expression. */
function showSource(pane) {
  const cuts = [...new Set([0, sourceBytes.length, ...expressions.flatMap(span => [span.start, span.end])])];
  /** @type {Span[]} */
  const open = [];
  let next = 0;
  cuts.sort((a, b) => a - b).slice(1).forEach((end, index) => {
    const start = cuts[index], text = textOf(sourceBytes, start, end);
    while (next < expressions.length && expressions[next].start <= start) open.push(expressions[next++]);
    while (open.length > 0 && open[open.length - 1].end <= start) open.pop();
    if (open.length > 0) addPart(pane, elementOf("span", text), open[open.length - 1], {start, end});
    else pane.append(text);
  });
}

/** @type {(pane: HTMLElement, functions: Fate[]) => void} */
function showFunctions(pane, functions) {
  for (const fate of functions) {
    const item = elementOf("li", fate.name);
    item.append(elementOf("span", fate.free ? `free: ${fate.free}` : "no free variables"),
                elementOf("span", fate.fate));
    addPart(pane, item, fate, fate);
  }
}

/** @type {(level: Level) => Span[]} */
function expressionsOf(level) {
  const spans = [...level.c, ...level.closures].map(([start, end]) => ({start, end}));
  return [...spans, ...level.functions].filter(isInSource).sort((a, b) => a.start - b.start || b.end - a.end)
      .filter((span, index, all) => !isSame(span, all[index - 1]));
}

/** @type {(level: Level) => void} */
function showLevel(level) {
  for (const button of byId("levels").children)
    button.setAttribute("aria-pressed", String(button.textContent === level.name));
  byId("lesson").textContent = lessons[level.name];
  expressions = expressionsOf(level);
  const scrolled = byId("source").scrollTop;
  showSource(emptied("source"));
  showFunctions(emptied("functions"), level.functions);
  showListing(emptied("closures"), level.closures);
  showListing(emptied("c"), level.c);
  byId("source").scrollTop = scrolled;
  const firstCode = byId("c").querySelector("span");
  if (firstCode) reveal(byId("c"), firstCode);
  choose(chosen, undefined);
}

/** @type {(direction: number) => void} */
function chooseNeighbour(direction) {
  const index = expressions.findIndex(span => isSame(span, chosen)) + direction;
  choose(expressions[Math.max(0, Math.min(expressions.length - 1, index))], undefined);
  isHeld = true;
}

// A program too large for flat closures gets frames at every level, and shows them once.
const levels = explanation.levels.filter(
    (level, index, all) => all.findIndex(other => other.name === level.name) === index);
for (const level of levels)
  byId("levels").appendChild(elementOf("button", level.name)).addEventListener("click", () => showLevel(level));
document.addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const level = levels.find(({name}) => name === `-O${event.key.toLowerCase()}`);
  if (level) showLevel(level);
  if (event.key === "Escape") isHeld = false;
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
  event.preventDefault();
  chooseNeighbour(event.key === "ArrowLeft" ? -1 : 1);
});
byId("file").textContent = explanation.file;
document.title = `${explanation.file} in C`;
showLevel(levels.find(({name}) => name === explanation.first) || levels[0]);
