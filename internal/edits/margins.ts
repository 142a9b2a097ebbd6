/**
 * The rows of a text, and the margin of each, such as `> `. They are worked out a
 * page at a time, so a change costs the same in a text of any length.
 */

import { bisect } from "../core/bisect.ts";
import { type Margin, Page } from "./page.ts";
import type { Point } from "./point.ts";
import { type Row, RowTable } from "./rows.ts";
import type { TextInSource } from "./text_in_source.ts";

const ROWS_PER_PAGE = 256;
/** A page also reads this many rows on each side, to go by. */
const CONTEXT_ROWS = 64;
/** They take up to about 40 MB. */
const MOST_PAGES_KEPT = 256;

export class Margins {
  readonly #source: TextInSource;
  readonly #table: RowTable;
  readonly #pages = new Map<number, Page>();

  constructor(source: TextInSource) {
    this.#source = source;
    this.#table = new RowTable(source);
  }

  get rowCount(): number {
    return this.#table.starts.length;
  }

  /** Where the first row's bullet or prompt starts. It goes only if all the rows do. */
  get head(): Point | undefined {
    return this.#pageOf(0).head;
  }

  rowAt(index: number): number {
    const { starts } = this.#table;
    return bisect(1, starts.length, (row) => starts[row]! > index) - 1;
  }

  /** `row` is below `rowCount`, here and in the methods that follow. */
  row(row: number): Row {
    return this.#pageOf(row).row(row);
  }

  isBlank(row: number): boolean {
    const { start, end } = this.row(row);
    return start === end;
  }

  /** Whether the source before a row, or one near it, is not held. */
  isUnknown(row: number): boolean {
    return this.#pageOf(row).isUnknown;
  }

  /** Whether it is not known where text for a blank row would go. */
  isDoubtful(row: number): boolean {
    return this.#pageOf(row).isDoubtful(row);
  }

  ownOf(row: number): Margin | undefined {
    return this.#pageOf(row).ownOf(row);
  }

  /** The own margin of the row that starts at an index, if one does. */
  ownAt(index: number): Margin | undefined {
    const row = this.rowAt(index);
    return this.#table.starts[row] === index ? this.ownOf(row) : undefined;
  }

  /** The nearest row of the same block that has text, and a margin to offer. */
  modelFor(row: number): number | undefined {
    return this.#pageOf(row).modelFor(row);
  }

  /** The margin for a line at or beside a row, which starts with `first`, or is blank. */
  marginFor(row: number, first: string | undefined): string {
    return this.#pageOf(row).marginFor(row, first);
  }

  #pageOf(row: number): Page {
    const start = row - row % ROWS_PER_PAGE;
    let page = this.#pages.get(start);
    if (page) return page;
    if (this.#pages.size === MOST_PAGES_KEPT) this.#pages.clear();
    const first = Math.max(start - CONTEXT_ROWS, 0);
    const after = Math.min(start + ROWS_PER_PAGE + CONTEXT_ROWS, this.rowCount);
    page = new Page(this.#source, this.#table.rows(first, after), first);
    this.#pages.set(start, page);
    return page;
  }
}
