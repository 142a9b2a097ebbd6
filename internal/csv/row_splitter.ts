/** Finds the rows in a scan's chunks. */

import { showRune } from "../core/messages.ts";
import type { Skip } from "../scanner/error.ts";
import type { ScanRules } from "../scanner/scan.ts";
import type { Flow, Splitter, Window } from "../scanner/splitters.ts";
import { codePointAt } from "../unicode/utf16.ts";
import { type FieldMaker, RowReader } from "./row_reader.ts";
import {
  declaredSeparator,
  type SeparatorChooser,
} from "./separator_chooser.ts";

export class RowSplitter implements Splitter {
  readonly hint = ", unless a quote in this row is never closed";
  slack = 0;
  readonly #rules: ScanRules;
  readonly #chooser: SeparatorChooser;
  /** The row that goes on in the next chunk. The window holds less than `length` if it is to be skipped. */
  #unfinished: { length: number; standIn: string } | undefined;
  /** Whether the first line, which may only name the separator, is still to come. */
  #isFirst = true;

  constructor(rules: ScanRules, chooser: SeparatorChooser) {
    this.#rules = rules;
    this.#chooser = chooser;
  }

  resume(): boolean {
    return this.#isFirst = false;
  }

  split(window: Window, flow: Flow): number {
    const { held, chunk } = window;
    const base = 0 - held.length;
    const isEnd = flow === "end";
    if (this.#chooser.separator === undefined) this.#chooser.see(window, flow);
    if (this.#chooser.separator === undefined) {
      this.slack = held.length + chunk.length;
      return base;
    }
    const row = this.#unfinished;
    if (!row) return this.#emitRows(window, held + chunk, 0, base, isEnd);
    if (chunk === "" && !isEnd) return base;

    // Only the new text is read, so that a long row takes linear time.
    const reader = this.#readerOf(row.standIn + chunk);
    reader.read(0);
    if (!isFinished(reader) && !isEnd) {
      this.#hold(reader, row.length + chunk.length, chunk);
      return base;
    }
    const next = isFinished(reader)
      ? reader.next - row.standIn.length
      : chunk.length;
    if (held.length < row.length) window.emitMade([], base, next, next);
    else this.#emitRows(window, held + chunk.slice(0, next), 0, base, true);
    return this.#emitRows(window, chunk, next, 0, isEnd);
  }

  /** `text` is at `base` in the window. Gives the start there of the row that is not finished. */
  #emitRows(
    window: Window,
    text: string,
    start: number,
    base: number,
    isFinal: boolean,
  ): number {
    const { separator } = this.#chooser;
    const reader = this.#readerOf(
      text,
      this.#rules.positions ? locating(window, text, base) : undefined,
    );
    this.#unfinished = undefined;
    this.slack = 0;
    for (; start < text.length; start = reader.next) {
      const fields = reader.read(start);
      const { end, next, strayAt, unclosedAt } = reader;
      if (!isFinal && !isFinished(reader)) {
        this.#hold(reader, text.length - start, text);
        break;
      }
      const isNoRow = end === start ||
        (this.#isFirst &&
          declaredSeparator(text.slice(start, end)) === separator);
      this.#isFirst = false;
      if (isNoRow) continue;
      if (unclosedAt >= 0 && text.length - start > this.#rules.maxTokenSize) {
        // As it would be if it had come in small chunks.
        const stop = base + text.length;
        window.emitMade([], base + start, stop, stop);
        return stop;
      }
      const row = strayAt < 0 && unclosedAt < 0
        ? fields
        : faultOf(window, text, base, reader);
      window.emitMade(row, base + start, base + end, base + next);
    }
    return base + start;
  }

  /** Notes the row that `text` ends in, which has `length` units so far. */
  #hold(reader: RowReader, length: number, text: string): void {
    this.#unfinished = { length, standIn: reader.standIn };
    this.slack = +(text.endsWith("\r") && reader.unclosedAt < 0);
  }

  #readerOf(text: string, make?: FieldMaker): RowReader {
    return new RowReader(
      text,
      this.#chooser.separator!,
      this.#rules.newline,
      make,
    );
  }
}

function isFinished({ isWhole, unclosedAt }: RowReader): boolean {
  return isWhole && unclosedAt < 0;
}

function locating({ locator }: Window, text: string, base: number): FieldMaker {
  return (start, end) => locator.locate(text.slice(start, end), base + start);
}

function faultOf(
  { locator }: Window,
  text: string,
  base: number,
  { strayAt, unclosedAt }: RowReader,
): Skip {
  const at = strayAt >= 0 ? strayAt : unclosedAt;
  const char = String.fromCodePoint(codePointAt(text, at)!);
  const cause = strayAt >= 0
    ? `${
      showRune(char)
    } comes after a closing quote; inside quotes, write a quote as ""`
    : "this quote is never closed";
  return locator.skipAt(
    { code: "malformed-row", message: `Cannot read the row: ${cause}` },
    base + at,
    base + at + char.length,
  );
}
