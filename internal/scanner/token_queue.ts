/** Drives a scan: reads a chunk, decodes it, splits it, and knows when to stop. */

import type { AnyString } from "../core/types.ts";
import { loadCodec, UTF8 } from "../encoding/codecs.ts";
import { type Chunk, ChunkSource } from "./chunk_source.ts";
import { InputDecoder } from "./input_decoder.ts";
import type { Flow, Splitter } from "./splitters.ts";
import { Tokenizer, type TokenRules } from "./tokenizer.ts";

export interface ScanRules extends TokenRules {
  encoding: string | undefined;
  lossy: boolean;
  signal: AbortSignal | undefined;
}

/** How long a read may take before a splitter that is behind catches up. */
const PAUSE_MS = 10;

export class TokenQueue {
  /** The tokens of the last chunk. Those from `index` on are not yet taken. */
  tokens: AnyString[] = [];
  index = 0;
  /** Tells a consumer that holds tokens of its own to drop them. */
  onAbort: ((reason: unknown) => void) | undefined;
  readonly #source: ChunkSource;
  readonly #splitter: Splitter;
  readonly #rules: ScanRules;
  readonly #tokenizer: Tokenizer;
  #decoder: InputDecoder | undefined;
  #filling: Promise<boolean> | undefined;
  /** The pending read, and the way to stop waiting for it. */
  #reading: Promise<Chunk | undefined> | undefined;
  #interrupt: ((nothing: null) => void) | undefined;
  /** Set when the scan is over, and settled when the source has stopped. */
  #stopped: Promise<void> | undefined;
  /** What to throw, once, after the last token. */
  #failure: { error: unknown } | undefined;

  constructor(input: unknown, splitter: Splitter, rules: ScanRules) {
    this.#source = new ChunkSource(input);
    this.#splitter = splitter;
    this.#rules = rules;
    this.#tokenizer = new Tokenizer(splitter, rules, input);
    if (rules.signal?.aborted) this.#abort();
    else rules.signal?.addEventListener("abort", this.#abort);
  }

  /** Waits for a token, and takes up to `most`. Gives none only at the end. */
  async take(most: number): Promise<AnyString[]> {
    while (this.index >= this.tokens.length) {
      if (!await this.fill()) return [];
    }
    const { tokens, index } = this;
    if (index === 0 && tokens.length <= most) {
      this.tokens = [];
      return tokens;
    }
    this.index = Math.min(index + most, tokens.length);
    return tokens.slice(index, this.index);
  }

  /** Reads until there are tokens, or gives `false`. Callers share one read. */
  fill(): Promise<boolean> {
    return this.#filling ??= this.#fill().finally(() =>
      this.#filling = undefined
    );
  }

  /** Drops whatever was not taken, a pending error too, and stops the source. */
  close(reason?: unknown): Promise<void> {
    this.#rules.signal?.removeEventListener("abort", this.#abort);
    this.tokens = [];
    this.#failure = undefined;
    this.#interrupt?.(null);
    return this.#stopped ??= this.#source.cancel(reason);
  }

  readonly #abort = (): void => {
    const error = this.#rules.signal!.reason;
    this.close(error);
    this.#failure = { error };
    // Not even a source that is slow to stop may delay an abort.
    this.#stopped = Promise.resolve();
    this.onAbort?.(error);
  };

  async #fill(): Promise<boolean> {
    while (this.index >= this.tokens.length) {
      if (this.#stopped) {
        const failure = this.#failure;
        await this.close();
        if (failure) throw failure.error;
        return false;
      }
      try {
        await this.#step();
      } catch (error) {
        if (this.#stopped) continue;
        this.#failure = { error };
        this.#stopped = this.#source.cancel(error);
      }
    }
    return true;
  }

  async #step(): Promise<void> {
    const decoder = this.#decoder ??= await this.#makeDecoder();
    if (this.#stopped) return;
    const chunk = await this.#read().catch((error) => {
      if (!this.#stopped) this.#split("", "paused");
      throw error;
    });
    if (this.#stopped) return;
    if (chunk === null) return this.#split("", "paused");

    const atEnd = chunk === undefined;
    const text = decoder.push(chunk ?? "", atEnd);
    this.#split(text, decoder.fault ? "paused" : atEnd ? "end" : "more");
    if (decoder.fault) this.#tokenizer.failDecoding(decoder.fault);
    if (atEnd) this.#stopped ??= Promise.resolve();
  }

  #split(text: string, flow: Flow): void {
    try {
      this.#tokenizer.push(text, flow);
    } finally {
      // A split function may have closed the scanner.
      if (!this.#stopped) this.tokens = this.#tokenizer.tokens;
      this.index = 0;
    }
  }

  /** The next chunk; `undefined` at the end; `null` if the wait was cut short. */
  async #read(): Promise<Chunk | undefined | null> {
    const reading = this.#reading ??= this.#source.read();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const chunk = await new Promise<Chunk | undefined | null>(
      (resolve, reject) => {
        this.#interrupt = resolve;
        if (this.#splitter.isBehind) {
          timer = setTimeout(resolve, PAUSE_MS, null);
        }
        reading.then(resolve, reject);
      },
    ).finally(() => clearTimeout(timer));
    if (chunk !== null) this.#reading = undefined;
    return chunk;
  }

  async #makeDecoder(): Promise<InputDecoder> {
    const { encoding, lossy } = this.#rules;
    if (encoding === undefined) {
      return new InputDecoder(UTF8, lossy, !this.#splitter.expectsNul);
    }
    return new InputDecoder(
      await loadCodec(encoding, "encoding"),
      lossy,
      false,
    );
  }
}
