/** Arranges a diagnostic into rows. It knows nothing of colour. */

import { bisect } from "../core/bisect.ts";
import { escapeInvisible, placeName } from "../core/messages.ts";
import type { Position, Span } from "../core/types.ts";
import { drawLine, type Underline } from "../position/frame.ts";
import type { Diagnostic, Excerpt, ExcerptLine } from "../report/diagnostic.ts";
import { firstColumnOf, lastLineOf } from "../report/excerpt.ts";
import { comparePositions } from "../track/source_range.ts";
import { skipSpace } from "../unicode/utf16.ts";
import { linesOfFix } from "./fix.ts";
import type { Row } from "./row.ts";

/** A span to draw, with its message. */
interface Label {
  excerpt: Excerpt;
  role: "primary" | "related";
  message: string;
  isLocated: boolean;
}

/** What one label has on one line. With no `role`, the line is only context. */
interface Mark {
  line: ExcerptLine;
  start: number;
  end: number;
  /** The column that must be in view. */
  focus: number;
  role?: Label["role"];
  message: string;
}

type Placed = Underline & Pick<Label, "role" | "message">;

export function layOut(diagnostic: Diagnostic): Row[] {
  const { severity, message, code, help, span } = diagnostic;
  const heading: Row = [["primary", severity], [
    "strong",
    `: ${escapeInvisible(message)}`,
  ]];
  if (span) heading.unshift(["strong", headingOf(span.start)], ["plain", " "]);
  if (code) heading.push(["plain", ` [${escapeInvisible(code)}]`]);
  const rows = [heading];

  const notes: string[] = [];
  const labels = labelsOf(diagnostic, notes);
  const fix = linesOfFix(diagnostic, notes);
  const width = labels.reduce(
    (most, { excerpt, isLocated }) =>
      Math.max(
        most,
        isLocated ? `${excerpt.lines.at(-1)?.line ?? ""}`.length : 0,
      ),
    fix.reduce((most, { number }) => Math.max(most, number.length), 0),
  );
  for (const group of bySource(labels)) {
    const { excerpt, isLocated, role } = group[0]!;
    const start = excerpt.span.start;
    if (!isLocated && role === "related") rows.push([["gutter", "..."]]);
    else if (
      role === "related" &&
      (rows.length > 1 || !span || span.start.source !== start.source)
    ) {
      rows.push([["strong", headingOf(start)]]);
    }
    addSource(rows, group, width);
  }
  const margin: Row[number] = ["gutter", `${" ".repeat(width)} =`];
  for (const note of notes) {
    rows.push([margin, ["plain", " "], ["strong", "note"], [
      "plain",
      `: ${escapeInvisible(note)}`,
    ]]);
  }
  if (help) {
    rows.push([margin, ["plain", " "], ["strong", "help"], [
      "plain",
      `: ${escapeInvisible(help)}`,
    ]]);
  }
  if (fix.length > 0) {
    // After the lines of another source, it would seem to be of that one.
    const name = span?.start.source;
    const isAmbiguous = name &&
      labels.some(({ excerpt }) => excerpt.span.start.source !== name);
    rows.push([margin, ["plain", " "], ["strong", "fix"], [
      "plain",
      isAmbiguous ? ` in ${escapeInvisible(name)}:` : ":",
    ]]);
  }
  for (const { number, role, text } of fix) {
    const sign = role === "added" ? "+" : "-";
    rows.push(
      role
        ? [["gutter", `${number.padStart(width)} `], [
          role,
          text ? `${sign} ${text}` : sign,
        ]]
        : [["gutter", "..."]],
    );
  }
  return rows;
}

/** `source:line:column:`, which never starts with the `::` of a CI command. */
function headingOf({ source, line, column }: Position): string {
  if (!source) return `${line}:${column}:`;
  const name = escapeInvisible(source);
  return `${
    name.includes(":") ? name.replace(/^(\s*):(?=:|$)/, "$1\\x3a") : name
  }:${line}:${column}:`;
}

/** A label whose lines are not held goes into `notes`. */
function labelsOf(
  { span: main, label = "", related, excerpts = [] }: Diagnostic,
  notes: string[],
): Label[] {
  const all = excerpts as readonly Excerpt[];
  const labels: Label[] = [];
  for (let index = 0; index <= related.length; index++) {
    const { span, message } = index > 0
      ? related[index - 1]!
      : { span: main, message: label };
    // The caller may have changed the spans, or their order.
    const excerpt = isFor(all[index], span)
      ? all[index]
      : span && all.find((each) => isFor(each, span));
    if (excerpt && excerpt.lines.length > 0) {
      const role = index === 0 ? "primary" : "related";
      labels.push({
        excerpt,
        role,
        message: escapeInvisible(message),
        isLocated: !!span,
      });
    } else if (index > 0 && span) {
      notes.push(`${placeName(span.start)}: ${message}`);
    } else if (message) notes.push(message);
  }
  return labels;
}

function isFor(excerpt: Excerpt | undefined, span: Span | undefined): boolean {
  if (!excerpt || !span) return excerpt?.isAlone ?? false;
  const { start, end } = excerpt.span;
  return !excerpt.isAlone && start.source === span.start.source &&
    comparePositions(start, span.start) === 0 &&
    comparePositions(end, span.end) === 0;
}

/** In the order first met. A text without a position is a source of its own. */
function bySource(labels: Label[]): Iterable<Label[]> {
  if (labels.length === 1) return [labels];
  const groups = new Map<unknown, Label[]>();
  for (const label of labels) {
    const { span, unnamed } = label.excerpt;
    const key = label.isLocated ? unnamed ?? span.start.source : label;
    if (!groups.get(key)?.push(label)) groups.set(key, [label]);
  }
  return groups.values();
}

