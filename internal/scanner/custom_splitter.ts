/** Runs a caller's split function, and trusts nothing that it returns. */

import { checkInteger, checkOptions } from "../core/checks.ts";
import { invalid, show } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { isText, unwrap } from "../core/wrapper.ts";
import { editTo } from "../track/derive.ts";
import { replacingAll } from "../track/editor.ts";
import { splitsPair } from "../unicode/utf16.ts";
import type { Flow, Splitter, Window } from "./splitters.ts";

/**
 * What a {@linkcode SplitFunction} found at the start of its text.
 *
 * @example Usage
 * ```ts
 * import { scanWith, type SplitResult } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const pair: SplitResult = { advance: 2, token: [0, 2] };
 * assertEquals(await Array.fromAsync(scanWith("abcd", () => pair)), ["ab", "cd"]);
 * ```
 */
export interface SplitResult {
  /** How many units to consume. 0, with no token, asks for more text. */
  advance: number;
  /**
   * The token: a range of the text, which keeps exact positions, or a new text,
   * which stands for all that was consumed. Without one, the units are skipped.
   */
  token?: readonly [start: number, end: number] | AnyString;
}

/**
 * Finds the next token, after Go's `bufio.SplitFunc`. It gets the text that is
 * not yet consumed, which is never empty and reaches at most one rune past
 * `maxTokenSize`, and whether the input ends there. It returns `undefined` to
 * ask for more text. What it throws ends the scan.
 *
 * @example Usage
 * ```ts
 * import { scanWith, type SplitFunction } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const triples: SplitFunction = (text, atEnd) => {
 *   const end = Math.min(text.length, 3);
 *   return end === 3 || atEnd ? { advance: end, token: [0, end] } : undefined;
 * };
 * assertEquals(await Array.fromAsync(scanWith("AUGGC", triples)), ["AUG", "GC"]);
 * ```
 */
export type SplitFunction = (
  text: string,
  atEnd: boolean,
) => SplitResult | null | undefined;

// The function reads a pending token afresh on each call. So a long one must
// grow by a fixed ratio between calls, which keeps the total time linear.
const LONG_TOKEN = 4096;
const GROWTH = 1.5;

export class CustomSplitter implements Splitter {
  readonly slack = 0;
  isBehind = false;
  readonly #split: SplitFunction;
  readonly #maxTokenSize: number;
  /** The length of the text for which the function last asked for more. */
  #tried = 0;

  constructor(split: SplitFunction, maxTokenSize: number) {
    this.#split = split;
    this.#maxTokenSize = maxTokenSize;
  }

  split(window: Window, flow: Flow): number {
    const base = 0 - window.held.length;
    const text = window.held + window.chunk;
    const split = this.#split;
    this.isBehind = flow === "more" && this.#tried > LONG_TOKEN &&
      text.length < Math.min(this.#tried * GROWTH, this.#maxTokenSize);
    if (this.isBehind) return base;

    let start = 0;
    while (start < text.length) {
      // Seeing no further than the limit, it answers the same for any chunking.
      let end = Math.min(start + this.#maxTokenSize + 1, text.length);
      if (splitsPair(text, end)) end++;
      const view = text.slice(start, end);
      const result = split(view, flow === "end" && end === text.length);
      const advance = result === undefined || result === null
        ? 0
        : take(result, view, base + start, window);
      if (advance === 0) break;
      start += advance;
    }
    this.#tried = text.length - start;
    if (
      flow === "end" && this.#tried > 0 && this.#tried <= this.#maxTokenSize
    ) {
      const message =
        `Cannot scan ${
          show(text.slice(start))
        }: the input ends inside a token; ` +
        'if it is whole, "split" must take it when "atEnd" is true';
      throw window.locator.skipAt(
        { code: "incomplete-token", message },
        base + start,
        base + text.length,
      )();
    }
    return base + start;
  }
}

/** Emits the token of a result, if it has one, and returns its advance. */
function take(
  result: SplitResult,
  view: string,
  base: number,
  window: Window,
): number {
  const { advance, token } = checkOptions(result, "split()");
  checkInteger(advance, "split().advance", 0, view.length);
  if (token === undefined || token === null) return advance;
  if (advance === 0) {
    throw new RangeError(
      'Cannot scan: "split" made no progress, as it returned a token with an advance of 0',
    );
  }
  if (isText(token)) {
    const value = unwrap(token);
    const next = base + advance;
    const made = editTo(window.cut(base, next), value, replacingAll(value));
    window.emitMade(made, base, next, next, value.length);
  } else {
    if (!Array.isArray(token) || token.length !== 2) {
      throw new TypeError(
        invalid("split().token", "a string or a [start, end] range", token),
      );
    }
    const [start, end] = token;
    checkInteger(start, "split().token[0]", 0, view.length);
    checkInteger(end, "split().token[1]", start, view.length);
    window.emit(base + start, base + end, base + advance);
  }
  return advance;
}
