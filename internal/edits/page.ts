/** The margins of some neighbouring rows, and those that new lines beside them take. */

import { bisect } from "../core/bisect.ts";
import { withSpace } from "./margin_marks.ts";
import { MarginJudge, type Verdict } from "./own_margins.ts";
import { type Extent, moved, type Point } from "./point.ts";
import { hasWholeMargin, type Row } from "./rows.ts";
import type { TextInSource } from "./text_in_source.ts";

/** A row's own margin in the source, which comes and goes with the row. */
export interface Margin extends Extent {
  readonly text: string;
  /** Hidden text after it that must start a line, such as the `## ` of one heading. */
  readonly label: string;
}

/** `Margins` says what the methods give. A `row` counts in the text, and an `at` in the page. */
export class Page {
  readonly isUnknown: boolean;
  readonly #rows: Row[];
  readonly #first: number;
  readonly #verdicts: (Verdict | undefined)[];
  /** The rows that have a whole margin to offer. */
  readonly #models: number[] = [];
  /** The margins that are known to leave a space or a tab after them alone, by `#keyOf`. */
  readonly #widest = new Map<string, string>();

  /** `first` is the number of the first of `rows`. */
  constructor(source: TextInSource, rows: Row[], first: number) {
    this.#rows = rows;
    this.#first = first;
    this.isUnknown = rows.some(({ opening }) =>
      opening && opening.prefix === undefined
    );
    const judge = new MarginJudge(source, rows);
    this.#verdicts = judge.verdicts;
    rows.forEach((row, at) => {
      if (!hasWholeMargin(row) || !this.#verdicts[at]) return;
      this.#models.push(at);
      this.#noteWidth(at, source.text[row.start]!);
    });
    // In a block of blank rows, a prefix may still start as those of the other blocks do.
    const any = this.#offerAt(this.#models[0]) || undefined;
    judge.judgeBlanks((at) => this.#offerAt(this.#modelAt(at)) ?? any);
  }

  get head(): Point | undefined {
    return this.#verdicts[0]?.isHead ? this.#startOfPrefix(0) : undefined;
  }

  row(row: number): Row {
    return this.#rows[row - this.#first]!;
  }

  isDoubtful(row: number): boolean {
    return this.#verdicts[row - this.#first]?.isDoubtful === true;
  }

  ownOf(row: number): Margin | undefined {
    const own = this.#verdicts[row - this.#first]?.own;
    if (!own) return undefined;
    const { margin: text, label } = own;
    const from = this.#startOfPrefix(row - this.#first);
    return { from, to: moved(from, text.length), text, label };
  }

  modelFor(row: number): number | undefined {
    const at = this.#modelAt(row - this.#first);
    return at === undefined ? undefined : this.#first + at;
  }

  marginFor(row: number, first: string | undefined): string {
    const at = row - this.#first;
    // What is between two literals is the same whatever they hold.
    if (this.#rows[at]!.opening?.kind === "literal") return this.#offerAt(at)!;
    const margin = this.#offerAt(this.#modelAt(at)) ??
      withSpace(this.#offerAt(at) || this.#offerAt(at - 1) || "");
    if (first === undefined) return margin.trimEnd();
    if (first !== " " && first !== "\t") return margin;
    // Or a margin that is short for a longer one, as `>` for `> `, would swallow that space.
    return this.#widest.get(this.#keyOf(at, margin, first)) ??
      withSpace(margin);
  }

  #modelAt(at: number): number | undefined {
    const rows = this.#rows;
    const models = this.#models;
    const next = bisect(0, models.length, (index) => models[index]! >= at);
    const [above, below] = [models[next - 1], models[next]].map((model) =>
      rows[model!]?.block === rows[at]!.block ? model : undefined
    );
    return at - (above ?? -Infinity) <= (below ?? Infinity) - at
      ? above
      : below;
  }

  #offerAt(at: number | undefined): string | undefined {
    return at === undefined ? undefined : this.#verdicts[at]?.offer;
  }

  #startOfPrefix(at: number): Point {
    const { point, prefix } = this.#rows[at]!.opening!;
    return moved(point, -prefix!.length);
  }

  /** A line that starts with a space or a tab shows that its margin takes no more of it. */
  #noteWidth(at: number, shown: string): void {
    const margin = this.#offerAt(at)!;
    const isBare = this.#rows[at]!.opening!.prefix === margin;
    for (const first of [" ", "\t"]) {
      const key = this.#keyOf(at, margin, first);
      const known = this.#widest.get(key);
      if (
        margin.length > (known ?? margin.trimEnd()).length ||
        (known === undefined && isBare && (shown === " " || shown === first))
      ) this.#widest.set(key, margin);
    }
  }

  #keyOf(at: number, margin: string, first: string): string {
    return this.#rows[at]!.block + first + margin.trimEnd();
  }
}