function addSource(rows: Row[], labels: Label[], width: number): void {
  const marks: Mark[] = [];
  for (const label of labels) {
    for (const line of label.excerpt.lines) marks.push(markOf(label, line));
  }
  if (labels.length > 1) addSkippedLines(marks, labels);
  // Within a line: the labels from left to right, and then context.
  if (marks.length > 1) {
    marks.sort((a, b) =>
      a.line.line - b.line.line || +!a.role - +!b.role || a.focus - b.focus
    );
  }
  const blank: Row[number] = ["gutter", `${" ".repeat(width)} |`];
  for (let next = 0, previous = Infinity; next < marks.length;) {
    const { line, focus, start, end, role } = marks[next]!;
    const drawn = drawLine(line, focus, focus === start ? end : focus);
    if (line.line > previous + 1) rows.push([["gutter", "..."]]);
    previous = line.line;
    const number = `${labels[0]!.isLocated ? line.line : ""}`.padStart(width);
    rows.push(
      drawn.text
        ? [["gutter", `${number} |`], ["plain", ` ${drawn.text}`]]
        : [["gutter", `${number} |`]],
    );

    // A label that is out of view, or on another text with this number, draws the line again.
    const placed: Placed[] = [];
    for (const first = next; next < marks.length; next++) {
      const mark = marks[next]!;
      if (mark.line.line !== line.line) break;
      if (!mark.role) continue;
      if (
        next > first &&
        !(role && drawn.shows(mark.focus) && agree(line, mark.line))
      ) break;
      const { indent, width } = drawn.underline(mark.start, mark.end);
      placed.push({ indent, width, role: mark.role, message: mark.message });
    }
    for (const tier of tiersOf(placed)) addUnderlines(rows, blank, tier);
  }
}

/** A long span leaves out its middle, but is marked on a line there that another label draws. */
function addSkippedLines(marks: Mark[], labels: Label[]): void {
  const drawn = [
    ...new Map(marks.map(({ line }) => [line.line, line])).values(),
  ].sort((a, b) => a.line - b.line);
  for (const label of labels) {
    const { span, lines } = label.excerpt;
    const bottom = lastLineOf(span);
    let at = bisect(
      0,
      drawn.length,
      (index) => drawn[index]!.line > span.start.line,
    );
    for (let line; (line = drawn[at++]) && line.line < bottom;) {
      if (!lines.some((own) => own.line === line.line)) {
        marks.push(markOf(label, line));
      }
    }
  }
}

function markOf(
  { excerpt: { span }, role, message }: Label,
  line: ExcerptLine,
): Mark {
  const top = span.start.line;
  const bottom = lastLineOf(span);
  const isFirst = line.line === top;
  const isLast = line.line === bottom;
  const end = line.line === span.end.line ? span.end.column : Infinity;
  // A later line of a span is marked from its first visible character.
  const content = isFirst ? 0 : skipSpace(line.text, 0, line.text.length);
  const start = isFirst
    ? firstColumnOf(span)
    : Math.min(line.column + content, end - 1);
  const isMarked = isFirst || isLast ||
    (line.line > top && line.line < bottom && content < line.text.length);
  const focus = isFirst ? start : end < Infinity ? end - 1 : line.column;
  return {
    line,
    start,
    end,
    focus,
    role: isMarked ? role : undefined,
    message: isLast ? message : "",
  };
}

/** Whether two excerpts of a line have the same text where they overlap. */
function agree(a: ExcerptLine, b: ExcerptLine): boolean {
  const x = a.text.slice(Math.max(b.column - a.column, 0));
  const y = b.text.slice(Math.max(a.column - b.column, 0));
  return x.startsWith(y) || y.startsWith(x);
}

/** Underlines that would touch or overlap go on rows of their own. */
function tiersOf(marks: Placed[]): Placed[][] {
  if (marks.length === 1) return [marks];
  const tiers: Placed[][] = [];
  for (const mark of marks.sort((a, b) => a.indent - b.indent)) {
    // Only the last few are tried, so that a pile of labels takes linear time.
    const tier = tiers.slice(-8).find((each) => {
      const last = each.at(-1)!;
      return last.indent + last.width + (last.role === mark.role ? 1 : 0) <=
        mark.indent;
    });
    if (!tier?.push(mark)) tiers.push([mark]);
  }
  return tiers;
}

/** The last message is beside its underline, and the others hang below theirs. */
function addUnderlines(
  rows: Row[],
  gutter: Row[number],
  marks: Placed[],
): void {
  const addRow = (
    some: Placed[],
    textOf: (mark: Placed, isLast: boolean) => string,
  ) => {
    const row: Row = [gutter];
    let used = -1;
    for (const mark of some) {
      const text = textOf(mark, mark === some.at(-1));
      row.push(["plain", " ".repeat(mark.indent - used)], [mark.role, text]);
      used = mark.indent + text.length;
    }
    rows.push(row);
  };
  addRow(
    marks,
    ({ role, width, message }, isLast) =>
      (role === "primary" ? "^" : "-").repeat(width) +
      (isLast && message ? ` ${message}` : ""),
  );
  if (marks.length === 1) return;
  const hanging = marks.slice(0, -1).filter(({ message }) => message);
  if (hanging.length > 0) addRow(hanging, () => "|");
  for (; hanging.length > 0; hanging.pop()) {
    addRow(hanging, ({ message }, isLast) => isLast ? message : "|");
  }
}
