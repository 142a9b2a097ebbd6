/** One step of a scan: reads a chunk, decodes it and splits it. */

import type { Decoded, Decoding } from "../encoding/codec.ts";
import { unicodeDecoding, UTF8 } from "../encoding/unicode.ts";
import { CheckpointSeeker, START } from "./checkpoint.ts";
import { InputDecoder } from "./decoder.ts";
import { ScanError, withoutFrames } from "./error.ts";
import { type Chunk, ChunkSource } from "./input.ts";
import type { Flow, Splitter } from "./splitters.ts";
import { Tokenizer, type TokenRules } from "./tokenizer.ts";

export interface ScanRules extends TokenRules {
  encoding: string | undefined;
  lossy: boolean;
  growing: boolean;
  keepEnds: boolean;
  signal: AbortSignal | undefined;
}

/** Gives what a promise does, or `null` if the scan ends or `ms` pass first. */
export type Wait = <T>(promise: Promise<T>, ms?: number) => Promise<T | null>;

/** How long a read may take before a splitter that is behind catches up. */
const PAUSE_MS = 10;
/** How long a scan with a signal may keep timers from firing. */
const TURN_MS = 20;

export class Scan {
  readonly source: ChunkSource;
  readonly tokenizer: Tokenizer;
  readonly #splitter: Splitter;
  readonly #rules: ScanRules;
  #codec: Decoding | undefined;
  #decoder: InputDecoder | undefined;
  #seeker: CheckpointSeeker | undefined;
  #reading: Promise<Chunk | undefined> | undefined;
  #turnEnd: number | undefined;
  #hasEnded = false;

  constructor(input: unknown, splitter: Splitter, rules: ScanRules) {
    const { locator } = this.tokenizer = new Tokenizer(splitter, rules);
    const { byte, unit, offset } = rules.resume;
    this.source = new ChunkSource(
      input,
      offset - unit < (splitter.recalls ?? 0) ? 0 : byte,
      (chunk) => locator.receive(chunk),
    );
    this.#splitter = splitter;
    this.#rules = rules;
  }

  /** Tells whether all of the input is split. Its events are in `tokenizer`, even if it throws. */
  async step(wait: Wait, isOpen: () => boolean): Promise<boolean> {
    this.#codec ??= await loadDecoding(this.#rules.encoding);
    // An input in memory is read by promises alone, which run before any timer.
    if (
      this.#rules.signal &&
      performance.now() > (this.#turnEnd ??= performance.now() + TURN_MS)
    ) {
      await wait(new Promise(() => {}), 0);
      this.#turnEnd = undefined;
    }
    if (!isOpen()) return false;
    if (this.#hasEnded) {
      this.tokenizer.pushBacklog(this.#decoder!);
      return !this.tokenizer.hasBacklog;
    }
    const reading = this.#reading ??= this.source.read();
    // The source itself may have ended the scan, before there was a wait to cut short.
    if (!isOpen()) {
      reading.catch(() => {});
      return false;
    }
    let chunk: Chunk | undefined | null;
    try {
      chunk = await wait(
        reading,
        this.#splitter.isBehind ? PAUSE_MS : undefined,
      );
    } catch (error) {
      if (isOpen()) this.#pause();
      throw error;
    }
    if (!isOpen()) return false;
    if (chunk === null) this.#pause();
    else {
      this.#reading = undefined;
      if (chunk?.length !== 0) this.#push(chunk ?? "", chunk === undefined);
    }
    this.#hasEnded = chunk === undefined;
    return this.#hasEnded && !this.tokenizer.hasBacklog;
  }

  /** Makes the splitter give up whatever is complete, as more may come late or never. */
  #pause(): void {
    if (this.#decoder && !this.#seeker) {
      this.#split({ text: "", bad: [] }, "paused");
    }
  }

  #push(chunk: Chunk, atEnd: boolean): void {
    const { resume, start, growing } = this.#rules;
    const decoder = this.#decoder ??= this.#startDecoding();
    let text = decoder.push(chunk, atEnd && !growing);
    let { bad } = decoder;
    const { fault } = decoder;
    if (this.#seeker) {
      const place = this.#seeker.push(text, atEnd || fault !== undefined);
      if (place < 0) return;
      this.tokenizer.resume(resume, this.#seeker.tail);
      this.#seeker = undefined;
      text = text.slice(place);
      bad = bad.filter((index) => index >= place).map((index) => index - place);
    }
    this.#split(
      { text, bad },
      fault ? "paused" : !atEnd ? "more" : growing ? "growing" : "end",
    );
    // A wrong encoding is wrong from the start, wherever it showed.
    if (fault) {
      throw withoutFrames(
        new ScanError(fault.message, fault.code, { ...start }),
      );
    }
  }

  #split({ text, bad }: Decoded, flow: Flow): void {
    const { tokenizer } = this;
    const decoder = this.#decoder!;
    const fails = bad.length > 0 && !this.#rules.onError;
    if (!fails) return tokenizer.push(text, flow, decoder, bad);
    tokenizer.push(text.slice(0, bad[0]), "paused", decoder);
    throw tokenizer.locator.errorAhead(decoder.bytesFault, text.slice(bad[0]));
  }

  #startDecoding(): InputDecoder {
    const { resume, encoding, lossy, start } = this.#rules;
    const from = this.source.start === 0 ? START : resume;
    if (resume.offset > 0) {
      this.#seeker = new CheckpointSeeker(
        resume,
        from.unit,
        start,
        this.#splitter.recalls,
      );
    }
    const sniffs = encoding === undefined && !this.#splitter.expectsNul;
    return new InputDecoder(
      this.#codec!,
      lossy,
      sniffs,
      from,
      start.offset > 0,
    );
  }
}

async function loadDecoding(label: string | undefined): Promise<Decoding> {
  if (label === undefined) return UTF8;
  // The legacy tables take 40 ms to import.
  return unicodeDecoding(label) ??
    (await import("../encoding/legacy_decoding.ts")).legacyDecoding(
      label,
      "encoding",
    );
}
