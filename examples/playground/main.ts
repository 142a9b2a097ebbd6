/// <reference lib="dom" />

/** Shows where each character of a result came from, and how a change goes back. */

import {
  applyEdits,
  diagnose,
  type Edit,
  editsFor,
  formatDiagnostic,
  formatPosition,
  locate,
  type LocatedString,
  realign,
  slice,
  spanOf,
} from "@runic/magicstring";
import { Pane } from "./pane.ts";
import { STEPS } from "./steps.ts";

/** The offsets in the source that one unit of the result came from. */
interface Unit {
  start: number;
  end: number;
  kind: "copied" | "replaced" | "inserted";
}

const source = new Pane("source");
const result = new Pane("result");
const steps = document.querySelector("fieldset")!;
const report = document.getElementById("report")!;
const editList = document.getElementById("edits")!;
const applyButton = document.querySelector("button")!;

let file: LocatedString;
/** What the steps made of the file, and the same after the user's changes. */
let made: LocatedString;
let shown: LocatedString;
let units: Unit[] = [];
let edits: Edit[] = [];
/** The pane in which the user last selected. */
let active: Pane | undefined;

function runSteps(): void {
  file = locate(source.box.value, { source: "menu.md" });
  const checked = steps.querySelectorAll<HTMLInputElement>(":checked");
  made = [...checked].reduce((text, { value }) => STEPS[value]!(text), file);
  result.box.value = `${made}`;
  readResult();
}

function readResult(): void {
  shown = realign(made, result.box.value);
  units = Array.from({ length: shown.length }, (_, index) => {
    const { start: { offset: start }, end: { offset: end } } = spanOf(
      slice(shown, index, index + 1),
    );
    return {
      start,
      end,
      kind: start === end
        ? "inserted"
        : file.slice(start, end) === shown[index]
        ? "copied"
        : "replaced",
    };
  });
  showEdits();
  showSelection();
}

function showEdits(): void {
  edits = [];
  try {
    edits = editsFor(made, result.box.value);
    editList.textContent = edits.map(({ span: { start, end }, text }) =>
      `${formatPosition(start)}  ${
        JSON.stringify(file.slice(start.offset, end.offset))
      } → ${JSON.stringify(text)}`
    ).join("\n") || "Change the result to see them.";
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    editList.textContent = error.message;
  }
  applyButton.disabled = edits.length === 0;
}

function showSelection(): void {
  const [start, end] = active?.selection ?? [0, 0];
  const isPicked = units.map((unit, index) =>
    active === result
      ? index >= start && index < end
      : unit.kind !== "inserted" && unit.start < end && unit.end > start
  );
  const isPickedInFile = new Uint8Array(file.length);
  if (active === source) isPickedInFile.fill(1, start, end);
  else {units.forEach((unit, index) =>
      isPicked[index] && isPickedInFile.fill(1, unit.start, unit.end)
    );}
  source.paint((index) => isPickedInFile[index] ? "picked" : "");
  result.paint((index) =>
    `${units[index]!.kind}${isPicked[index] ? " picked" : ""}`
  );

  const first = isPicked.indexOf(true);
  const last = isPicked.lastIndexOf(true);
  if (first < 0) {
    report.textContent = start < end
      ? "The steps deleted this text."
      : "Select text on either side.";
    return;
  }
  const isInserted = units.slice(first, last + 1).every(({ kind }) =>
    kind === "inserted"
  );
  const message = isInserted
    ? "The selection was inserted here"
    : "The selection is from here";
  report.textContent = formatDiagnostic(
    diagnose(slice(shown, first, last + 1), message, { severity: "info" }),
  );
}

source.box.addEventListener("input", runSteps);
steps.addEventListener("change", runSteps);
result.box.addEventListener("input", readResult);
applyButton.addEventListener("click", () => {
  source.box.value = `${applyEdits(file, edits)}`;
  runSteps();
  source.box.focus();
});
document.addEventListener("selectionchange", () => {
  active = [source, result].find(({ box }) => box === document.activeElement) ??
    active;
  showSelection();
});
runSteps();
