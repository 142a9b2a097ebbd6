/** The margin of each row of a text, such as `> `, and the one that a new line beside it takes. */

import { bisect } from "../core/bisect.ts";
import { withSpace } from "./margin_marks.ts";
import { MarginJudge, type Verdict } from "./own_margins.ts";
import { type Extent, moved, type Point } from "./point.ts";
import { type Row, rowsOf } from "./rows.ts";
import type { TextInSource } from "./text_in_source.ts";

/** A row's own margin in the source, which comes and goes with the row. */
export interface Margin extends Extent {
  readonly text: string;
  /** Hidden text after it that must start a line, such as the `## ` of one heading. */
  readonly label: string;
}

export class Margins {
  readonly rows: Row[];
  /** Whether the source before some row is not held. */
  readonly isUnknown: boolean;
  readonly #verdicts: (Verdict | undefined)[];
  /** The rows that have text, and a margin to offer. */
  readonly #models: number[] = [];
  /** The margins that are known to leave a space or a tab after them alone, by `#keyOf`. */
  readonly #widest = new Map<string, string>();

  constructor(source: TextInSource) {
    const rows = this.rows = rowsOf(source);
    this.isUnknown = rows.some(({ opening }) =>
      opening && opening.prefix === undefined
    );
    const judge = new MarginJudge(source, rows);
    this.#verdicts = judge.verdicts;
    rows.forEach(({ start, end }, row) => {
      if (start === end || !this.#verdicts[row]) return;
      this.#models.push(row);
      this.#noteWidth(row, source.text[start]!);
    });
    // In a block of blank rows, a prefix may still start as those of the other blocks do.
    const first = this.#offerOf(this.#models[0]) || undefined;
    judge.judgeBlanks((row) => this.#offerOf(this.modelFor(row)) ?? first);
  }

  /** Where the first row's bullet or prompt starts. It goes only if all the rows do. */
  get head(): Point | undefined {
    return this.#verdicts[0]?.isHead ? this.#startOfPrefix(0) : undefined;
  }

  rowAt(index: number): number {
    const { rows } = this;
    return bisect(1, rows.length, (row) => rows[row]!.start > index) - 1;
  }

  isBlank(row: number): boolean {
    return this.rows[row]!.start === this.rows[row]!.end;
  }

  /** Whether it is not known where text for a blank row would go. */
  isDoubtful(row: number): boolean {
    return this.#verdicts[row]?.isDoubtful === true;
  }

  ownOf(row: number): Margin | undefined {
    const own = this.#verdicts[row]?.own;
    if (!own) return undefined;
    const { margin: text, label } = own;
    const from = this.#startOfPrefix(row);
    return { from, to: moved(from, text.length), text, label };
  }

  /** The own margin of the row that starts at an index, if one does. */
  ownAt(index: number): Margin | undefined {
    const row = this.rowAt(index);
    return this.rows[row]!.start === index ? this.ownOf(row) : undefined;
  }

  /** The nearest row of the same block that has text, and a margin to offer. */
  modelFor(row: number): number | undefined {
    const { rows } = this;
    const models = this.#models;
    const at = bisect(0, models.length, (index) => models[index]! >= row);
    const [above, below] = [models[at - 1], models[at]].map((model) =>
      rows[model!]?.block === rows[row]!.block ? model : undefined
    );
    return row - (above ?? -Infinity) <= (below ?? Infinity) - row
      ? above
      : below;
  }

  /** The margin for a line at or beside a row, which starts with `first`, or is blank. */
  marginFor(row: number, first: string | undefined): string {
    // A blank line's margin may lack its space.
    const margin = this.#offerOf(this.modelFor(row)) ??
      withSpace(this.#offerOf(row) || this.#offerOf(row - 1) || "");
    if (first === undefined) return margin.trimEnd();
    if (first !== " " && first !== "\t") return margin;
    // Or a margin that is short for a longer one, as `>` for `> `, would swallow that space.
    return this.#widest.get(this.#keyOf(row, margin, first)) ??
      withSpace(margin);
  }

  #offerOf(row: number | undefined): string | undefined {
    return row === undefined ? undefined : this.#verdicts[row]?.offer;
  }

  #startOfPrefix(row: number): Point {
    const { point, prefix } = this.rows[row]!.opening!;
    return moved(point, -prefix!.length);
  }

  /** A line that starts with a space or a tab shows that its margin takes no more of it. */
  #noteWidth(row: number, shown: string): void {
    const margin = this.#offerOf(row)!;
    const isBare = this.rows[row]!.opening!.prefix === margin;
    for (const first of [" ", "\t"]) {
      const key = this.#keyOf(row, margin, first);
      const known = this.#widest.get(key);
      if (
        margin.length > (known ?? margin.trimEnd()).length ||
        (known === undefined && isBare && (shown === " " || shown === first))
      ) this.#widest.set(key, margin);
    }
  }

  #keyOf(row: number, margin: string, first: string): string {
    return this.rows[row]!.block + first + margin.trimEnd();
  }
}
