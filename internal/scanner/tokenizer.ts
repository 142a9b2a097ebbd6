/** Turns chunks of text into batches of tokens, plain or located, and the faults between them. */

import type { Newline } from "../core/line_breaks.ts";
import type { AnyString } from "../core/types.ts";
import {
  dataOf,
  isWrapper,
  type Keyed,
  keyedOf,
  slotOf,
  wrap,
} from "../core/wrapper.ts";
import { placeToDraw } from "../report/excerpt.ts";
import { Stretch } from "../track/alignment.ts";
import { editWhole } from "../track/derive.ts";
import { positionIn } from "../track/look_up.ts";
import { Origin } from "../track/origin.ts";
import { piece } from "../track/piece.ts";
import { placeIn } from "../track/run_map.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { type Checkpoint, LEAST_HASHED } from "./checkpoint.ts";
import type { Batch } from "./checkpoint_writer.ts";
import {
  errorAt,
  type Fault,
  type ScanError,
  type ScanErrorCode,
} from "./error.ts";
import type { InputDecoder } from "./input_decoder.ts";
import { ScanCursor } from "./scan_cursor.ts";
import type { Flow, Splitter, Window } from "./splitters.ts";

export interface TokenRules {
  positions: boolean;
  source: string | undefined;
  newline: Newline;
  maxTokenSize: number;
  /** With it, a bad token is skipped. */
  onError: ((error: ScanError) => unknown) | undefined;
}

/** A skipped token. Its error is made only when its turn comes. */
export type Skip = () => ScanError;

export class Tokenizer implements Window {
  held = "";
  chunk = "";
  readonly #splitter: Splitter;
  readonly #cursor: ScanCursor;
  readonly #rules: TokenRules;
  readonly #positions: boolean;
  readonly #maxTokenSize: number;
  readonly #keepEnds: boolean;
  /** What tokens inherit if the input is a magic string. */
  readonly #data: unknown;
  readonly #keyed: Keyed | undefined;
  /** The input if it has its own places, and where the chunk starts in it. */
  readonly #parent: AnyString | undefined;
  #offset = 0;

  #decoder!: InputDecoder;
  #events: (Batch | Skip)[] = [];
  #batch: Batch | undefined;
  /** The first event that waits for the next unit, as its end is just after a CR. */
  #waitsFrom: number | undefined;
  /** Whether a token of this chunk may have to be skipped, dropped or kept waiting. */
  #isCareful = false;
  /** The chunk's bad indices that no token has had yet, last first. */
  #bad: number[] = [];
  /** What is wrong with the token that is not yet complete. */
  #skip: Skip | undefined;
  /** Whether the scan resumed in a token that has been handed over. */
  #isMidToken = false;

  constructor(splitter: Splitter, rules: TokenRules, input: unknown) {
    this.#splitter = splitter;
    this.#cursor = new ScanCursor(rules.source, rules.newline);
    this.#rules = rules;
    this.#positions = rules.positions;
    this.#maxTokenSize = rules.maxTokenSize;
    this.#keepEnds = splitter.keepEnds ?? false;
    if (!isWrapper(input)) return;
    this.#data = dataOf(input);
    this.#keyed = keyedOf(input);
    if (slotOf(input) === undefined || rules.source !== undefined) return;
    this.#parent = input;
    if (input.valueOf()[0] === BYTE_ORDER_MARK) this.#offset = 1;
  }

  /** Starts at a checkpoint, which `tail` comes before. */
  resume(checkpoint: Checkpoint, tail: string): void {
    this.#cursor.resume(checkpoint, tail);
    this.#offset += checkpoint.offset;
    this.#isMidToken = this.#splitter.resume?.(tail) ?? false;
  }

