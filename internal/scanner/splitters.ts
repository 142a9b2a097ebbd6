/**
 * Finds the tokens in a chunk of text. A splitter looks at each unit once, and
 * remembers what it must, so a long token takes linear time.
 */

import { CR, LF, LineBreaks, type Newline } from "../core/line_breaks.ts";
import type { AnyString } from "../core/types.ts";
import { find } from "../unicode/search.ts";
import { codePointAt, isSpaceUnit, unitsIn } from "../unicode/utf16.ts";
import type { Item } from "./batch.ts";
import { LEAST_HASHED } from "./checkpoint.ts";
import type { Skip } from "./error.ts";
import type { TokenLocator } from "./places.ts";

/** After `"paused"`, more text may come late or never. After `"growing"`, it comes in a later scan. */
export type Flow = "more" | "paused" | "growing" | "end";

/** A splitter's view. Indices count from `chunk`, so those in `held` are negative. */
export interface Window {
  /** The text from earlier chunks that is not consumed. Reading it copies it. */
  readonly held: string;
  readonly chunk: string;
  /**
   * Hands over the text of a range as a token. It uses up the text before
   * `next`, which includes its line break or delimiter.
   */
  emit(start: number, end: number, next: number): void;
  /** Hands over each of the texts that LFs separate in a range of `chunk`. */
  emitLines(start: number, end: number): void;
  /** Hands over a token that the splitter made of a range, or what is wrong with it. `maxTokenSize` limits `size`. */
  emitMade(
    token: Item | Skip,
    start: number,
    end: number,
    next: number,
    size?: number,
  ): void;
  /** The text of a range, which is located if the scan has positions. */
  cut(start: number, end: number): AnyString;
  /** Gives texts and errors their places. */
  readonly locator: TokenLocator;
}

export interface Splitter {
  /** Emits the complete tokens, and returns the first index not consumed. */
  split(window: Window, flow: Flow): number;
  /** How many units at the end of the held text may not be part of its first token. They are not judged yet. */
  readonly slack: number;
  /** Whether a token goes on to `next`. */
  readonly keepEnds?: boolean;
  /** Starts after `tail`, and tells whether that ends in a token which lacks its ending. */
  resume?(tail: string): boolean;
  /** How many units `tail` must have, if that is more than a checkpoint's hash is of. */
  readonly recalls?: number;
  /** Another remedy for a token that is too long. */
  readonly hint?: string;
  /** Whether each token is one line, so that counting them counts lines. */
  readonly isLines?: boolean;
  /** Whether it put off work, which a `"paused"` flow makes it do. */
  readonly isBehind?: boolean;
  /** Whether an unfinished token may turn out to be several, so that a bad byte in it must not cost all of it. */
  readonly mayBacktrack?: boolean;
  /** After an `"end"`: whether what it did not use up is too much for one batch, and must come again in chunks. */
  readonly givesBack?: boolean;
  /** Whether zero bytes are to be expected, and so are no sign of UTF-16. */
  readonly expectsNul?: boolean;
}

export class LineSplitter implements Splitter {
  readonly isLines = true;
  readonly #newline: Newline;
  readonly keepEnds: boolean;
  /** Whether the text so far ends in a CR, which an LF may yet follow. */
  #afterCr = false;

  constructor(newline: Newline, keepEnds: boolean) {
    this.#newline = newline;
    this.keepEnds = keepEnds;
  }

  get slack(): number {
    return this.#afterCr && !this.keepEnds ? 1 : 0;
  }

  resume(tail: string): boolean {
    this.#afterCr = this.#newline === "any" && tail.endsWith("\r");
    return !this.#afterCr && !tail.endsWith("\n");
  }

