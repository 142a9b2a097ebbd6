/**
 * Cuts chunks of text into tokens, where a splitter says, and holds the rest
 * for the next chunk. Each token goes past the inspector and the locator, into
 * the outbox.
 */

import type { Newline } from "../core/line_breaks.ts";
import type { AnyString, Position } from "../core/types.ts";
import { type Item, Outbox, sizeOf } from "./batch.ts";
import type { Checkpoint } from "./checkpoint.ts";
import type { InputDecoder } from "./decoder.ts";
import type { Fault, ScanError, Skip } from "./error.ts";
import { CUT_CHUNK } from "./input.ts";
import { ScanCursor, TokenLocator } from "./places.ts";
import type { Flow, Splitter, Window } from "./splitters.ts";

/** The most bad bytes whose places are kept for an unfinished token. */
const MOST_BAD_HELD = 1024 * 1024;

export interface TokenRules {
  positions: boolean;
  start: Position;
  /** Whether a located input gets fresh places, as any other does. */
  isRenamed: boolean;
  newline: Newline;
  maxTokenSize: number;
  resume: Checkpoint;
  /** With it, a bad token is skipped. */
  onError: ((error: ScanError) => unknown) | undefined;
}

export class Tokenizer implements Window {
  held = "";
  chunk = "";
  /** Has the tokens so far, even if `push` threw. */
  readonly outbox = new Outbox();
  readonly locator: TokenLocator;
  readonly #inspector: TokenInspector;
  readonly #cursor: ScanCursor;
  readonly #splitter: Splitter;
  readonly #rules: TokenRules;
  readonly #keepEnds: boolean;
  /** Whether a token of this chunk may have to be skipped, dropped or kept waiting. */
  #isCareful = false;
  /** Whether the scan resumed in a token that has been handed over. */
  #isMidToken = false;
  /** What the splitter gave back at the end of the input, and has not had again. */
  #backlog = "";

  constructor(splitter: Splitter, rules: TokenRules) {
    this.#splitter = splitter;
    this.#rules = rules;
    this.#keepEnds = splitter.keepEnds ?? false;
    this.#cursor = new ScanCursor(rules.start, rules.newline);
    this.locator = new TokenLocator(
      this.#cursor,
      rules.resume.offset,
      rules.isRenamed,
    );
    this.#inspector = new TokenInspector(
      this.locator,
      rules.maxTokenSize,
      splitter.hint,
    );
  }

  get hasBacklog(): boolean {
    return this.#backlog !== "";
  }

  /** Starts at a checkpoint, which `tail` comes before. */
  resume(checkpoint: Checkpoint, tail: string): void {
    this.#cursor.resume(checkpoint, tail);

    const isMidToken = this.#splitter.resume?.(tail) ?? false;
    // An ending that is kept is text like any other, and no run may drop it.
    this.#isMidToken = isMidToken && !this.#keepEnds;
  }

  /** `bad` has the indices of `chunk` that stand for bad bytes. */
  push(
    chunk: string,
    flow: Flow,
    decoder: InputDecoder,
    bad: readonly number[] = [],
  ): void {
    const splitter = this.#splitter;
    const wantsSequel = this.#rules.positions && !splitter.isLines;

    this.chunk = chunk;
    this.#cursor.enter(this.held, chunk, wantsSequel, flow !== "end");
    this.#inspector.enter(chunk.length, bad, decoder);
    this.outbox.enter(
      this.#cursor.context,
      decoder,
      chunk !== "" || flow === "end",
    );
    this.#isCareful = !this.#inspector.isClean || this.#isMidToken ||
      (flow !== "end" && this.#needsNextUnit());

    const rest = splitter.split(this, flow);
    const end = chunk.length - splitter.slack;
    const skip = splitter.mayBacktrack && this.#inspector.canWait(end - rest)
      ? undefined
      : this.#inspector.inspectUnfinished(rest, end, end);
    if (skip && !this.#rules.onError) throw skip();
    // One unit is enough for a splitter to know that it is inside a token.
    this.#holdFrom(skip ? Math.max(rest, end - 1) : rest);
    if (!splitter.givesBack) return;
    this.#backlog = this.held;
    this.held = "";
    this.#cursor.rewind();
    this.#inspector.rewind(this.#backlog.length);
  }

  /** Pushes the start of the backlog, as if the input had it now. */
  pushBacklog(decoder: InputDecoder): void {
    const text = this.#backlog;
    this.#backlog = text.slice(CUT_CHUNK);
    this.push(
      text.slice(0, CUT_CHUNK),
      this.hasBacklog ? "more" : "end",
      decoder,
    );
  }

  emit(start: number, end: number, next: number): void {
    const stop = this.#keepEnds ? next : end;
    const size = stop - start;
    if (
      (this.#isCareful || size > this.#rules.maxTokenSize) &&
      !this.#admits(start, end, next, size)
    ) return;
    this.outbox.add(this.cut(start, stop), size, next);
  }

  cut(start: number, end: number): AnyString {
    const text = start >= 0
      ? this.chunk.slice(start, end)
      : this.#sliceHeld(start, end);
    return this.#rules.positions ? this.locator.locate(text, start) : text;
  }

  emitLines(start: number, end: number): void {
    const lines: AnyString[] = this.chunk.slice(start, end).split("\n");
    const { positions, maxTokenSize } = this.#rules;
    if (
      !this.outbox.onlyBatch || this.#isCareful || end - start > maxTokenSize
    ) {
      for (const { length } of lines) {
        this.emit(start, start + length, start += length + 1);
      }
      return;
    }
    for (let index = 0; positions && index < lines.length; index++) {
      const line = lines[index] as string;
      lines[index] = this.locator.locate(line, start);
      start += line.length + 1;
    }
    this.outbox.addLines(lines, end + 1);
  }

  emitMade(
    token: Item | Skip,
    start: number,
    end: number,
    next: number,
    size = end - start,
  ): void {
    if (
      (this.#isCareful || size > this.#rules.maxTokenSize) &&
      !this.#admits(start, end, next, size)
    ) return;
    if (typeof token === "function") this.#skip(token);
    else this.outbox.add(token, sizeOf(token), next);
  }

  /** Deals with a token that may be out of the ordinary, and tells whether to emit it. */
  #admits(start: number, end: number, next: number, size: number): boolean {
    const skip = this.#inspector.inspect(start, start + size, next);
    const wasHandedOver = this.#isMidToken && start === end;
    this.#isMidToken = false;
    if (skip) {
      this.#skip(skip);
      return false;
    }
    const stop = this.#keepEnds ? next : end;
    if (stop === this.chunk.length && this.#needsNextUnit()) {
      this.outbox.waitForNextUnit();
    }
    return !wasHandedOver;
  }

  #skip(skip: Skip): void {
    if (!this.#rules.onError) throw skip();
    this.outbox.addSkip(skip);
  }

  /** Whether the end of a token at the chunk's end has no position yet. */
  #needsNextUnit(): boolean {
    return this.#rules.positions && !this.#splitter.isLines &&
      !this.locator.hasOwnPlaces && this.#cursor.isUndecided;
  }

  /** Lets go of the text before `rest`. */
  #holdFrom(rest: number): void {
    const { held, chunk } = this;
    if (rest + held.length === 0) {
      this.held += chunk;
      return;
    }
    const isAllLines = this.#splitter.isLines && !this.#isCareful &&
      this.#inspector.isClean;
    const lines = isAllLines ? this.outbox.onlyBatch : undefined;
    const { origin, base } = this.#cursor.context;
    if (lines && base === held.length) {
      lines.firstLine = origin.positionAt(0).line;
    }
    this.#cursor.consume(rest, lines?.tokens.length);
    this.locator.consume(rest);
    this.held = rest < 0 ? held.slice(rest) + chunk : chunk.slice(rest);
  }

  #sliceHeld(start: number, end: number): string {
    const { held } = this;
    return held.slice(start, end < 0 ? end : held.length) +
      this.chunk.slice(0, Math.max(end, 0));
  }
}

