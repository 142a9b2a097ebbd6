/**
 * Streams lines, words, runes or your own tokens from a file, a response or a
 * text, and can tell where each one came from. Tokens and positions never
 * depend on how the input was cut into chunks.
 *
 * ```ts
 * import { formatPosition, positionOf, scanWords } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const places = [];
 * for await (const word of scanWords("to be\nor not", { positions: true, source: "play.txt" })) {
 *   places.push(`${formatPosition(positionOf(word))} ${word}`);
 * }
 * assertEquals(places[3], "play.txt:2:4 not");
 * ```
 *
 * @module
 */

import {
  checkBoolean,
  checkFunction,
  checkLimit,
  checkOptions,
  toBytes,
} from "./internal/core/checks.ts";
import { checkNewline } from "./internal/core/line_breaks.ts";
import { invalid } from "./internal/core/messages.ts";
import type {
  AnyString,
  LocatedString,
  MagicString,
} from "./internal/core/types.ts";
import { unwrap, wrap } from "./internal/core/wrapper.ts";
import { isLossy } from "./internal/encoding/unicode.ts";
import {
  checkCheckpoint,
  type ScanCheckpoint,
  START,
} from "./internal/scanner/checkpoint.ts";
import {
  CustomSplitter,
  type SplitFunction,
} from "./internal/scanner/custom_splitter.ts";
import type { ScanError } from "./internal/scanner/error.ts";
import {
  QueueScanner,
  type Scanner,
} from "./internal/scanner/queue_scanner.ts";
import type { ScanRules } from "./internal/scanner/scan.ts";
import {
  DelimiterSplitter,
  LineSplitter,
  RUNE_SPLITTER,
  type Splitter,
  WORD_SPLITTER,
} from "./internal/scanner/splitters.ts";
import { TokenQueue } from "./internal/scanner/token_queue.ts";
import { tokenStream } from "./internal/scanner/token_stream.ts";
import { Origin } from "./internal/track/origin.ts";
import { Stretch } from "./internal/track/stretch.ts";
import type { LineOptions } from "./strings.ts";

export type {
  SplitFunction,
  SplitResult,
} from "./internal/scanner/custom_splitter.ts";
export type { ScanCheckpoint };
export type { Scanner } from "./internal/scanner/queue_scanner.ts";
export { ScanError, type ScanErrorCode } from "./internal/scanner/error.ts";

/**
 * What a scanner reads. An async iterable includes a Node stream. A string is
 * the text itself, never a path. A function opens the input from a byte offset,
 * which is 0 unless the scan resumes; it is called once, on the first read.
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
}

/**
 * Scans lines. An empty input has none, a final line break starts none, and a
 * last line without a break counts. Each comes as soon as it is complete.
 *
 * @example Usage
 * ```ts
 * import { scanLines } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = scanLines(new Blob(["a\r\n\nb"]));
 * assertEquals(await Array.fromAsync(lines), ["a", "", "b"]);
 * ```
 *
 * @param input What to read. The scanner takes it over.
 * @param options The rules for lines, decoding and positions.
 * @returns The scanner.
 */
export function scanLines<P extends boolean = false, T = undefined>(
  input: ScanInput<T>,
  options?: ScanOptions<P>,
): Scanner<Token<P, T>> {
  return startScan(input, options, lineSplitter);
}

/**
 * Scans the words between runs of Unicode `White_Space`. None is empty.
 *
 * @example Usage
 * ```ts
 * import { scanWords } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await Array.fromAsync(scanWords(" so it\ngoes. ")), ["so", "it", "goes."]);
 * ```
 *
 * @param input What to read. The scanner takes it over.
 * @param options The rules for decoding and positions.
 * @returns The scanner.
 */
export function scanWords<P extends boolean = false, T = undefined>(
  input: ScanInput<T>,
  options?: ScanOptions<P>,
): Scanner<Token<P, T>> {
  return startScan(input, options, () => WORD_SPLITTER);
}

/**
 * Scans runes, each as a text of its own.
 *
 * @example Usage
 * ```ts
 * import { scanRunes } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await Array.fromAsync(scanRunes("a👍\n")), ["a", "👍", "\n"]);
 * ```
 *
 * @param input What to read. The scanner takes it over.
 * @param options The rules for decoding and positions.
 * @returns The scanner.
 */
export function scanRunes<P extends boolean = false, T = undefined>(
  input: ScanInput<T>,
  options?: ScanOptions<P>,
): Scanner<Token<P, T>> {
  return startScan(input, options, () => RUNE_SPLITTER);
}

/**
 * Scans the tokens that a delimiter ends. As with lines, a final delimiter
 * starts no token, and the last token needs none.
 *
 * @example Usage
 * ```ts
 * import { scanDelimited } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await Array.fromAsync(scanDelimited("a\0\0b\0", "\0")), ["a", "", "b"]);
 * ```
 *
 * @param input What to read. The scanner takes it over.
 * @param delimiter Any text but the empty one.
 * @param options The rules for decoding and positions.
 * @returns The scanner.
 */
