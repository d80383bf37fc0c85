// The page that steps through a run: its panes, its buttons and its keys.
/* global byId, reveal, textOf, run, steps, calls, contexts, things, Film, StepKind, Stage, Camera */
"use strict";

const SHOWN_CALLS = 40, SHOWN_LAYERS = 24, SHOWN_OUTPUT = 4000, NARROW_SCREEN = 560, PAN = 60;

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const everyStep = /** @type {HTMLInputElement} */ (byId("every"));
const sourceBytes = new TextEncoder().encode(run.source);
const outputBytes = new TextEncoder().encode(run.output);
const lastStep = steps.length - 1;
const stage = new Stage(), camera = new Camera();

/** @type {{wide?: Film, narrow?: Film}} Each is unpacked when it is first needed. */
const films = {};
let current = 0;

/** @type {() => Film} */
function film() {
  const name = camera.room().width < NARROW_SCREEN ? "narrow" : "wide";
  return (films[name] = films[name] || new Film(run[name]));
}

/** @type {(pane: HTMLElement, before: string, marked: string, after: string) => void} */
function showMarked(pane, before, marked, after) {
  const mark = document.createElement("mark");
  mark.textContent = marked;
  pane.replaceChildren(before, mark, after);
  reveal(pane, mark);
}

/** @type {(context: number) => void} */
function showPending(context) {
  let before = "", after = "";
  for (let layers = 0; context > 0; context = contexts[context - 1].outer) {
    if (layers++ === SHOWN_LAYERS) {
      [before, after] = [`... ${before}`, `${after} ...`];
      break;
    }
    before = contexts[context - 1].before + before;
    after += contexts[context - 1].after;
  }
  showMarked(byId("pending"), before, run.ended && current === lastStep ? "" : "\u25A1", after);
}

/** @type {(call: number) => void} */
function showCalls(call) {
  const texts = [];
  for (; call > 0; call = calls[call - 1].caller) texts.push(calls[call - 1].text);
  if (texts.length > SHOWN_CALLS) texts.splice(SHOWN_CALLS, Infinity, `and ${texts.length - SHOWN_CALLS} more`);
  byId("calls").replaceChildren();
  for (const text of texts) byId("calls").appendChild(document.createElement("li")).textContent = text;
}

/** @type {(printed: number) => void} */
function showOutput(printed) {
  const pane = byId("output"), end = Math.min(printed, outputBytes.length);
  const start = Math.max(0, end - SHOWN_OUTPUT);
  pane.textContent = (start ? "..." : "") + textOf(outputBytes, start, end) + (end < printed ? "..." : "");
  pane.scrollTop = pane.scrollHeight;
}

/** @type {(frame: number, home: number) => number[]} Up to `home`, or else to the empty environment. */
function framesOutwards(frame, home) {
  const frames = [frame];
  while (frame !== home && frame !== 0) frames.push((frame = things[frame - 1].parent));
  return frames;
}

/** @type {(path: number[]) => string} */
function pathText(path) {
  const names = path.map(frame => (frame ? `E${things[frame - 1].number}` : "empty"));
  if (names.length > 6) names.splice(3, names.length - 5, "...");
  return names.length ? `looks in ${names.join(" \u2192 ")}` : "";
}

/** @type {() => void} */
function showPicture() {
  const {kind, frame, home, binding} = steps[current];
  const path = kind === StepKind.LOOKUP ? framesOutwards(frame, home)
      : kind === StepKind.UNBOUND ? framesOutwards(frame, 0) : [];
  const isOver = run.ended && current === lastStep;
  stage.show(film().sceneAt(current));
  stage.light(isOver ? 0 : frame, path, kind === StepKind.LOOKUP ? binding : -1);
  byId("lookup").textContent = pathText(path);
  const wanted = [frame, ...path.slice(1).slice(-1), ...framesOutwards(frame, 0).slice(1, 4)];
  camera.follow(wanted.flatMap(number => stage.areasOf(number)), stage.canvas, film().largest);
}

/**
 * @param {number} number
 * @param {boolean} glides
 */
function go(number, glides = true) {
  current = Math.max(0, Math.min(lastStep, number));
  const step = steps[current], end = step.start + step.length;
  document.body.classList.toggle("gliding", glides);
  slider.value = String(current);
  byId("count").textContent = `step ${current} of ${lastStep}`;
  byId("note").textContent = byId("note").title = step.note;
  byId("out").setAttribute("aria-disabled", String(!step.call));
  showCalls(step.call);
  showOutput(step.printed);
  showPending(step.context);
  showMarked(byId("source"), textOf(sourceBytes, 0, step.start), textOf(sourceBytes, step.start, end),
             textOf(sourceBytes, end));
  showPicture();
}

/** @type {(direction: number) => number} Passes by the steps that say nothing, as "1 gives 1". */
function neighbour(direction) {
  let number = current + direction;
  while (!everyStep.checked && steps[number] && steps[number].kind === StepKind.TRIVIAL) number += direction;
  return number;
}

/** @type {(call: number) => number} A call that is returning leads to the end of its caller. */
function endOf(call) {
  while (call && calls[call - 1].ended <= current) call = calls[call - 1].caller;
  return call ? calls[call - 1].ended : lastStep;
}

/** @type {() => number} Over the call that is just beginning, or that the next step would begin. */
function over() {
  const next = Math.min(neighbour(1), lastStep);
  const start = [steps[current], steps[next]].find(step => step.kind === StepKind.CALL);
  return start ? endOf(start.call) : next;
}

/** @type {() => number} */
function nextCall() {
  const found = steps.findIndex((step, number) => number > current && step.kind === StepKind.CALL);
  return found < 0 ? lastStep : found;
}

/** @type {() => void} */
function save() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([stage.asSvg()], {type: "image/svg+xml"}));
  link.download = `step-${current}.svg`;
  link.click();
}

/** @type {(factor: number) => void} */
function zoom(factor) {
  camera.zoom(factor);
  showPicture();
}

/** @type {[button: string, keys: string[], action: () => void][]} */
const commands = [
  ["first", ["Home"], () => go(0)],
  ["back", ["ArrowLeft"], () => go(neighbour(-1))],
  ["forward", ["ArrowRight"], () => go(neighbour(1))],
  ["over", ["o", "O"], () => go(over())],
  ["out", ["ArrowUp"], () => go(steps[current].call ? endOf(steps[current].call) : current)],
  ["next-call", ["ArrowDown"], () => go(nextCall())],
  ["last", ["End"], () => go(lastStep)],
  ["zoom-in", ["+", "="], () => zoom(1.25)],
  ["zoom-out", ["-"], () => zoom(0.8)],
  ["fit", ["0"], () => camera.fit(stage.canvas)],
  ["save", [], save],
  ["help", ["?"], () => byId("keys").toggleAttribute("hidden")],
];

/** @type {Record<string, [number, number] | undefined>} */
const pans = {ArrowLeft: [PAN, 0], ArrowRight: [-PAN, 0], ArrowUp: [0, PAN], ArrowDown: [0, -PAN]};

for (const [button, , action] of commands) byId(button).addEventListener("click", action);
document.addEventListener("keydown", event => {
  const command = commands.find(([, keys]) => keys.includes(event.key)), pan = pans[event.key];
  if (!command || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (pan && event.shiftKey) camera.pan(...pan);
  else command[2]();
});
slider.max = String(lastStep);
slider.addEventListener("input", () => go(Number(slider.value), false));
window.addEventListener("resize", () => go(current, false));
byId("file").textContent = run.file;
document.title = `Environments of ${run.file}`;
go(run.first, false);
