/** Follows the line and the column through a scan, a chunk at a time. */

import { CR, type Newline } from "../core/line_breaks.ts";
import { CONTEXT, Origin, type Sequel } from "../core/origin.ts";
import type { Position } from "../core/types.ts";
import { unpin } from "../unicode/utf16.ts";

export class ScanCursor {
  /** The current chunk, after what is left of the earlier ones. */
  origin: Origin;
  /** Where the current chunk starts in `origin`. */
  base = 0;
  readonly #newline: Newline;
  #chunkLength = 0;
  #afterCr = false;
  /** Where the next origin starts, and the part of its line before that. */
  #start: Position;
  #prequel = "";
  /** A consumed CR, which the next origin repeats as an LF may follow it. */
  #lead = "";
  /** What earlier origins still want of the text after them, for code frames. */
  #sequels: Sequel[] = [];

  constructor(source: string | undefined, newline: Newline) {
    this.#newline = newline;
    this.#start = { source, line: 1, column: 1, offset: 0 };
    this.origin = new Origin("", this.#start);
  }

  /** Moves on to a chunk. With `wantsSequel`, its last line may go on later. */
  enter(held: string, chunk: string, wantsSequel: boolean): void {
    const sequel = wantsSequel ? this.#passOn(chunk) : undefined;
    const text = this.#lead + held + chunk;
    this.origin = new Origin(
      text,
      this.#start,
      this.#newline,
      this.#prequel,
      sequel,
    );
    this.base = text.length - chunk.length;
    this.#chunkLength = chunk.length;
    if (chunk !== "") this.#afterCr = chunk.charCodeAt(chunk.length - 1) === CR;
  }

  positionAt(index: number): Position {
    return this.origin.positionAt(this.base + index);
  }

  /** Drops the text before `index`, which is `lines` whole lines if that is known. */
  consume(index: number, lines: number | undefined): void {
    const endsInCr = index === this.#chunkLength && this.#afterCr;
    const length = this.base + index - (endsInCr ? 1 : 0);
    if (lines !== undefined && !endsInCr && this.#lead === "") {
      const { source, line, offset } = this.#start;
      this.#start = {
        source,
        line: line + lines,
        column: 1,
        offset: offset + length,
      };
      this.#prequel = "";
    } else {
      this.#start = this.origin.positionAt(length);
      this.#prequel = unpin(this.origin.lineBefore(length));
    }
    this.#lead = endsInCr ? "\r" : "";
  }

  /** Gives the start of a chunk to earlier origins, and opens its own sequel. */
  #passOn(chunk: string): Sequel {
    const open = this.#sequels;
    if (chunk === "" && open.length > 0) return open.at(-1)!;
    const start = unpin(chunk.slice(0, CONTEXT));
    for (const sequel of open) sequel.text += start;
    const own = { text: "" };
    this.#sequels = [...open.filter(({ text }) => text.length < CONTEXT), own];
    return own;
  }
}
