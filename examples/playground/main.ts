/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** Shows where each character of a result came from, and how a change goes back. */

import {
  applyEdits,
  type Edit,
  formatPosition,
  quote,
  truncate,
} from "@runic/magicstring";
import { store, stored, type Work, WorkHistory } from "./history.ts";
import { Pane } from "./pane.ts";
import { type Kind, type Note, Places, type Stretch } from "./places.ts";
import { Reading } from "./reading.ts";
import type { Steps } from "./steps.ts";

const MOST_EDITS_LISTED = 100;
/** About the width of a character in a frame. */
const COLUMN_PIXELS = 8.4;

const source = new Pane("source");
const result = new Pane("result");
const stepBoxes = [...document.querySelectorAll("input")];
const element = (id: string) => document.getElementById(id)!;
const button = (id: string) => element(id) as HTMLButtonElement;
const history = new WorkHistory();

let work: Work;
let reading: Reading;
let places: Places;
let edits: Edit[] = [];
/** The work as Apply, Undo or the like left it. Until it changes, Ctrl+Z is ours and not the box's. */
let milestone: Work | undefined;
/** The pane in which the user last selected. */
let active: Pane | undefined;

/** Runs the steps, and puts everything on the page. `changed` is a result that the user edited. */
function load(text: string, steps: Steps, changed?: string): void {
  reading = new Reading(text, steps);
  const { file, made } = reading;
  work = { source: text, steps, result: changed ?? `${made}` };
  for (const box of stepBoxes) box.checked = steps.includes(box.value);
  // A new value has moved the caret, which is no selection of the user's.
  if (active?.box !== document.activeElement) active = undefined;
  source.show(text);
  show(new Places(file, made, work.result));
}

function show(next: Places): void {
  places = next;
  result.show(work.result);
  paintKinds();
  showSelection();
  showEdits();
}

async function showEdits(): Promise<void> {
  const outcome = places.hasChanges ? await reading.writeBack(work.result) : [];
  edits = Array.isArray(outcome) ? outcome : [];
  button("apply").disabled = edits.length === 0;
  if (!Array.isArray(outcome)) {
    const message = `Refused. ${outcome.message}`;
    say("edits", "refusal", { ...outcome, message });
  } else if (edits.length === 0) {
    say("edits", "hint", { message: "Change the result to see them." });
  } else say("edits", "", { message: "", frame: listEdits() });
}

function listEdits(): string {
  const short = (text: string) => quote(truncate(text, 80));
  const lines = edits.slice(0, MOST_EDITS_LISTED).map(({ span, old, text }) =>
    `${formatPosition(span.start)}  ${short(old!)} → ${short(text)}`
  );
  const rest = edits.length - lines.length;
  return lines.join("\n") + (rest > 0 ? `\nand ${rest} more` : "");
}

/** Says what the selection is on the other side, and brings that into view. */
function showSelection(): void {
  const selection = active?.selection ?? [0, 0];
  if (selection[0] === selection[1]) {
    say("report", "hint", { message: "Select text on either side." });
  } else if (active === source) {
    say("report", "", places.describeSource(selection));
  } else say("report", "", places.describeResult(selection));
  if (active) (active === source ? result : source).reveal(matchOf(active));
  paintSelection();
}

/** Where a pane's selection starts in the other pane. */
function matchOf(pane: Pane): number {
  return pane === source
    ? places.inResult(pane.selection)[0]
    : places.offsetOf(pane.selection[0]);
}

/** Only what is in view is painted, so a long text costs no more than a short one. */
function paintSelection(): void {
  const selection = active?.selection ?? [0, 0];
  const inResult = active === source ? places.inResult(selection) : selection;
  result.paint("picked", [overlap(inResult, result.visible)]);
  source.paint(
    "picked",
    active === source
      ? [overlap(selection, source.visible)]
      : places.inSource(overlap(selection, places.inResult(source.visible))),
  );
}

function paintKinds(): void {
  const runs: Record<Kind, Stretch[]> = {
    copied: [],
    replaced: [],
    inserted: [],
  };
  const [start, end] = result.visible;
  for (let index = start; index < end; index++) {
    const ofKind = runs[places.kindAt(index)];
    const last = ofKind.at(-1);
    if (last?.[1] === index) last[1]++;
    else ofKind.push([index, index + 1]);
  }
  for (const [kind, ofKind] of Object.entries(runs)) result.paint(kind, ofKind);
}

