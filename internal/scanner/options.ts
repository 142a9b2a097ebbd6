/** What every scanner takes, and the checks of it. */

import {
  checkBoolean,
  checkFunction,
  checkLimit,
  checkOptions,
} from "../core/checks.ts";
import { checkNewline, type LineOptions } from "../core/line_breaks.ts";
import { invalid } from "../core/messages.ts";
import { checkSpelling } from "../core/spelling.ts";
import { checkStart } from "../core/start.ts";
import type {
  AnyString,
  LocatedString,
  MagicString,
  Position,
} from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import { isLossy } from "../encoding/unicode.ts";
import { checkCheckpoint, type ScanCheckpoint, START } from "./checkpoint.ts";
import type { ScanError } from "./error.ts";
import type { ScanRules } from "./scan.ts";

/**
 * What a scanner reads. An async iterable includes a Node stream. A string is
 * the text itself, never a path. A function opens the input from a byte offset,
 * which is 0 unless the scan resumes; it is called on the first read, and again
 * only after an HTTP range that does not give the size of the file.
 *
 * @example Usage
 * ```ts
 * import { type ScanInput, scanLines } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const inputs: ScanInput[] = ["a", new Blob(["a"]), new Response("a"), Uint8Array.of(0x61)];
 * for (const input of inputs) {
 *   assertEquals(await Array.fromAsync(scanLines(input)), ["a"]);
 * }
 * ```
 *
 * @typeParam T The data of a magic string, which located tokens inherit.
 */
export type ScanInput<T = unknown> =
  | ReadableStream<Uint8Array | ArrayBuffer | AnyString>
  | AsyncIterable<Uint8Array | ArrayBuffer | AnyString>
  | Blob
  | Response
  | Uint8Array
  | ArrayBuffer
  | string
  | MagicString<T>
  | ((byteOffset: number) => ScanInput<never> | PromiseLike<ScanInput<never>>);

/**
 * The type of a token: a located string with `positions`, else a primitive.
 *
 * @example Usage
 * ```ts
 * import { positionOf, scanWords, type Token } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const tokens: Token<true>[] = await Array.fromAsync(scanWords("a b", { positions: true }));
 * assertEquals(tokens.map((token) => positionOf(token).column), [1, 3]);
 * ```
 *
 * @typeParam P The `positions` option.
 * @typeParam T The data of the input, if that is a magic string.
 */
export type Token<P extends boolean, T = undefined> = P extends true
  ? LocatedString<T>
  : string;

/**
 * Options for every scanner. `newline` also rules how positions count lines,
 * and `keepEnds` also keeps the delimiter of {@linkcode scanDelimited}.
 *
 * @example Usage
 * ```ts
 * import { scanLines, type ScanOptions } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const options: ScanOptions = { encoding: "windows-1252" };
 * assertEquals(await Array.fromAsync(scanLines(Uint8Array.of(0x80), options)), ["€"]);
 * ```
 *
 * @typeParam P The `positions` option.
 */
export interface ScanOptions<P extends boolean = boolean> extends LineOptions {
  /** Whether tokens are located strings. By default they are primitives. */
  positions?: P;
  /** The input's name, in positions and in errors. */
  source?: string;
  /**
   * Any WHATWG label; the default is UTF-8. A byte order mark wins, and is
   * dropped. An unknown label is a `RangeError` on the first read.
   */
  encoding?: string;
  /** What bad bytes become: a `ScanError` by default, or U+FFFD with `"replace"`. */
  invalid?: "throw" | "replace";
  /** The longest token, in UTF-16 units. The default is 64 Mi. */
  maxTokenSize?: number;
  /** Ends the scan with the signal's reason, even in a stalled read. */
  signal?: AbortSignal;
  /**
   * With it, a token that is too long or has bad bytes is skipped, and the scan
   * goes on. It is called once for each, between the tokens around it, and is
   * awaited. What it throws ends the scan. {@linkcode scanWith} refuses it.
   */
  onError?: (error: ScanError) => unknown;
  /**
   * Goes on from a `checkpoint()` of a scan with the same scanner and options.
   * The input is the whole input again, which may have grown.
   */
  resume?: ScanCheckpoint | undefined;
  /**
   * The position of the input's first unit, for a worker that scans one share of
   * a file. With an `offset` above 0, nothing counts as a byte order mark.
   */
  start?: Partial<Position>;
  /**
   * For a file that is still being written: the end of the input is not the end
   * of a token. An unfinished token or character is held back, and `checkpoint()`
   * stays before it.
   */
  growing?: boolean;
}

const MAX_TOKEN_SIZE = 64 * 1024 * 1024;

export function readOptions(options: ScanOptions = {}): ScanRules {
  const {
    positions = false,
    source,
    newline = "any",
    keepEnds = false,
    encoding,
    maxTokenSize = MAX_TOKEN_SIZE,
    signal,
    onError,
    resume,
    start,
    growing = false,
  } = checkOptions(options);
  checkSpelling(options, {
    positions: "boolean",
    source: "string",
    newline: "string",
    keepEnds: "boolean",
    encoding: "string",
    invalid: "string",
    maxTokenSize: "number",
    signal: "object",
    onError: "function",
    resume: "object",
    start: "object",
    growing: "boolean",
  });
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError(invalid("signal", "an AbortSignal", signal));
  }
  if (onError !== undefined) checkFunction(onError, "onError");
  return {
    positions: checkBoolean(positions, "positions"),
    start: checkStart({
      ...checkOptions(start ?? {}, "start"),
      source: source === undefined ? start?.source : source,
    }),
    isRenamed: source !== undefined || start !== undefined,
    growing: checkBoolean(growing, "growing"),
    newline: checkNewline(newline),
    keepEnds: checkBoolean(keepEnds, "keepEnds"),
    encoding: encoding === undefined ? encoding : unwrap(encoding, "encoding"),
    lossy: isLossy(options.invalid),
    maxTokenSize: checkLimit(maxTokenSize, "maxTokenSize", 1),
    signal,
    onError,
    resume: resume === undefined ? START : checkCheckpoint(resume),
  };
}
