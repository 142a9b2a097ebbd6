/** Turns chunks of text into batches of tokens, plain or located. */

import type { Newline } from "../core/line_breaks.ts";
import { positionIn } from "../core/places.ts";
import type { AnyString, Position } from "../core/types.ts";
import {
  dataOf,
  edit,
  isWrapper,
  type Keyed,
  keyedOf,
  piece,
  spanOf,
  verbatimSpan,
  wrap,
} from "../core/wrapper.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { ScanCursor } from "./cursor.ts";
import { ScanError, type ScanErrorCode } from "./error.ts";
import type { Fault } from "./input_decoder.ts";
import type { Flow, Splitter, Window } from "./splitters.ts";

export interface TokenRules {
  positions: boolean;
  source: string | undefined;
  newline: Newline;
  maxTokenSize: number;
}

export class Tokenizer implements Window {
  held = "";
  chunk = "";
  /** The tokens of the last chunk, as far as it got if it threw. */
  tokens: AnyString[] = [];
  readonly #splitter: Splitter;
  readonly #cursor: ScanCursor;
  readonly #positions: boolean;
  readonly #maxTokenSize: number;
  /** What tokens inherit if the input is a magic string. */
  readonly #data: unknown;
  readonly #keyed: Keyed | undefined;
  /** The input if it is already located, and where the chunk starts in it. */
  readonly #parent: AnyString | undefined;
  #offset = 0;

  constructor(splitter: Splitter, rules: TokenRules, input: unknown) {
    this.#splitter = splitter;
    this.#cursor = new ScanCursor(rules.source, rules.newline);
    this.#positions = rules.positions;
    this.#maxTokenSize = rules.maxTokenSize;
    if (!isWrapper(input)) return;
    this.#data = dataOf(input);
    this.#keyed = keyedOf(input);
    if (spanOf(input) === undefined || rules.source !== undefined) return;
    this.#parent = input;
    if (input.valueOf()[0] === BYTE_ORDER_MARK) this.#offset = 1;
  }

  push(chunk: string, flow: Flow): void {
    const splitter = this.#splitter;
    const { held } = this;
    this.#offset += this.chunk.length;
    this.chunk = chunk;
    this.tokens = [];
    this.#cursor.enter(held, chunk, this.#positions && !splitter.isLines);

    const rest = splitter.split(this, flow);
    if (chunk.length - rest > this.#maxTokenSize + splitter.slack) {
      this.#failTooLong(rest);
    }
    if (rest + held.length === 0) {
      this.held += chunk;
      return;
    }
    this.#cursor.consume(
      rest,
      splitter.isLines ? this.tokens.length : undefined,
    );
    this.held = rest < 0 ? held.slice(rest) + chunk : chunk.slice(rest);
  }

  emit(start: number, end: number, edited?: string): void {
    const text = start >= 0
      ? this.chunk.slice(start, end)
      : this.#sliceHeld(start, end);
    if (edited === undefined) return this.#add(text, start);
    if (edited.length > this.#maxTokenSize) this.#failTooLong(start);
    this.tokens.push(
      this.#positions ? edit(this.#locate(text, start), edited) : edited,
    );
  }

  emitLines(start: number, end: number): void {
    const lines = this.chunk.slice(start, end).split("\n");
    if (!this.#positions && end - start <= this.#maxTokenSize) {
      this.tokens = this.tokens.concat(lines);
      return;
    }
    for (const line of lines) {
      this.#add(line, start);
      start += line.length + 1;
    }
  }

  fail(code: ScanErrorCode, message: string, index: number): never {
    throw new ScanError(message, code, this.#positionAt(index));
  }

  /** Throws for a fault that ended the text. */
  failDecoding({ code, message }: Fault): never {
    // A wrong encoding is wrong from the start, wherever it showed.
    const position = this.#positionAt(this.chunk.length);
    const start = { ...position, line: 1, column: 1, offset: 0 };
    throw new ScanError(
      message,
      code,
      code === "invalid-bytes" ? position : start,
    );
  }

  #add(text: string, start: number): void {
    if (text.length > this.#maxTokenSize) this.#failTooLong(start);
    this.tokens.push(this.#positions ? this.#locate(text, start) : text);
  }

  #sliceHeld(start: number, end: number): string {
    const { held } = this;
    return held.slice(start, end < 0 ? end : held.length) +
      this.chunk.slice(0, Math.max(end, 0));
  }

  #locate(text: string, start: number): AnyString {
    if (this.#parent !== undefined) {
      return piece(this.#parent, text, this.#offset + start);
    }
    const { origin, base } = this.#cursor;
    return wrap(
      text,
      this.#data,
      this.#keyed,
      verbatimSpan(origin, base + start, text.length),
    );
  }

  #positionAt(index: number): Position {
    return this.#parent === undefined
      ? this.#cursor.positionAt(index)
      : positionIn(this.#parent, this.#offset + index)!;
  }

  #failTooLong(start: number): never {
    const message =
      `Cannot scan a token of more than ${this.#maxTokenSize} units: raise "maxTokenSize" to read it`;
    this.fail("token-too-long", message, start);
  }
}