/** Finds what is wrong with a token: bad bytes, or its length. */
class TokenInspector {
  readonly #locator: TokenLocator;
  readonly #maxTokenSize: number;
  /** Where bad bytes are, in units of the scan. No token has had those from `#nextBad` on. */
  #bad: number[] = [];
  #nextBad = 0;
  /** The units before the current chunk, and up to its end. */
  #before = 0;
  #after = 0;
  #bytesFault: Fault | undefined;
  /** What is wrong with the token that is not yet complete. */
  #pending: Skip | undefined;

  constructor(locator: TokenLocator, maxTokenSize: number, readonly hint = "") {
    this.#locator = locator;
    this.#maxTokenSize = maxTokenSize;
  }

  /** Whether every token that is short enough is good. */
  get isClean(): boolean {
    return this.#nextBad === this.#bad.length && this.#pending === undefined;
  }

  /** Moves on to a chunk, in which the indices `bad` stand for bad bytes. */
  enter(length: number, bad: readonly number[], decoder: InputDecoder): void {
    this.#before = this.#after;
    this.#after += length;
    if (2 * this.#nextBad > this.#bad.length) {
      this.#bad = this.#bad.slice(this.#nextBad);
      this.#nextBad = 0;
    }
    for (const index of bad) this.#bad.push(this.#before + index);
    if (bad.length > 0) this.#bytesFault = decoder.bytesFault;
  }

  /** The last `length` units will come again. Their bad bytes are known already. */
  rewind(length: number): void {
    this.#after -= length;
  }

  /** Whether an unfinished token of `size` units can be held, and judged when it ends. */
  canWait(size: number): boolean {
    return this.#pending === undefined && size <= this.#maxTokenSize &&
      this.#bad.length - this.#nextBad <= MOST_BAD_HELD;
  }

  /** The first thing wrong with a whole token, which uses up the text before `next`. */
  inspect(start: number, end: number, next: number): Skip | undefined {
    const skip = this.inspectUnfinished(start, end, next);
    this.#pending = undefined;
    return skip;
  }

  /** The same for the start of a token. What it finds holds for the rest too. */
  inspectUnfinished(
    start: number,
    end: number,
    next: number,
  ): Skip | undefined {
    this.#pending ??= this.#faultIn(start, end, next);
    while (this.#firstBad() < next) this.#nextBad++;
    return this.#pending;
  }

  #firstBad(): number {
    return (this.#bad[this.#nextBad] ?? Infinity) - this.#before;
  }

  #faultIn(start: number, end: number, next: number): Skip | undefined {
    const most = this.#maxTokenSize;
    const bad = this.#firstBad();
    if (bad < next && bad - start <= most) {
      return this.#locator.skipAt(this.#bytesFault!, bad, bad + 1);
    }
    if (bad >= next && end - start <= most) return undefined;
    const message =
      `Cannot scan a token of more than ${most} units: raise "maxTokenSize" to read it${this.hint}`;
    return this.#locator.skipAt(
      { code: "token-too-long", message },
      start,
      Math.min(start + most, next),
    );
  }
}