  split(window: Window, flow: Flow): number {
    const { chunk } = window;
    const { keepEnds } = this;
    let start = 0 - window.held.length;
    if (chunk === "" && (flow === "more" || flow === "growing")) return start;
    if (this.#afterCr) start = this.#finishCr(window, start);
    if (chunk !== "") this.#afterCr = chunk.charCodeAt(chunk.length - 1) === CR;

    if (!keepEnds && !chunk.includes("\r")) start = splitAtLf(window, start);
    const waitsForLf = keepEnds && this.#afterCr && flow === "more";
    const breaks = new LineBreaks(chunk, this.#newline, Math.max(start, 0));
    while (breaks.next() && !(waitsForLf && breaks.end === chunk.length)) {
      window.emit(start, breaks.start, breaks.end);
      start = breaks.end;
    }
    if (flow !== "end" || start === chunk.length) return start;
    window.emit(start, chunk.length - (this.#afterCr ? 1 : 0), chunk.length);
    return chunk.length;
  }

  /** Deals with a CR at the end of the last chunk. Returns the next line's start. */
  #finishCr(window: Window, start: number): number {
    const end = window.chunk.charCodeAt(0) === LF ? 1 : 0;
    if (end === 0 && this.#newline === "lf") return start;
    // Nothing is held if the line went out as soon as its CR came.
    if (start < 0) window.emit(start, -1, end);
    else if (this.keepEnds && end === 1) window.emit(0, 0, 1);
    return end;
  }
}

/** Lets the engine split a chunk without a CR. Returns the next line's start. */
function splitAtLf(window: Window, start: number): number {
  const first = window.chunk.indexOf("\n", start);
  if (first < 0) return start;
  const last = window.chunk.lastIndexOf("\n");
  window.emit(start, first, first + 1);
  if (last > first) window.emitLines(first + 1, last);
  return last + 1;
}

export const WORD_SPLITTER: Splitter = {
  slack: 0,
  split(window, flow) {
    const { held, chunk } = window;
    const { length } = chunk;
    let start = 0 - held.length;
    for (let index = 0; index < length; index++) {
      if (!isSpaceUnit(chunk.charCodeAt(index))) continue;
      if (index > start) window.emit(start, index, index);
      start = index + 1;
    }
    if (flow !== "end" || start === length) return start;
    window.emit(start, length, length);
    return length;
  },
};

export const RUNE_SPLITTER: Splitter = {
  slack: 0,
  split(window) {
    const { chunk } = window;
    for (let start = 0; start < chunk.length;) {
      const end = start + unitsIn(codePointAt(chunk, start)!);
      window.emit(start, end, end);
      start = end;
    }
    return chunk.length;
  },
};

export class DelimiterSplitter implements Splitter {
  readonly slack: number;
  readonly expectsNul: boolean;
  readonly #delimiter: string;
  readonly keepEnds: boolean;
  /** The end of the held text, as long as the delimiter at most. */
  #tail = "";

  constructor(delimiter: string, keepEnds: boolean) {
    this.#delimiter = delimiter;
    this.keepEnds = keepEnds;
    this.slack = keepEnds ? 0 : delimiter.length - 1;
    this.expectsNul = delimiter.includes("\0");
  }

  resume(tail: string): boolean {
    const delimiter = this.#delimiter;
    const isMidToken = !tail.endsWith(delimiter) &&
      (tail.length < LEAST_HASHED || !delimiter.endsWith(tail));
    // The earlier scan may have ended inside a delimiter.
    if (isMidToken) {
      this.#tail = tail.split(delimiter).at(-1)!.slice(-delimiter.length);
    }
    return isMidToken;
  }

  split(window: Window, flow: Flow): number {
    const { chunk } = window;
    const { length } = this.#delimiter;
    let start = 0 - window.held.length;
    let match = this.#findAcross(chunk) ?? this.#findFrom(chunk, 0);
    for (; match !== undefined; match = this.#findFrom(chunk, start)) {
      window.emit(start, Math.max(match, start), match + length);
      start = match + length;
    }
    if (flow === "end" && start < chunk.length) {
      window.emit(start, chunk.length, start = chunk.length);
    }
    this.#tail =
      (start <= 0 ? this.#tail + chunk.slice(-length) : chunk.slice(start))
        .slice(-length);
    return start;
  }

  /** A match that starts in the held text. */
  #findAcross(chunk: string): number | undefined {
    const tail = this.#tail;
    const { length } = this.#delimiter;
    // The spare unit on each side shows whether a match would split a pair.
    const from = tail.length === length ? 1 : 0;
    const match = find(tail + chunk.slice(0, length), this.#delimiter, from);
    return match >= 0 && match < tail.length ? match - tail.length : undefined;
  }

  #findFrom(chunk: string, from: number): number | undefined {
    const match = find(chunk, this.#delimiter, from);
    return match < 0 ? undefined : match;
  }
}
