/** What comes before each line of a text in its source, such as `> `, and what ends it. */

import { bisect } from "../core/bisect.ts";
import { LineTable } from "../position/line_table.ts";
import { CONTEXT, holdsText } from "../track/origin.ts";
import { comparePositions } from "../track/source_range.ts";
import { isSameSource } from "../track/sources.ts";
import {
  type Point,
  positionOfPoint,
  type TextInSource,
} from "./text_in_source.ts";

/** `rows` count the lines of the text from 0. */
export class Margins {
  readonly lines: LineTable;
  readonly #source: TextInSource;
  /** By row. A line that does not start a line of the source has none. */
  readonly #own: (string | undefined)[];
  /** The rows that have text and a margin. */
  readonly #full: number[];
  /** The longest margin that differs from a key only in trailing space. */
  readonly #widest = new Map<string, string>();
  /** Whether a margin is too long to read, or its source is not held. */
  isUnknown = false;

  constructor(source: TextInSource) {
    this.#source = source;
    const { starts } = this.lines = new LineTable(source.text, "any");
    const own = this.#own = starts.map((_, row) =>
      row === 0 ? undefined : this.#read(row)
    );
    own[0] = this.#readFirst();
    this.#full = [...starts.keys()].filter((row) =>
      own[row] !== undefined && !this.isBlank(row)
    );
    for (const row of this.#full) {
      const margin = own[row]!;
      const key = margin.trimEnd();
      // A line that starts with a space shows that its margin takes no more.
      const isProven = /[ \t]/.test(source.text[starts[row]!]!);
      if (
        margin.length > (this.#widest.get(key) ?? key).length ||
        (isProven && !this.#widest.has(key))
      ) {
        this.#widest.set(key, margin);
      }
    }
  }

  isBlank(row: number): boolean {
    return this.lines.starts[row] === this.lines.endOf(row);
  }

  ownOf(row: number): string | undefined {
    return this.#own[row];
  }

  /** The margin for a line at or beside a row, which starts with `first`, or is blank. */
  marginFor(row: number, first: string | undefined): string {
    const full = this.#full;
    const at = bisect(0, full.length, (index) => full[index]! >= row);
    const [above = -Infinity, below = Infinity] = [full[at - 1], full[at]];
    const own = this.#own[row];
    const nearest = this.#own[row - above <= below - row ? above : below];
    const margin = nearest ??
      (own ?? this.#own[row - 1] ?? "").replace(/\S$/, "$& ");
    if (first === undefined) return margin.trimEnd();
    if (first !== " " && first !== "\t") return margin;
    // Or a margin that may be shorter, as `>` for `> `, would swallow that space.
    return this.#widest.get(margin.trimEnd()) ??
      margin.replace(/[>*#/]$/, "$& ");
  }

  #read(row: number): string | undefined {
    const source = this.#source;
    const start = this.lines.starts[row]!;
    const point = source.startOf(start);
    if (!point) return undefined;
    // After an escape such as `\n`, the line of the source goes on.
    const before = source.startOf(start - 1) ?? source.endBefore(start - 1);
    const goesOn = before && isSameSource(before.origin, point.origin) &&
      positionOfPoint(before).line === positionOfPoint(point).line;
    return goesOn ? undefined : this.#textBefore(point);
  }

  /** What is before the first line is a margin only if the text is whole lines. */
  #readFirst(): string | undefined {
    const source = this.#source;
    const point = source.startOf(0);
    if (!point) return undefined;
    const { line, column } = positionOfPoint(point);
    if (column === 1) return "";
    if (column > CONTEXT) return undefined;
    const others = new Set(
      this.#own.filter((margin, row) =>
        margin !== undefined && !this.isBlank(row)
      ),
    );
    const { anchor } = source.runs;
    // The text started at the start of this line, before an edit took the margin off.
    const wasWhole = anchor &&
      comparePositions(anchor.first.positionAt(anchor.start), {
          line,
          column: 1,
        }) === 0;
    if (this.lines.starts.length === 1 && !wasWhole) return undefined;
    const margin = this.#textBefore(point)!;
    const marks = [...others].join("");
    const isLikeOthers = marks !== "" &&
      [...margin.replace(/\s/g, "")].every((char) => marks.includes(char));
    const endsLine = () => {
      const end = source.endBefore(this.lines.starts[1]!);
      return !end || positionOfPoint(end).line > line;
    };
    const isMargin = others.size > 0
      ? isLikeOthers || (wasWhole && marks === "" && margin.trim() === "")
      : wasWhole || (!/[\p{L}\p{N}]/u.test(margin) && endsLine());
    return isMargin ? margin : undefined;
  }

  #textBefore(point: Point): string {
    const { column } = positionOfPoint(point);
    const margin = column === 1 ? "" : point.origin.lineBefore(point.index);
    this.isUnknown ||= margin.length !== column - 1 ||
      (column > 1 && !!point.origin.isOutline);
    return margin;
  }
}

/** The line break of the source's line at a point, or else of the line before, if either is held. */
export function breakNear({ origin, index }: Point): string | undefined {
  if (!holdsText(origin)) return undefined;
  const { text, isOpen } = origin;
  const { line } = origin.positionAt(index);
  // A chunk may end between a CR and its LF.
  const last = isOpen && text.endsWith("\r") ? undefined : text.length;
  for (
    const next of [
      origin.findLine(line + 1)?.index ?? last,
      origin.findLine(line)?.index,
    ]
  ) {
    const found = next &&
      /(?:\r\n?|\n)$/.exec(text.slice(Math.max(next - 2, 0), next));
    if (found) return found[0];
  }
}