function overlap(a: Stretch, b: Stretch): Stretch {
  const start = Math.max(a[0], b[0]);
  return [start, Math.max(start, Math.min(a[1], b[1]))];
}

function say(id: string, style: "" | "hint" | "refusal", note: Note): void {
  const box = element(id);
  box.className = `note ${style}`;
  box.querySelector("p")!.textContent = note.message;
  const frame = box.querySelector("pre")!;
  frame.textContent = note.frame ?? "";
  // In a long line, the carets may be far to the right.
  const indent = /^ +\| +(?=\^)/m.exec(frame.textContent)?.[0].length ?? 0;
  frame.scrollLeft = indent * COLUMN_PIXELS - frame.clientWidth * 0.7;
}

/** Follows whatever overwrote the user's work, or brought it back. */
function announce(message: string): void {
  milestone = work;
  element("notice").textContent = message;
  button("undo").disabled = !history.can("undo");
  button("redo").disabled = !history.can("redo");
}

/** The result is made anew, so changes to it must make way. */
function startOver(cause: string): void {
  const [before, hadChanges] = [work, places.hasChanges];
  load(source.box.value, checkedSteps());
  if (!hadChanges) return;
  history.keep(before);
  announce(
    `${cause}, so your changes to the result were put aside. Undo brings them back.`,
  );
}

function checkedSteps(): Steps {
  return stepBoxes.filter((box) => box.checked).map((box) => box.value);
}

function go(way: "undo" | "redo"): void {
  const { source, steps, result } = history.go(way, work);
  load(source, steps, result);
  announce(way === "undo" ? "Undone." : "Redone.");
}

source.box.addEventListener("input", (event) => {
  // When an input method inserts a text, Chromium sends an event for each line.
  if (source.box.value === work.source) return;
  const isOneKey = ((event as InputEvent).data?.length ?? 0) < 10;
  if (isOneKey) result.rest();
  startOver("The source changed");
});
for (const box of stepBoxes) {
  box.addEventListener("change", () => startOver("The steps changed"));
}
result.box.addEventListener("input", () => {
  if (result.box.value === work.result) return;
  work = { ...work, result: result.box.value };
  element("notice").textContent = "";
  show(new Places(places.file, places.made, work.result));
});
button("apply").addEventListener("click", () => {
  const { offset } = edits[0]!.span.start;
  history.keep(work);
  load(`${applyEdits(places.file, edits)}`, work.steps);
  source.reveal(offset);
  announce("Applied to the source.");
  // A disabled button cannot keep the focus.
  button("undo").focus();
});
for (const [way, back] of [["undo", "redo"], ["redo", "undo"]] as const) {
  button(way).addEventListener("click", () => {
    go(way);
    if (!history.can(way)) button(back).focus();
  });
}
document.addEventListener("keydown", (event) => {
  const way = event.shiftKey ? "redo" : "undo";
  const isUndoKey = (event.ctrlKey || event.metaKey) && /^z$/i.test(event.key);
  if (!isUndoKey || work !== milestone || !history.can(way)) return;
  event.preventDefault();
  go(way);
});
for (const type of ["selectionchange", "focusin"]) {
  document.addEventListener(type, () => {
    const pane = [source, result].find(({ box }) =>
      box === document.activeElement
    );
    if (!pane) return;
    active = pane;
    showSelection();
  });
}
// Tab goes on to the match, and not to wherever the other caret was left.
for (const [from, to] of [[source, result], [result, source]] as const) {
  from.box.addEventListener("keydown", ({ key }) => {
    if (key !== "Tab") return;
    const index = matchOf(from);
    to.box.setSelectionRange(index, index);
  });
}
for (const { scroller } of [source, result]) {
  const repaint = () => {
    if (scroller === result.scroller) paintKinds();
    paintSelection();
  };
  scroller.addEventListener("scroll", repaint);
  new ResizeObserver(repaint).observe(scroller);
}
// The boxes have `autocomplete="off"`: a browser would refill only some, and unseen by this script.
addEventListener(
  "beforeunload",
  (event) => store(work) || event.preventDefault(),
);
addEventListener("pagehide", () => store(work));

const last = stored();
load(
  last?.source ?? source.box.value,
  last?.steps ?? checkedSteps(),
  last?.result,
);
