/** Step 2: sorts the source that a change touches into its kinds. */

import { show } from "../core/messages.ts";
import type { PlacedRun } from "../track/text_runs.ts";
import type { Change } from "./change.ts";
import type { Margins } from "./margins.ts";
import {
  comparePoints,
  endOfRange,
  type Extent,
  moved,
  positionOfPoint,
  startOfRange,
  textBetween,
} from "./point.ts";
import type { Manner, Survey } from "./survey.ts";
import type { TextInSource } from "./text_in_source.ts";

/**
 * - `copy`: source that the text shows unit for unit.
 * - `spelling`: one character written in another way, as `&amp;`.
 * - `stand-in`: source that the text shows as something else, as `hole` for `${id}`.
 * - `margin`: what stands before a line, as `> `.
 * - `hidden`: any other source that the text does not show.
 */
export type Kind = "copy" | "spelling" | "stand-in" | "margin" | "hidden";

export interface Touched extends Extent {
  readonly kind: Kind;
  /** The index of the text at which it starts, or stands. */
  readonly index: number;
}

/** No character, or spelling of one, is longer. A pattern with a group would overflow the stack on what is. */
const LONGEST_SPELLING = 256;
const ONE_CHARACTER = /^(?:\r\n|.(?:[\p{M}\u{1f3fb}-\u{1f3ff}]|\u200d.)*)$/su;
/** A tag, a template's hole or a terminal's escape spells no character. */
// deno-lint-ignore no-control-regex
const NO_SPELLING = /<[a-z][\w:-]*[\s/>]|<[/!?]|\$\{|\{[{%]|\x1b/i;
/** Entities, or an escape. */
const SPELLS_SPACE = /^(?:&#?\w+;|[%=][\da-f]{2})*(?:&#?\w+|\\[^]*)?$/i;

/**
 * The source from a change's first unit to its last, in order. With `margins`,
 * which a change inside one line does not need, it ends with the margin of a
 * line whose break is the last unit.
 */
export function sortTouched(
  source: TextInSource,
  margins: Margins | undefined,
  change: Change,
): Touched[] {
  const touched: Touched[] = [];
  const add = (kind: Kind, index: number, extent: Extent) => {
    if (comparePoints(extent.from, extent.to) < 0) {
      touched.push({ kind, index, from: extent.from, to: extent.to });
    }
  };
  const marginAt = (index: number) => margins?.ownAt(index);
  for (const run of placedRuns(source, change)) {
    const { start, end } = run;
    const from = source.startOf(start)!;
    const last = touched.at(-1)?.to;
    const margin = last && marginAt(start);
    if (margin) {
      add("hidden", start, { from: last, to: margin.from });
      add("margin", start, margin);
    }
    if (last) add("hidden", start, { from: margin?.to ?? last, to: from });
    add(kindOf(source, run), start, { from, to: source.endBefore(end)! });
  }
  const margin = change.start < change.end && marginAt(change.end);
  if (margin) add("margin", change.end, margin);
  return touched;
}

/** Whether a change takes something away with it. A fix leaves all hidden text, and `editsFor` what is whole lines, or may be elsewhere in the text. */
export function isRemoved(
  survey: Survey,
  { isFix }: Manner,
  { kind, from, to }: Touched,
): boolean {
  if (kind !== "hidden") return true;
  if (isFix || !survey.order.isKept) return false;
  const [start, end] = [positionOfPoint(from), positionOfPoint(to)];
  return end.line - start.line < (start.column === 1 ? 1 : 2);
}

/** Refuses what a fix must not take away. */
export function checkTouched(
  survey: Survey,
  change: Change,
  touched: Touched[],
): void {
  const { source } = survey;
  for (const { kind, from, to } of touched) {
    if (kind === "stand-in") {
      const hidden = textBetween(from, to);
      const what = hidden === undefined ? "other text" : show(hidden);
      source.refuse(
        change,
        "hidden-text",
        `some of it only stands in for ${what}`,
      );
    }
    if (kind !== "hidden" && survey.order.isRepeated(from, to)) {
      source.refuse(change, "no-place", "the text has the same place twice");
    }
  }
}

/** Whether a range of the text is just as the source has it, as far as that is held. */
export function isOneCopy(
  source: TextInSource,
  start: number,
  end: number,
): boolean {
  return !source.runs.visit(
    (run) => {
      if (run.kind !== "copied") return true;
      const from = startOfRange(run.range);
      const written = textBetween(from, endOfRange(run.range)) ?? "";
      return !source.text.startsWith(written, run.start) ||
        (run.start > start &&
          comparePoints(
              source.endBefore(run.start)!,
              source.startOf(run.start)!,
            ) !== 0);
    },
    start,
    end,
  );
}

/** Refuses a change unless its units are in one source, in order, and no neighbour shares their place. */
function placedRuns(source: TextInSource, change: Change): PlacedRun[] {
  const runs: PlacedRun[] = [];
  const refuse = (cause: string) => source.refuse(change, "no-place", cause);
  source.runs.visit(
    (run) => {
      if (run.kind === "inserted") {
        return refuse("it has inserted text, which is in no source");
      }
      const last = runs.at(-1);
      if (last?.range === run.range) {
        runs[runs.length - 1] = { ...last, end: run.end };
        return;
      }
      const order = last
        ? comparePoints(endOfRange(last.range), startOfRange(run.range))
        : 0;
      if (Number.isNaN(order)) refuse("it has text of two sources");
      if (order > 0) refuse("its text is in another order in the source");
      runs.push(run);
    },
    change.start,
    change.end,
  );
  for (const index of runs.length > 0 ? [change.start - 1, change.end] : []) {
    const other = source.runs.placeAt(index);
    if (
      other &&
      comparePoints(endOfRange(other), startOfRange(runs[0]!.range)) > 0 &&
      comparePoints(endOfRange(runs.at(-1)!.range), startOfRange(other)) > 0
    ) refuse("the text beside it is from the same place");
  }
  return runs;
}

function kindOf(source: TextInSource, run: PlacedRun): Kind {
  if (run.kind === "copied") return "copy";
  const [from, to] = [startOfRange(run.range), endOfRange(run.range)];
  const shown = source.text.slice(run.start, run.end);
  const written = textBetween(from, to);
  // Without the source, `&amp;` cannot be told from a tag.
  const isSpelling = written === undefined
    ? comparePoints(moved(from, 1), to) === 0
    : isOneCharacter(written) ||
      (isOneCharacter(shown) && spells(written, shown));
  return isSpelling ? "spelling" : "stand-in";
}

function isOneCharacter(text: string): boolean {
  return text.length <= LONGEST_SPELLING && ONE_CHARACTER.test(text);
}

/** A space is often put in place of what is dropped, so few things spell one. Spaces and line breaks do, with their margins. */
function spells(written: string, character: string): boolean {
  if (NO_SPELLING.test(written)) return false;
  if (/\S/.test(character)) return true;
  const rest = written.replace(/[\s>]+/g, "");
  return rest.length <= LONGEST_SPELLING && SPELLS_SPACE.test(rest);
}
