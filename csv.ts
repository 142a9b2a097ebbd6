/**
 * Streams the rows of a CSV or TSV file, as spreadsheets save it, and can tell
 * where each character of each field is.
 *
 * ```ts
 * import { formatPosition, positionOf, scanRows } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = await Array.fromAsync(scanRows('tea;2,50\ncake;"free"', { positions: true, source: "menu.csv" }));
 * assertEquals(formatPosition(positionOf(rows[1]![1]!)), "menu.csv:2:7");
 * ```
 *
 * @module
 */

import { invalid } from "./internal/core/messages.ts";
import type { AnyString } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { RowSplitter } from "./internal/csv/row_splitter.ts";
import { SeparatorChooser } from "./internal/csv/separator_chooser.ts";
import type { ScanCheckpoint } from "./internal/scanner/checkpoint.ts";
import {
  readOptions,
  type ScanInput,
  type ScanOptions,
  type Token,
} from "./internal/scanner/options.ts";
import { TokenQueue } from "./internal/scanner/queue.ts";
import {
  QueueScanner,
  type Scanner,
} from "./internal/scanner/queue_readers.ts";

/**
 * A `Scanner` whose tokens are rows.
 *
 * @example Usage
 * ```ts
 * import { type RowScanner, scanRows } from "@runic/magicstring/csv";
 * import { assertEquals } from "@std/assert";
 *
 * await using rows: RowScanner = scanRows("a\tb");
 * await rows.scan();
 * assertEquals([rows.text, rows.separator], [["a", "b"], "\t"]);
 * ```
 *
 * @typeParam S The type of the fields.
 */
export interface RowScanner<S extends AnyString = string> extends Scanner<S[]> {
  /** The separator. One that is guessed is `undefined` until the first read. */
  readonly separator: string | undefined;
}

/**
 * Scans the rows of a table, by RFC 4180. Each row is an array of fields. It does
 * not convert types or map headers.
 *
 * - Fields are not trimmed, rows may differ in length, and a blank line is no row.
 * - A quote opens only at the start of a field, and is text anywhere else. Spaces
 *   after a closing quote are dropped.
 * - Other text after a closing quote, or a quote that never closes, is a
 *   `ScanError` with the code `"malformed-row"`. `onError` skips that row.
 *
 * @example Usage
 * ```ts
 * import { scanRows } from "@runic/magicstring/csv";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = scanRows(new Blob(['name,note\r\n\r\nAda,"said ""hi"""\r\n']));
 * assertEquals(await Array.fromAsync(rows), [["name", "note"], ["Ada", 'said "hi"']]);
 * ```
 *
 * @param input What to read. The scanner takes it over.
 * @param options Those of any scanner, where `maxTokenSize` limits a row and
 * `keepEnds` does nothing. `separator` is one character. Without it, it is that of
 * a first line such as `sep=;`, or else whichever of tab, `;` and `,` explains the
 * first 32 lines. No row comes until those are read.
 * @returns The scanner.
 */
export function scanRows<P extends boolean = false, T = undefined>(
  input: ScanInput<T>,
  options: ScanOptions<P> & { separator?: AnyString | undefined } = {},
): RowScanner<Token<P, T>> {
  const rules = readOptions(options);
  const stored = (options.resume as { separator?: string } | undefined)
    ?.separator;
  const separator = options.separator === undefined
    ? checkSeparator(stored, "resume.separator")
    : checkSeparator(options.separator, "separator");
  const chooser = new SeparatorChooser(
    separator,
    rules.newline,
    rules.resume.offset === 0,
  );
  return new QueueRowScanner(
    new TokenQueue(input, new RowSplitter(rules, chooser), rules),
    chooser,
  );
}

class QueueRowScanner<S extends AnyString> extends QueueScanner<S[]> {
  readonly #chooser: SeparatorChooser;

  constructor(queue: TokenQueue, chooser: SeparatorChooser) {
    super(queue, []);
    this.#chooser = chooser;
  }

  get separator(): string | undefined {
    return this.#chooser.separator;
  }

  /** The rows after it might suggest another separator, so it has this one. */
  override checkpoint(): ScanCheckpoint {
    const { separator, isSettled } = this.#chooser;
    return Object.assign(super.checkpoint(), isSettled ? { separator } : {});
  }
}

function checkSeparator(
  separator: AnyString | undefined,
  name: string,
): string | undefined {
  if (separator === undefined) return undefined;
  const value = unwrap(separator, name);
  if (/^[^"\r\n\ud800-\udfff]$/.test(value)) return value;
  throw new RangeError(
    invalid(name, "one character that is no quote or line break", value),
  );
}