  /** `bad` has the indices of `chunk` that stand for bad bytes. */
  push(
    chunk: string,
    flow: Flow,
    decoder: InputDecoder,
    bad: readonly number[] = [],
  ): void {
    const splitter = this.#splitter;
    const cursor = this.#cursor;
    const { held } = this;
    this.#offset += this.chunk.length;
    this.chunk = chunk;
    this.#decoder = decoder;
    this.#batch = undefined;
    this.#bad = bad.toReversed();
    if (chunk !== "" || flow === "end") this.#waitsFrom = undefined;
    cursor.enter(
      held,
      chunk,
      this.#positions && !splitter.isLines,
      flow !== "end",
    );
    const isCareful = this.#isCareful = bad.length > 0 ||
      this.#skip !== undefined || this.#isMidToken ||
      (flow !== "end" && this.#needsNextUnit());

    const first = this.#events.length;
    let rest = splitter.split(this, flow);
    const skip = this.#skip ??= this.#faultIn(
      rest,
      chunk.length - splitter.slack,
      chunk.length,
    );
    if (skip && !this.#rules.onError) throw skip();
    // One unit is enough for a splitter to know that it is inside a token.
    if (skip) rest = Math.max(rest, chunk.length - 1);
    if (rest + held.length === 0) {
      this.held += chunk;
      return;
    }
    const [only, other] = this.#events.slice(first, first + 2);
    const isAllLines = splitter.isLines && !isCareful && !skip && !other &&
      typeof only === "object";
    if (isAllLines && cursor.scene.base === held.length) {
      only.firstLine = cursor.scene.origin.positionAt(0).line;
    }
    cursor.consume(rest, isAllLines ? only.tokens.length : undefined);
    this.held = rest < 0 ? held.slice(rest) + chunk : chunk.slice(rest);
  }

  /** The events so far, even if `push` threw. With `isLast`, none waits any longer. */
  take(isLast: boolean): (Batch | Skip)[] {
    const events = this.#events;
    const waits = !isLast && this.#waitsFrom !== undefined;
    this.#events = waits ? events.splice(this.#waitsFrom!) : [];
    this.#waitsFrom = waits ? 0 : undefined;
    return events;
  }

  emit(start: number, end: number, next: number, edited?: string): void {
    const stop = this.#keepEnds ? next : end;
    const size = edited?.length ?? stop - start;
    if (
      (this.#isCareful || size > this.#maxTokenSize) &&
      !this.#admits(start, end, next, size)
    ) return;
    const text = start >= 0
      ? this.chunk.slice(start, stop)
      : this.#sliceHeld(start, stop);
    const batch = this.#batch ?? this.#startBatch(next);
    const gap = next - batch.end - size;
    if (gap !== batch.gap) {
      batch.gaps.push(batch.tokens.length, batch.gap = gap);
    }
    batch.end = next;
    if (!this.#positions) batch.tokens.push(edited ?? text);
    else if (edited === undefined) batch.tokens.push(this.#locate(text, start));
    else batch.tokens.push(editWhole(this.#locate(text, start), edited));
  }

  emitLines(start: number, end: number): void {
    const lines = this.chunk.slice(start, end).split("\n");
    const batch = this.#batch;
    if (!batch || this.#isCareful || end - start > this.#maxTokenSize) {
      for (const { length } of lines) {
        this.emit(start, start + length, start += length + 1);
      }
      return;
    }
    batch.gaps.push(batch.tokens.length, batch.gap = 1);
    batch.end = end + 1;
    if (!this.#positions) {
      batch.tokens = batch.tokens.concat(lines);
      return;
    }
    for (const line of lines) {
      batch.tokens.push(this.#locate(line, start));
      start += line.length + 1;
    }
  }

  fail(
    code: ScanErrorCode,
    message: string,
    start: number,
    end: number,
  ): never {
    throw this.#skipAt({ code, message }, start, end)();
  }

  /** Throws for bad bytes after the last chunk. `rest` is the text from them on. */
  failDecoding(fault: Fault, rest: string): never {
    const { origin, text } = this.#cursor.scene;
    const position = origin.positionAt(text.length);
    const ahead = new Origin(
      rest,
      position,
      this.#rules.newline,
      origin.lineBefore(text.length),
      undefined,
      true,
    );
    throw errorAt(fault, placeIn(ahead, 0, 1));
  }

  /** Whether the end of a token at the chunk's end has no position yet. */
  #needsNextUnit(): boolean {
    return this.#positions && !this.#splitter.isLines && !this.#parent &&
      this.#cursor.isUndecided;
  }

  /** Deals with a token that may be out of the ordinary, and tells whether to emit it. */
  #admits(start: number, end: number, next: number, size: number): boolean {
    const skip = this.#skip ?? this.#faultIn(start, start + size, next);
    const wasHandedOver = this.#isMidToken && start === end;
    this.#skip = undefined;
    this.#isMidToken = false;
    while (this.#bad.length > 0 && this.#bad.at(-1)! < next) this.#bad.pop();
    if (skip) {
      if (!this.#rules.onError) throw skip();
      this.#events.push(skip);
      this.#batch = undefined;
      return false;
    }
    const stop = this.#keepEnds ? next : end;
    if (
      stop === this.chunk.length && this.#waitsFrom === undefined &&
      this.#needsNextUnit()
    ) {
      this.#waitsFrom = this.#events.length;
      this.#batch = undefined;
    }
    return !wasHandedOver;
  }

  /** The first thing wrong with a token, which uses up the text before `next`. */
  #faultIn(start: number, end: number, next: number): Skip | undefined {
    const most = this.#maxTokenSize;
    const bad = this.#bad.at(-1) ?? next;
    if (bad < next && bad - start <= most) {
      return this.#skipAt(this.#decoder.bytesFault, bad, bad + 1);
    }
    if (bad >= next && end - start <= most) return undefined;
    const message =
      `Cannot scan a token of more than ${most} units: raise "maxTokenSize" to read it`;
    return this.#skipAt(
      { code: "token-too-long", message },
      start,
      Math.min(start + most, next),
    );
  }

  #skipAt(fault: Fault, start: number, end: number): Skip {
    const parent = this.#parent;
    const offset = this.#offset;
    const { origin, base } = this.#cursor.scene;
    return () =>
      parent === undefined
        ? errorAt(fault, placeIn(origin, base + start, base + end))
        : errorAt(
          fault,
          placeToDraw(parent, offset + start, offset + end),
          positionIn(parent, offset + start),
        );
  }

  #startBatch(end: number): Batch {
    const { scene } = this.#cursor;
    const anchor = this.#decoder.anchorAt(
      scene.offset + scene.base + end - LEAST_HASHED,
    );
    const batch = this.#batch = {
      scene,
      anchor,
      mark: this.#decoder.mark,
      tokens: [],
      gaps: [0, 0],
      gap: 0,
      end: 0,
      firstLine: 0,
    };
    this.#events.push(batch);
    return batch;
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
    const { origin, base } = this.#cursor.scene;
    return wrap(
      text,
      this.#data,
      this.#keyed,
      new Stretch(origin, base + start, text.length),
    );
  }
}
