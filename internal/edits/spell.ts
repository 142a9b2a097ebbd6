/** Step 3: spells a change's new text, with its escapes, margins and line breaks, and says where it goes. */

import { AROUND_BREAKS, type Change, isBreakUnit } from "./change.ts";
import { hiddenBefore, isSpaces, tailOf } from "./line_ends.ts";
import { mustEndLine } from "./margin_marks.ts";
import {
  breakNear,
  comparePoints,
  type Extent,
  isSourceEnd,
  isWholeSource,
  moved,
  type Point,
  positionOfPoint,
  textAfter,
  textBetween,
} from "./point.ts";
import { checkTouched, isRemoved, sortTouched, type Touched } from "./sort.ts";
import type { Manner, Survey } from "./survey.ts";
import { escapeWith } from "./syntax.ts";

/** New text for a range of a source. */
export interface Patch extends Extent {
  readonly text: string;
}

const WORD_UNIT = /[\p{L}\p{N}]/u;

/** Whether no margin can be concerned, so that the text's rows need not be known. */
export function staysInLine({ source }: Survey, change: Change): boolean {
  const { start, end, text } = change;
  const { text: old } = source;
  if (change.swapsBreak) return true;
  if (/[\r\n]/.test(old.slice(start, end) + text)) return false;
  if (start < end && source.followsSourceBreak(end)) return false;
  const [from, to] = [source.startOf(start), source.endBefore(end)];
  if (from && to && positionOfPoint(from).line < positionOfPoint(to).line) {
    return false;
  }
  return !source.startsLine(start) ||
    (/\S/.test(old[start] ?? "") && /\S/.test(text[0] ?? old[end] ?? ""));
}

/** For a change that `staysInLine`. */
export function spellInLine(
  survey: Survey,
  manner: Manner,
  change: Change,
): Patch[] {
  const touched = sortTouched(survey.source, undefined, change);
  if (manner.isFix) checkTouched(survey, change, touched);
  const at = touched[0]?.from ?? pointOfInsertion(survey, manner, change);
  return [
    { from: at, to: at, text: escapeWith(manner.syntax, change.text) },
    ...touched.filter((each) => isRemoved(survey, manner, each)).map(removing),
  ];
}

/** For a change that adds, removes, joins, empties or fills lines. */
export function spellLines(
  survey: Survey,
  manner: Manner,
  change: Change,
): Patch[] {
  return new LineSpeller(survey, manner, change).spell();
}

function removing({ from, to }: Extent): Patch {
  return { from, to, text: "" };
}

/** Just after the unit before it. But after the margin at the start of a line, and with the word that it becomes the start of. */
function pointOfInsertion(
  survey: Survey,
  { isFix }: Manner,
  change: Change,
): Point {
  const { source } = survey;
  const { start, text } = change;
  const [before, after] = [source.endBefore(start), source.startOf(start)];
  const startsWord = isFix && !WORD_UNIT.test(source.text[start - 1] ?? "") &&
    WORD_UNIT.test(source.text[start] ?? "") && /^[\p{L}\p{N}]+$/u.test(text);
  const point = source.startsLine(start)
    ? after
    : startsWord
    ? after ?? before
    : before ?? after;
  if (!point) {
    source.refuse(
      change,
      "no-place",
      "it is in inserted text, which is in no source",
    );
  }
  if (isFix && survey.order.isRepeated(point!, point!)) {
    source.refuse(change, "no-place", "the text has the same place twice");
  }
  return point!;
}

/** `top` and `bottom` are the rows in which the change starts and ends. */
class LineSpeller {
  readonly #survey: Survey;
  readonly #manner: Manner;
  readonly #change: Change;
  readonly #top: number;
  readonly #bottom: number;
  /** The new lines, as they are spelled, and the breaks between them as they were given. */
  readonly #lines: string[];
  readonly #breaks: string[];
  readonly #touched: Touched[];
  /** Whether some hidden text stays where the change was. */
  readonly #leavesHidden: boolean;

  constructor(survey: Survey, manner: Manner, change: Change) {
    const { source, margins } = this.#survey = survey;
    this.#manner = manner;
    this.#change = change;
    this.#top = margins.rowAt(change.start);
    this.#bottom = margins.rowAt(change.end);
    const split = escapeWith(manner.syntax, change.text).split(AROUND_BREAKS);
    this.#lines = split.filter((_, at) => at % 2 === 0);
    this.#breaks = split.filter((_, at) => at % 2 === 1);
    this.#checkMarginsKnown();
    const touched = sortTouched(source, margins, change);
    if (manner.isFix) checkTouched(survey, change, touched);
    this.#touched = touched.filter((each) => isRemoved(survey, manner, each));
    this.#leavesHidden = this.#touched.length < touched.length;
  }

