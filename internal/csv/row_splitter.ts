/** Finds the rows in a scan's chunks. */

import { CR, LF } from "../core/line_breaks.ts";
import { showRune } from "../core/messages.ts";
import type { Decoded } from "../encoding/codec.ts";
import type { Skip } from "../scanner/error.ts";
import type { ScanRules } from "../scanner/scan.ts";
import type { Flow, Splitter, Window } from "../scanner/splitters.ts";
import { editTo } from "../track/derive.ts";
import type { Editor } from "../track/editor.ts";
import { findAll } from "../unicode/search.ts";
import { codePointAt } from "../unicode/utf16.ts";
import { type FieldMaker, QUOTE, RowReader } from "./row_reader.ts";
import {
  declaredSeparator,
  type SeparatorChooser,
} from "./separator_chooser.ts";

/** Where a row that goes on in the next chunk has got to. */
type State = "field start" | "bare" | "quoted" | "after quote";

export class RowSplitter implements Splitter {
  readonly hint = ", unless a quote in this row is never closed";
  readonly #rules: ScanRules;
  readonly #chooser: SeparatorChooser;
  #state: State = "field start";
  /** The units of the unfinished row so far. The window holds fewer if the row is to be skipped. */
  #pending = 0;
  #endsInCr = false;
  /** Whether the first line, which may only name the separator, is still to come. */
  #isFirst = true;

  constructor(rules: ScanRules, chooser: SeparatorChooser) {
    this.#rules = rules;
    this.#chooser = chooser;
  }

  get slack(): number {
    return +(this.#endsInCr && this.#state !== "quoted");
  }

  resume(): boolean {
    return this.#isFirst = false;
  }

  preview(decoded: Decoded, flow: Flow): Decoded {
    return this.#chooser.preview(decoded, flow);
  }

  split(window: Window, flow: Flow): number {
    const { held, chunk } = window;
    const isEnd = flow === "end";
    if (chunk === "" && !isEnd) return 0 - held.length;
    this.#endsInCr = chunk.endsWith("\r");
    let start = 0;
    if (this.#pending > 0) {
      // Only the new text is read, so that a long row takes linear time.
      const next = this.#follow(chunk, 0) ?? (isEnd ? chunk.length : undefined);
      if (next === undefined) {
        this.#pending += chunk.length;
        return 0 - held.length;
      }
      if (held.length < this.#pending) {
        window.emitRow([], 0 - held.length, next, next);
      } else {this.#emitRows(
          window,
          held + chunk.slice(0, next),
          0,
          0 - held.length,
          true,
        );}
      start = next;
    }
    const rest = this.#emitRows(window, chunk, start, 0, isEnd);
    this.#pending = chunk.length - rest;
    this.#state = "field start";
    this.#follow(chunk, rest);
    return rest;
  }

  /** Gives the start of the row that is not finished. `text` is at `base` in the window. */
  #emitRows(
    window: Window,
    text: string,
    start: number,
    base: number,
    isFinal: boolean,
  ): number {
    const { separator } = this.#chooser;
    const { newline, positions } = this.#rules;
    const reader = new RowReader(
      text,
      separator!,
      newline,
      positions ? locating(window, text, base) : undefined,
    );
    for (; start < text.length; start = reader.next) {
      const fields = reader.read(start);
      const { end, next, strayAt, unclosedAt } = reader;
      if (!isFinal && (!reader.isWhole || unclosedAt >= 0)) break;
      const isNoRow = end === start ||
        (this.#isFirst &&
          declaredSeparator(text.slice(start, end)) === separator);
      this.#isFirst = false;
      if (isNoRow) continue;
      if (unclosedAt >= 0 && text.length - start > this.#rules.maxTokenSize) {
        // As it would be if it had come in small chunks.
        window.emitRow(
          [],
          base + start,
          base + text.length,
          base + text.length,
        );
        return text.length;
      }
      const row = strayAt < 0 && unclosedAt < 0
        ? fields
        : faultOf(window, text, base, reader);
      window.emitRow(row, base + start, base + end, base + next);
    }
    return start;
  }

  /** Goes on through an unfinished row. Gives the index after its line break, if that comes. */
  #follow(text: string, start: number): number | undefined {
    const separator = this.#chooser.separator!.charCodeAt(0);
    const endsAtCr = this.#rules.newline === "any";
    for (let at = start; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const state = this.#state;
      if (state === "quoted") {
        this.#state = unit === QUOTE ? "after quote" : state;
      } else if (unit === LF || (unit === CR && endsAtCr)) return at + 1;
      else if (unit === separator) this.#state = "field start";
      else this.#state = unit === QUOTE && state !== "bare" ? "quoted" : "bare";
    }
  }
}

function locating({ locator }: Window, text: string, base: number): FieldMaker {
  return (start, end, hasPairs) => {
    const field = locator.locate(text.slice(start, end), base + start);
    return hasPairs
      ? editTo(field, field.valueOf().replaceAll('""', '"'), undoubling)
      : field;
  };
}

function undoubling(out: Editor): void {
  for (const at of findAll(out.old, '""')) {
    out.keepTo(at);
    out.replace(at, at + 2, '"');
  }
  out.keepTo(out.old.length);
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
