/** The margin of each row of a text, such as `> `, and the one that a new line beside it takes. */

import { bisect } from "../core/bisect.ts";
import {
  hasCommentStar,
  type Prefixed,
  type Reading,
  readLonePrefix,
  readPrefixes,
} from "./margin_marks.ts";
import {
  comparePoints,
  type Extent,
  moved,
  type Point,
  positionOfPoint,
  startOfRange,
  textAfter,
  textBefore,
} from "./point.ts";
import { type Opening, type Row, rowsOf } from "./rows.ts";
import type { TextInSource } from "./text_in_source.ts";

/** How far above a line the start of its block comment is looked for. */
const COMMENT_REACH = 4096;
const QUOTING = /^[\s>]*/;

/** A row's own margin in the source, which comes and goes with the row. */
export interface Margin extends Extent {
  readonly text: string;
  /** Hidden text after it that must start a line, such as the `## ` of one heading. */
  readonly label: string;
}

/** A row that has a prefix which is held. */
interface Line extends Prefixed {
  row: number;
  opening: Opening;
}

export class Margins {
  readonly rows: Row[];
  /** Whether the source before some row is not held. */
  readonly isUnknown: boolean;
  /** The first row's bullet or prompt, which goes only if all the rows do. */
  head: Point | undefined;
  readonly #source: TextInSource;
  readonly #own: (Margin | undefined)[] = [];
  /** By row: the margin for a new line beside it, if it has one to give. */
  readonly #offers: (string | undefined)[] = [];
  /** The rows that have text, and an offer. */
  readonly #models: number[] = [];
  /** By row. A block ends where the source has lines that the text does not. */
  readonly #blocks: number[] = [];
  /** The margins that are known to leave a space or a tab after them alone, by `#keyOf`. */
  readonly #widest = new Map<string, string>();
  readonly #inComment: boolean;

