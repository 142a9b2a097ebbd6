/** Gives tokens and errors their places: by counting lines, or from an input that has its own. */

import { bisect } from "../core/bisect.ts";
import { breakEndingAt, CR, type Newline } from "../core/line_breaks.ts";
import { positionAfter } from "../core/start.ts";
import type { AnyString, Position } from "../core/types.ts";
import { isText, isWrapper, wrap } from "../core/wrapper.ts";
import { rangeToDraw } from "../report/excerpt.ts";
import { piece } from "../track/derive.ts";
import { joinTexts } from "../track/join.ts";
import { positionIn } from "../track/look_up.ts";
import { type Claim, CONTEXT, Origin } from "../track/origin.ts";
import { relocate } from "../track/parts.ts";
import { rangeIn } from "../track/source_range.ts";
import { Stretch } from "../track/stretch.ts";
import { locatedTrackOf } from "../track/track.ts";
import { BYTE_ORDER_MARK, unpin } from "../unicode/utf16.ts";
import type { ChunkContext } from "./batch.ts";
import { type Checkpoint, LEAST_HASHED } from "./checkpoint.ts";
import { errorAt, type Fault, type ScanError, type Skip } from "./error.ts";

/** Indices count from the current chunk. */
export class TokenLocator {
  readonly #cursor: ScanCursor;
  readonly #isRenamed: boolean;
  /** Set if the first chunk is magic, until a chunk of bytes comes. */
  #magic: MagicInput | undefined;
  #hasChunk = false;
  #isLocated = false;
  /** The offset before which no token can start any more. */
  #consumed: number;

  /** The first token is at `offset` or later. With `isRenamed`, a located input gets fresh places. */
  constructor(cursor: ScanCursor, offset: number, isRenamed: boolean) {
    this.#cursor = cursor;
    this.#consumed = offset;
    this.#isRenamed = isRenamed;
  }

  /** Whether places come from the input itself, and not from counting lines. */
  get hasOwnPlaces(): boolean {
    return this.#isLocated && this.#magic !== undefined;
  }

  /** Sees each chunk that is not empty, before it is decoded. */
  receive(chunk: unknown): void {
    if (!this.#hasChunk && isWrapper(chunk)) {
      this.#magic = new MagicInput(chunk, this.#cursor.first.offset === 0);
      this.#isLocated = !this.#isRenamed && locatedTrackOf(chunk) !== undefined;
    } else if (this.#magic && isText(chunk)) {
      this.#magic.add(chunk, this.#consumed);
    } else this.#magic = undefined;
    this.#hasChunk = true;
  }

  consume(index: number): void {
    this.#consumed = this.#offsetOf(index);
  }

  locate(text: string, start: number): AnyString {
    const { origin, base } = this.#cursor.context;
    if (this.#magic === undefined) {
      return wrap(
        text,
        undefined,
        undefined,
        new Stretch(origin, base + start, text.length),
      );
    }
    const offset = this.#offsetOf(start);
    const token = this.#magic.cut(offset, offset + text.length);
    return this.#isLocated ? token : relocate(token, origin, base + start);
  }

  /** The error for a range, to be made when its turn comes. */
  skipAt(fault: Fault, start: number, end: number): Skip {
    const { origin, base } = this.#cursor.context;
    const own = this.hasOwnPlaces &&
      this.#magic!.cut(this.#offsetOf(start), this.#offsetOf(end));
    return () =>
      own
        ? errorAt(fault, rangeToDraw(own), positionIn(own, 0))
        : errorAt(fault, rangeIn(origin, base + start, base + end));
  }

  /** The error for bad bytes after the last chunk. `rest` is the text from them on. */
  errorAhead(fault: Fault, rest: string): ScanError {
    return errorAt(fault, rangeIn(this.#cursor.originAhead(rest), 0, 1));
  }

  #offsetOf(index: number): number {
    const { offset, base } = this.#cursor.context;
    return offset + base + index;
  }
}

/** Follows the line and the column through a scan, a chunk at a time. */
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
  #breakBefore: string | undefined;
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

  /** The text that is not consumed will come again, so it follows no origin so far. */
  rewind(): void {
    this.#sequels = [];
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
    const lineStart = this.#recent.length - (start.column - 1);
    this.#breakBefore = breakEndingAt(this.#recent, lineStart) ??
      this.#breakBefore;
    return {
      origin: new Origin(text, start, {
        newline: this.#newline,
        prequel: this.#prequel,
        sequel,
        isOpen,
        claim: this.#claim,
        isPastBom: true,
        breakBefore: this.#breakBefore,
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

/**
 * The magic strings that a scan reads, as far as its tokens still need them.
 * Offsets count units of the whole input, after any byte order mark.
 */
class MagicInput {
  /** In order. The first is kept while it is the last that is located, as a plain chunk stands beside it. */
  readonly #chunks: { text: AnyString; start: number }[];

  constructor(first: AnyString, dropsMark: boolean) {
    this.#chunks = [{
      text: first,
      start: dropsMark && first.valueOf()[0] === BYTE_ORDER_MARK ? -1 : 0,
    }];
  }

  /** Adds a chunk, and lets go of those before the offset `needed`. */
  add(text: AnyString, needed: number): void {
    const chunks = this.#chunks;
    const last = chunks.at(-1)!;
    chunks.push({ text, start: last.start + last.text.length });
    while (chunks[2] && chunks[2].start <= needed) {
      chunks.splice(locatedTrackOf(chunks[1]!.text) ? 0 : 1, 1);
    }
  }

  /** The text between two offsets. If it spans chunks, they are its parts. */
  cut(start: number, end: number): AnyString {
    const chunks = this.#chunks;
    const first = bisect(1, chunks.length, (at) => chunks[at]!.start > start) -
      1;
    const pieces: AnyString[] = [];
    for (
      let at = first;
      at < chunks.length && (at === first || chunks[at]!.start < end);
      at++
    ) {
      const { text, start: base } = chunks[at]!;
      const from = Math.max(start - base, 0);
      pieces.push(piece(text, text.valueOf().slice(from, end - base), from));
    }
    if (!pieces.some(locatedTrackOf)) {
      const before = chunks.findLast((chunk, at) =>
        at < first && locatedTrackOf(chunk.text)
      )?.text;
      if (before) pieces.unshift(piece(before, "", before.length));
    }
    return pieces.length === 1
      ? pieces[0]!
      : joinTexts(pieces, pieces.join(""));
  }
}
