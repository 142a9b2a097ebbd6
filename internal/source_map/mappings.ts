/** Encodes the segments of a source map a block at a time, so that few are held at once. */

import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

const BLOCK = 4096;

/**
 * The encoder writes differences, and starts from zero. So each block is given
 * to it less the values that the last one ended with.
 */
export class Mappings {
  #done = "";
  #line: SourceMapSegment[] = [];
  #lines = [this.#line];
  #count = 0;
  /** The generated column, source, line and column that this block counts from. */
  #base = { at: 0, source: 0, line: 0, column: 0 };
  #lastMapped: SourceMapSegment | undefined;
  #endsUnmapped = false;

  /** All four count from 0. */
  add(at: number, source: number, line: number, column: number): void {
    if (this.#count++ === BLOCK) this.#flush();
    const base = this.#base;
    this.#line.push(
      this.#lastMapped = [
        at - base.at,
        source - base.source,
        line - base.line,
        column - base.column,
      ],
    );
    this.#endsUnmapped = false;
  }

  addUnmapped(at: number): void {
    if (this.#count++ === BLOCK) this.#flush();
    this.#line.push([at - this.#base.at]);
    this.#endsUnmapped = true;
  }

  endLine(): void {
    this.#lines.push(this.#line = []);
    this.#base.at = 0;
    this.#endsUnmapped = false;
  }

  toString(): string {
    // Node 20 misreads a final segment of one field.
    return this.#done + encode(this.#lines) + (this.#endsUnmapped ? ";" : "");
  }

  /** A segment follows. */
  #flush(): void {
    const base = this.#base;
    const last = this.#line.at(-1);
    const [, source = 0, line = 0, column = 0] = this.#lastMapped ?? [];
    this.#done += encode(this.#lines) + (last ? "," : "");
    base.at += last?.[0] ?? 0;
    base.source += source;
    base.line += line;
    base.column += column;
    this.#lines = [this.#line = []];
    this.#lastMapped = undefined;
    this.#count = 1;
  }
}