  constructor(source: TextInSource) {
    this.#source = source;
    const rows = this.rows = rowsOf(source);
    this.isUnknown = rows.some(({ opening }) =>
      opening && opening.prefix === undefined
    );
    const lines: Line[] = [];
    rows.forEach(({ opening }, row) => {
      this.#blocks[row] = (this.#blocks[row - 1] ?? 0) + +this.isApart(row);
      if (opening?.prefix === undefined) return;
      const { prefix } = opening;
      if (opening.kind === "literal" || opening.isAfterAll) {
        return this.#setOwn(row, { margin: prefix, label: "" });
      }
      const hidesMore = () => this.#hidesMore(row);
      lines.push({
        row,
        opening,
        prefix,
        isBlank: this.isBlank(row),
        hidesMore,
      });
    });
    this.#inComment = lines.slice(0, 3).some(({ prefix, opening }) =>
      hasCommentStar(prefix, () => textBefore(opening.point, COMMENT_REACH))
    );
    this.#read(lines);
  }

  rowAt(index: number): number {
    const { rows } = this;
    return bisect(1, rows.length, (row) => rows[row]!.start > index) - 1;
  }

  isBlank(row: number): boolean {
    return this.rows[row]!.start === this.rows[row]!.end;
  }

  /** Whether the row does not follow the one before it in the source. */
  isApart(row: number): boolean {
    const { start, opening } = this.rows[row]!;
    return row > 0 && opening?.isNext === false &&
      this.#source.followsSourceBreak(start);
  }

  ownOf(row: number): Margin | undefined {
    return this.#own[row];
  }

  /** The own margin of the row that starts at an index, if one does. */
  ownAt(index: number): Margin | undefined {
    const row = this.rowAt(index);
    return this.rows[row]!.start === index ? this.#own[row] : undefined;
  }

  /** The nearest row of the same block that has a margin to give. */
  modelFor(row: number): number | undefined {
    const models = this.#models;
    const at = bisect(0, models.length, (index) => models[index]! >= row);
    const [above, below] = [models[at - 1], models[at]].map((model) =>
      this.#blocks[model!] === this.#blocks[row] ? model : undefined
    );
    return row - (above ?? -Infinity) <= (below ?? Infinity) - row
      ? above
      : below;
  }

  /** The margin for a line at or beside a row, which starts with `first`, or is blank. */
  marginFor(row: number, first: string | undefined): string {
    // A blank line's margin may lack its space.
    const margin = this.#offers[this.modelFor(row)!] ??
      (this.#offers[row] || this.#offers[row - 1] || "").replace(/\S$/, "$& ");
    if (first === undefined) return margin.trimEnd();
    if (first !== " " && first !== "\t") return margin;
    // Or a margin that is short for a longer one, as `>` for `> `, would swallow that space.
    return this.#widest.get(this.#keyOf(row, margin, first)) ??
      margin.replace(/[>*#/]$/, "$& ");
  }

  /** Rows with text come first, as the first row and the blank ones go by them. */
  #read(lines: Line[]): void {
    const readings = readPrefixes(lines, this.#inComment);
    const all = lines.map((line, at) => [line, readings[at]!] as const);
    const isLone = this.#own.every((own) => own?.text === "") &&
      lines.filter(({ isBlank, prefix }) => !isBlank || /\S/.test(prefix))
          .length < 2;
    for (const [line, reading] of all.toReversed()) {
      if (line.isBlank) continue;
      if (isLone) this.#readLone(line, reading);
      else if (line.row === 0) this.#readFirst(line, reading);
      else this.#readLater(line, reading);
    }
    this.rows.forEach((_, row) => {
      if (this.isBlank(row) || this.#offers[row] === undefined) return;
      this.#models.push(row);
      this.#noteWidth(row);
    });
    for (const [line, reading] of all) {
      if (line.isBlank) this.#readBlank(line, reading);
    }
  }

  #readLater(line: Line, reading: Reading): void {
    // Markup may have opened on a line that the text does not have, so nothing can go before it.
    if (line.opening.isNext || reading.margin === line.prefix) {
      return this.#setOwn(line.row, reading);
    }
    const { length, margin } = this.#lone(line);
    this.#offers[line.row] = reading.margin.length > length
      ? reading.margin
      : margin;
  }

  /** It has a margin of its own only if that is like the others, and is all that stood before the text. */
  #readFirst(line: Line, reading: Reading): void {
    const { margin, label } = reading;
    const others = this.#own.filter((_, row) =>
      this.#blocks[row] === 0 && !this.rows[row]!.opening!.isAfterAll
    );
    const next = this.#own.find((own, row) =>
      own && this.#blocks[row] === 0 && !this.isBlank(row)
    )?.text;
    if (others.length === 0) return this.#readLone(line, reading);
    const marks = [...new Set(others.map((own) => own!.text))].join("");
    const outer = this.#outerLength(line);
    const isLike = label !== ""
      ? margin === next
      : (marks !== "" || margin === "") &&
          [...margin].every((char) =>
            /\s/.test(char) || marks.includes(char)
          ) ||
        (outer === 0 && marks === "");
    if (isLike && margin.length >= outer) return this.#setOwn(0, reading);
    const lone = this.#lone(line);
    this.#offers[0] = next ?? (marks === "" ? "" : lone.margin);
    if (lone.length === line.prefix.length || outer === 0) this.#setHead(line);
  }

  /** The only row with a prefix has no other to go by. */
  #readLone(line: Line, reading: Reading): void {
    const { row, prefix } = line;
    const { length, margin } = this.#lone(line);
    const outer = this.#outerLength(line);
    const label = (reading.margin + reading.label).slice(length);
    this.#offers[row] = margin;
    if (length < outer || !this.#isWholeLine(line)) return;
    if (prefix.startsWith(margin) && (row > 0 || label === "")) {
      this.#setOwn(row, { margin, label });
    } else if (row === 0) this.#setHead(line);
  }

  /** What is hidden on a blank line may look like a margin, as a comment that was stripped does. */
  #readBlank(line: Line, reading: Reading): void {
    const { row, prefix } = line;
    const model = this.#offers[this.modelFor(row)!];
    const lone = this.#lone(line);
    const margin = model !== undefined
      ? (/[^\s>]/.test(model) ? reading.margin : QUOTING.exec(prefix)![0])
      : reading.margin === prefix || (lone.margin === prefix)
      ? prefix
      : QUOTING.exec(prefix)![0];
    const isOwn = row === 0
      ? margin.length >= this.#outerLength(line) && this.#isWholeLine(line)
      : line.opening.isNext || margin === prefix;
    if (isOwn) this.#setOwn(row, { margin, label: "" });
    else this.#offers[row] = lone.margin;
  }

  #lone(line: Line): { length: number; margin: string } {
    const { row, prefix } = line;
    // The next line of the source starts with the quote that closes this text.
    const next = this.rows[row + 1]?.opening;
    if (
      /["'`]$/.test(prefix.slice(-1)) && next?.isAfterAll &&
      textAfter(next.point, 1) === prefix.at(-1)
    ) return { length: 0, margin: "" };
    return readLonePrefix(prefix, this.#isWholeLine(line), this.#inComment);
  }

  #isWholeLine(line: Line): boolean {
    return this.#outerLength(line) === 0 ||
      this.rows[line.row + 1]?.opening?.kind === "line";
  }

  /** How much of a prefix stood before the text as it was cut, and was not taken off by an edit. */
  #outerLength({ row, prefix, opening: { point } }: Line): number {
    if (row > 0) return 0;
    const anchor = startOfRange(this.#source.runs.anchor);
    if (!(comparePoints(anchor, point) < 0)) return prefix.length;
    const { line, column } = positionOfPoint(anchor);
    return line < positionOfPoint(point).line ? 0 : column - 1;
  }

  #setOwn(row: number, { margin: text, label }: Reading): void {
    const { point, prefix } = this.rows[row]!.opening!;
    const from = moved(point, -prefix!.length);
    this.#own[row] = { from, to: moved(from, text.length), text, label };
    this.#offers[row] = text;
  }

  #setHead({ prefix, opening }: Line): void {
    this.head = moved(opening.point, -prefix.length);
  }

  /** A line that starts with a space or a tab shows that its margin takes no more of it. */
  #noteWidth(row: number): void {
    const margin = this.#offers[row]!;
    const shown = this.rows[row]!.opening!.prefix === margin
      ? this.#source.text[this.rows[row]!.start]
      : undefined;
    for (const first of [" ", "\t"]) {
      const key = this.#keyOf(row, margin, first);
      const known = this.#widest.get(key);
      if (
        margin.length > (known ?? margin.trimEnd()).length ||
        (known === undefined && (shown === " " || shown === first))
      ) this.#widest.set(key, margin);
    }
  }

  #keyOf(row: number, margin: string, first: string): string {
    return this.#blocks[row] + first + margin.trimEnd();
  }

  #hidesMore(row: number): boolean {
    const source = this.#source;
    const { start, end } = this.rows[row]!;
    return source.runs.visit(
      (run) => run.start > start && source.gapAt(run.start) !== undefined,
      start,
      end + 1,
    );
  }
}