  spell(): Patch[] {
    const { source, margins } = this.#survey;
    const { start, end } = this.#change;
    const top = margins.rows[this.#top]!;
    const bottom = margins.rows[this.#bottom]!;
    const own = start === top.start ? margins.ownOf(this.#top) : undefined;
    const at = this.#pointOfNewText();
    const endsWithLine = end === bottom.start && this.#lines.at(-1) === "" &&
      !this.#leavesHidden && top.opening?.kind === bottom.opening?.kind;
    const beforeBottom = this.#touched.filter(({ index }) => index < end);

    // Whole lines for whole lines: each has its margin, and the line after is not touched.
    const lineStart = own?.from ?? this.#headThatGoes();
    const hidesAtTop = this.#manner.isFix && start < end &&
      hiddenBefore(this.#survey, this.#top);
    if (lineStart && endsWithLine && !hidesAtTop) {
      const to = start < end ? source.startOf(start)! : lineStart;
      const text = this.#join(at, this.#marginOf(0), false);
      const isSame = own && to !== lineStart && text.startsWith(own.text) &&
        comparePoints(own.to, to) === 0;
      return [
        isSame
          ? { from: to, to, text: text.slice(own.text.length) }
          : { from: lineStart, to, text },
        ...beforeBottom.map(removing),
      ];
    }

    if (
      bottom.isApart && bottom.opening!.isAfterAll &&
      this.#lines.at(-1) !== ""
    ) {
      source.refuse(
        this.#change,
        "hidden-text",
        "it has no line break to end it, and hidden lines follow",
      );
    }
    const leavesBottom = endsWithLine && this.#breaks.length > 0 &&
      this.#bottom > this.#top && margins.ownOf(this.#bottom) !== undefined;
    const margin = own && (own.label === "" ? this.#marginOf(0) : own.text);
    return [
      ...own && margin !== own.text ? [{ ...own, text: margin! }] : [],
      { from: at, to: at, text: this.#join(at, "", !leavesBottom) },
      ...this.#spacesThatGo(),
      ...(leavesBottom ? beforeBottom : this.#touched).map(removing),
      ...leavesBottom ? [] : this.#labelThatGoes(),
    ];
  }

  #checkMarginsKnown(): void {
    const { source, margins } = this.#survey;
    const { rows } = margins;
    const addsLines = this.#breaks.length > 0 &&
      this.#manner.syntax.margin === undefined;
    const needsMargins = addsLines || this.#top < this.#bottom ||
      (rows.length > 1 && this.#change.start === rows[this.#top]!.start);
    // An empty text at the start of a line may be an empty block of a quote or a list.
    const { opening } = rows[0]!;
    const isEmptyBlock = addsLines && source.text === "" &&
      opening?.prefix === "" && /[ \t>]/.test(textAfter(opening.point, 1));
    if (
      (needsMargins && margins.isUnknown) || isEmptyBlock ||
      margins.isDoubtful(this.#top)
    ) {
      this.#refuse("the margin of its lines in the source is not known");
    }
  }

  /** Where the first changed unit was, but before hidden text that must end the line. */
  #pointOfNewText(): Point {
    const { source, margins } = this.#survey;
    const { start, end } = this.#change;
    const row = margins.rows[this.#top]!;
    const own = margins.ownOf(this.#top);
    if (margins.isBlank(this.#top) && own) {
      const { prefix, point } = row.opening!;
      return own.label === "" && mustEndLine(prefix!.slice(own.text.length))
        ? own.to
        : point;
    }
    if (start < end) {
      return (start === row.end && tailOf(this.#survey, this.#top)?.from) ||
        source.startOf(start)!;
    }
    if (start > row.start || source.startOf(start)) {
      return pointOfInsertion(this.#survey, this.#manner, this.#change);
    }
    // The row is empty, or starts with inserted text.
    const hasPlace = source.runs.visit(({ range }) => !!range, start, row.end);
    const trace = source.text === ""
      ? source.runs.anchor
      : source.runs.traceAt(start);
    const point = hasPlace ? undefined : row.opening?.point ??
      (trace
        ? { origin: trace.first, index: trace.start }
        : source.endBefore(start));
    return point ??
      this.#refuse("it is in inserted text, which is in no source");
  }

  /** With the last of a text's lines, the bullet or prompt of its first goes too. */
  #headThatGoes(): Point | undefined {
    const { margins } = this.#survey;
    const { start, text } = this.#change;
    const isAll = start === 0 && text === "" &&
      margins.rows[this.#bottom]!.opening?.isAfterAll;
    return isAll ? margins.head : undefined;
  }

  /** `editsFor` takes trailing spaces away if text would follow them. */
  #spacesThatGo(): Patch[] {
    const { margins } = this.#survey;
    const { start, end } = this.#change;
    const tail = !this.#manner.isFix && start < end &&
      start === margins.rows[this.#top]!.end &&
      end < margins.rows[this.#bottom]!.end + +(this.#breaks.length > 0) &&
      tailOf(this.#survey, this.#top);
    return tail && isSpaces(tail) ? [removing(tail)] : [];
  }

  /** To `editsFor`, the label of a line that is joined to another is part of its margin. */
  #labelThatGoes(): Patch[] {
    const { margins } = this.#survey;
    const own = this.#bottom > this.#top &&
      this.#change.end === margins.rows[this.#bottom]!.start &&
      margins.ownOf(this.#bottom);
    return own && own.label !== ""
      ? [removing({ from: own.to, to: moved(own.to, own.label.length) })]
      : [];
  }

  /** The new lines after `first`, with their breaks and margins. */
  #join(at: Point, first: string, lastHasMargin: boolean): string {
    const lines = this.#lines;
    const last = lines.length - 1;
    if (last === 0) return lines[0] === "" ? "" : first + lines[0];
    const lineBreak = this.#lineBreak(at);
    return lines.map((line, number) => {
      if (number === 0) return first + line;
      const margin = number < last || lastHasMargin
        ? this.#marginOf(number)
        : "";
      return (lineBreak ?? this.#breaks[number - 1]) + margin + line;
    }).join("");
  }

  /** The margin of one of the new lines, by its number. */
  #marginOf(number: number): string {
    const { margins } = this.#survey;
    const { start, end } = this.#change;
    const [top, bottom] = [this.#top, this.#bottom];
    const isLast = number === this.#lines.length - 1;
    const first = this.#firstOf(number);
    if (isLast && number > 0 && first === undefined && this.#endsSource()) {
      return "";
    }
    const lastChanged = end === margins.rows[bottom]!.start && bottom > top
      ? bottom - 1
      : bottom;
    const row = isLast && number > 0
      ? bottom
      : Math.min(top + number, lastChanged);
    const own = row === top + number && start < end && margins.ownOf(row);
    // A line that was blank, and still is, stays as it was.
    if (own && own.text !== "" && first === undefined && margins.isBlank(row)) {
      return own.text;
    }
    const given = this.#manner.syntax.margin;
    const isNew = number > 0 || margins.isBlank(top) ||
      (!isLast && start === end && this.#lines.at(-1) === "");
    if (given === undefined || !isNew) return margins.marginFor(row, first);
    return first === undefined ? given.trimEnd() : given;
  }

  /** What one of the new lines starts with, unless it is blank. Hidden text may start with a space. */
  #firstOf(number: number): string | undefined {
    const { source, margins } = this.#survey;
    const { start, end } = this.#change;
    const first = this.#lines[number]![0];
    if (first !== undefined) return first;
    const isLast = number === this.#lines.length - 1;
    if (isLast && end < margins.rows[this.#bottom]!.end) {
      return source.text[end];
    }
    const isInserted = !isLast && start === end && this.#lines.at(-1) === "";
    const hides =
      (number === 0 && !isInserted && hiddenBefore(this.#survey, this.#top)) ||
      (isLast &&
        (this.#leavesHidden || /[^\r\n]/.test(textAfter(this.#endPoint(), 1))));
    return hides ? " " : undefined;
  }

  /** Where the source goes on after the change. */
  #endPoint(): Point {
    return this.#touched.at(-1)?.to ?? this.#pointOfNewText();
  }

  #endsSource(): boolean {
    return isSourceEnd(this.#endPoint());
  }

  /** The break that new lines get, or none if they keep their own. */
  #lineBreak(at: Point): string | undefined {
    const { source, margins } = this.#survey;
    const { rows } = margins;
    const { isExact, syntax } = this.#manner;
    const model = margins.modelFor(this.#top) ?? this.#top;
    // Between literals, a line ends as its neighbours do, with an escape.
    const literal = [model, model + 1].find((row) =>
      rows[row]?.opening?.kind === "literal"
    );
    if (literal !== undefined && syntax.margin === undefined) {
      return this.#breakAfter(literal - 1);
    }
    // The break after the text's last line is not its own, and may be of another kind.
    const row = Math.min(this.#top, rows.length - 2);
    const isLast = row >= 0 && row < this.#top;
    const shown = row < 0
      ? undefined
      : source.text.slice(rows[row]!.end, rows[row + 1]!.start);
    if (isExact && shown !== undefined && shown === this.#breakAfter(row)) {
      return undefined;
    }
    const near = (isLast && source.startOf(rows[row]!.end)) || at;
    const found = breakNear(near);
    if (found || isWholeSource(near)) return found;
    // The source is not held, but the text may have one of its breaks as it is.
    return shown !== undefined && this.#showsBreakAsIs(row, shown)
      ? shown
      : this.#refuse("the kind of the source's line breaks is not known");
  }

  /** How a row's break is written in the source. */
  #breakAfter(row: number): string | undefined {
    const { source, margins: { rows } } = this.#survey;
    const from = source.startOf(rows[row]!.end);
    const to = source.endBefore(rows[row + 1]!.start);
    return from && to && textBetween(from, to);
  }

  #showsBreakAsIs(row: number, shown: string): boolean {
    const { source, margins: { rows } } = this.#survey;
    const { start, end } = rows[row]!;
    const next = rows[row + 1]!.start;
    const from = start < end ? source.endBefore(end) : source.startOf(end);
    const to = source.endBefore(next);
    return isBreakUnit(shown[0]) && source.followsSourceBreak(next) &&
      !!from && comparePoints(moved(from, shown.length), to!) === 0 &&
      (start < end || positionOfPoint(from).column === 1);
  }

  #refuse(cause: string): never {
    return this.#survey.source.refuse(this.#change, "no-place", cause);
  }
}
