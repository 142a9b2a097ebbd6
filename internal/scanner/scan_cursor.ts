/** Follows the line and the column through a scan, a chunk at a time. */

import { CR, type Newline } from "../core/line_breaks.ts";
import { positionAfter } from "../core/start.ts";
import type { Position } from "../core/types.ts";
import { type Claim, CONTEXT, Origin } from "../track/origin.ts";
import { unpin } from "../unicode/utf16.ts";
import { type Checkpoint, LEAST_HASHED } from "./checkpoint.ts";
import type { ChunkContext } from "./chunk_context.ts";

export class ScanCursor {
  /** The current chunk, after what is left of the earlier ones. */
  context: ChunkContext;
  readonly #newline: Newline;
  readonly #claim: Claim;
  /** The position of the input's first unit. */
  readonly first: Position;
  #afterCr = false;
  /** Where the next origin starts, the part of its line before that, and any text before it. */
  #start: Position;
  #prequel = "";
  #recent = "";
  /** A consumed CR, which the next origin repeats as an LF may follow it. */
  #lead = "";
  /** What earlier origins still want of the text after them. */
  #sequels: { text: string }[] = [];

  constructor(first: Position, newline: Newline) {
    this.#newline = newline;
    this.#start = this.first = first;
    this.#claim = { id: Symbol(), firstLine: first.line, lastLine: Infinity };
    this.context = this.#contextOf("", "", undefined, true);
  }

  /** Whether the text so far ends in a CR that is a line break only if no LF follows. */
  get isUndecided(): boolean {
    return this.#afterCr && this.#newline === "any";
  }

  /** Starts at a checkpoint, which `tail` comes before. */
  resume({ line, column, offset }: Checkpoint, tail: string): void {
    this.#afterCr = tail.endsWith("\r");
    this.#lead = this.#afterCr ? "\r" : "";
    const before = tail.slice(0, tail.length - this.#lead.length);
    this.#start = positionAfter(this.first, {
      line,
      column,
      offset: offset - this.#lead.length,
    });
    this.#recent = before.slice(-LEAST_HASHED);
    this.#prequel = column > 1
      ? unpin(before.slice(-Math.min(column - 1, CONTEXT)))
      : "";
  }

  /** Moves on to a chunk. With `wantsSequel`, its tokens may see the text after it. */
  enter(
    held: string,
    chunk: string,
    wantsSequel: boolean,
    isOpen: boolean,
  ): void {
    this.context = this.#contextOf(
      held,
      chunk,
      wantsSequel ? this.#passOn(chunk) : undefined,
      isOpen,
    );
    if (chunk !== "") this.#afterCr = chunk.charCodeAt(chunk.length - 1) === CR;
  }

  /** Drops the text before `index`, which is `lines` whole lines if that is known. */
  consume(index: number, lines: number | undefined): void {
    const { origin, text, base, chunk } = this.context;
    const endsInCr = index === chunk.length && this.#afterCr;
    const length = base + index - (endsInCr ? 1 : 0);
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
      this.#start = origin.positionAt(length);
      this.#prequel = unpin(origin.lineBefore(length));
    }
    // Slicing `text` would copy it, as it is still a rope.
    const from = length - LEAST_HASHED;
    this.#recent = from >= base
      ? chunk.slice(from - base, length - base)
      : (this.#recent + text.slice(Math.max(from, 0), length)).slice(
        -LEAST_HASHED,
      );
    this.#lead = endsInCr ? "\r" : "";
  }

  /** An origin for text that comes after the current chunk, and is not scanned. */
  originAhead(rest: string): Origin {
    const { origin, text } = this.context;
    return new Origin(rest, origin.positionAt(text.length), {
      newline: this.#newline,
      prequel: origin.lineBefore(text.length),
      isOpen: true,
      claim: this.#claim,
    });
  }

  #contextOf(
    held: string,
    chunk: string,
    sequel: (() => string) | undefined,
    isOpen: boolean,
  ): ChunkContext {
    const text = this.#lead + held + chunk;
    const start = this.#start;
    return {
      origin: new Origin(text, start, {
        newline: this.#newline,
        prequel: this.#prequel,
        sequel,
        isOpen,
        claim: this.#claim,
      }),
      text,
      base: text.length - chunk.length,
      chunk,
      offset: start.offset - this.first.offset,
      recent: this.#recent,
    };
  }

  /** Gives the start of a chunk to earlier origins, and opens its own sequel. */
  #passOn(chunk: string): () => string {
    if (chunk !== "" || this.#sequels.length === 0) {
      const start = unpin(chunk.slice(0, CONTEXT));
      for (const sequel of this.#sequels) sequel.text += start;
      this.#sequels = [
        ...this.#sequels.filter(({ text }) => text.length < CONTEXT),
        { text: "" },
      ];
    }
    return readerOf(this.#sequels.at(-1)!);
  }
}

/** Outside the class, so that the closure holds nothing else. */
function readerOf(sequel: { text: string }): () => string {
  return () => sequel.text;
}