export function scanDelimited<P extends boolean = false, T = undefined>(
  input: ScanInput<T>,
  delimiter: AnyString,
  options?: ScanOptions<P>,
): Scanner<Token<P, T>> {
  const value = unwrap(delimiter, "delimiter");
  if (value === "") {
    throw new RangeError(
      invalid("delimiter", "a string that is not empty", value),
    );
  }
  return startScan(
    input,
    options,
    (rules) => new DelimiterSplitter(value, rules.keepEnds),
  );
}

/**
 * Scans the tokens that your own function finds. A token without progress, or a
 * range out of bounds, is a `RangeError`. Text that the function leaves over at
 * the end is a `ScanError`.
 *
 * @example Usage
 * ```ts
 * import { scanWith } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const numbers = scanWith("1, 22, 333", (text, atEnd) => {
 *   const [run, digits] = /^(?:(\d+)|\D+)/.exec(text)!;
 *   if (run === text && !atEnd) return undefined;
 *   return { advance: run.length, token: digits };
 * });
 * assertEquals(await Array.fromAsync(numbers), ["1", "22", "333"]);
 * ```
 *
 * @param input What to read. The scanner takes it over.
 * @param split Finds one token at a time.
 * @param options The rules for decoding and positions.
 * @returns The scanner.
 */
export function scanWith<P extends boolean = false, T = undefined>(
  input: ScanInput<T>,
  split: SplitFunction,
  options?: Omit<ScanOptions<P>, "onError">,
): Scanner<Token<P, T>> {
  checkFunction(split, "split");
  if ((options as ScanOptions | undefined)?.onError !== undefined) {
    throw new TypeError(
      'Cannot use "onError" with scanWith(), which cannot tell where a bad token ends: set "invalid" to "replace" to read on',
    );
  }
  return startScan(
    input,
    options,
    (rules) => new CustomSplitter(split, rules.maxTokenSize),
  );
}

/**
 * {@linkcode scanLines} for `pipeThrough`. Unlike a `TransformStream`, it hands
 * over every good line before it fails.
 *
 * @example Usage
 * ```ts
 * import { LineStream } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = new Blob(["a\nb"]).stream().pipeThrough(new LineStream());
 * assertEquals(await Array.fromAsync(lines), ["a", "b"]);
 * ```
 *
 * @typeParam P The `positions` option.
 */
export class LineStream<P extends boolean = false> {
  /** The lines. */
  readonly readable: ReadableStream<Token<P>>;
  /** Takes chunks of bytes or of text. */
  readonly writable: WritableStream<Uint8Array | ArrayBuffer | AnyString>;

  /** Takes the options of {@linkcode scanLines}. */
  constructor(options?: ScanOptions<P>) {
    const chunks = new TransformStream<Uint8Array | ArrayBuffer | AnyString>({
      transform(chunk, to) {
        // A writer may reuse its buffer once the write is over, before the scan.
        const bytes = toBytes(chunk);
        to.enqueue(bytes ? new Uint8Array(bytes) : chunk);
      },
    });
    const rules = readOptions(options);
    const queue = new TokenQueue(chunks.readable, lineSplitter(rules), rules);
    this.readable = tokenStream(queue, LINES_PER_PULL);
    this.writable = chunks.writable;
  }
}

const MAX_TOKEN_SIZE = 64 * 1024 * 1024;
// One line a pull is three times as slow. With many more, taking one from the
// stream's queue can move all the others.
const LINES_PER_PULL = 1024;

type Rules = ScanRules & { keepEnds: boolean };

function startScan<S extends AnyString>(
  input: ScanInput,
  options: ScanOptions | undefined,
  makeSplitter: (rules: Rules) => Splitter,
): Scanner<S> {
  const rules = readOptions(options);
  const queue = new TokenQueue(input, makeSplitter(rules), rules);
  const empty = rules.positions ? emptyAtStart(rules.source) : "";
  return new QueueScanner(queue, empty) as Scanner<AnyString> as Scanner<S>;
}

function emptyAtStart(source: string | undefined): AnyString {
  const origin = new Origin("", { source, line: 1, column: 1, offset: 0 });
  return wrap("", undefined, undefined, new Stretch(origin, 0, 0));
}

function lineSplitter(rules: Rules): Splitter {
  return new LineSplitter(rules.newline, rules.keepEnds);
}

function readOptions(options: ScanOptions = {}): Rules {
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
  } = checkOptions(options);
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError(invalid("signal", "an AbortSignal", signal));
  }
  if (onError !== undefined) checkFunction(onError, "onError");
  return {
    positions: checkBoolean(positions, "positions"),
    source: source === undefined ? source : unwrap(source, "source"),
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
