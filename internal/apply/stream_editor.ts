/**
 * Edits a stream in one pass. The scanner gets its chunks from here, so each is
 * held until its tokens are done, and none is read before the output is wanted.
 */

import { isPromise } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import type { Codec } from "../encoding/codec.ts";
import { loadCodec } from "../encoding/load.ts";
import type { Edits } from "../report/edit.ts";
import type { Item } from "../scanner/batch.ts";
import type { Checkpoint } from "../scanner/checkpoint.ts";
import type { ScanError } from "../scanner/error.ts";
import { ChunkSource } from "../scanner/input.ts";
import { QueueScanner } from "../scanner/queue_readers.ts";
import { PairJoiner } from "../unicode/utf16.ts";
import { encodeUtf8 } from "../unicode/utf8.ts";
import { HeldInput } from "./held_input.ts";
import type { Overlap } from "./overlaps.ts";
import { offsetsOf, placeOfToken, splicesInToken } from "./token_edits.ts";
import { holdingBackCr } from "./whole_breaks.ts";

export type TokenChange = (
  token: Item,
) => Edits | void | PromiseLike<Edits | void>;

export interface StreamRules {
  /** Starts the scan. `onSkip` is to see each token that the scanner skips. */
  scan(
    chunks: AsyncIterable<Uint8Array>,
    onSkip: (error: ScanError) => void,
  ): AsyncIterable<Item>;
  change: TokenChange;
  encoding: string;
  overlap: Overlap;
  signal: AbortSignal | undefined;
}

export class StreamEditor {
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  readonly #rules: StreamRules;
  readonly #tokens: AsyncIterable<Item>;
  readonly #source: ChunkSource;
  readonly #pairs = new PairJoiner();
  #controller!: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>;
  #codec: Codec | undefined;
  #held: HeldInput | undefined;
  /** The offset before which no more edits can come. */
  #done = 0;
  /** The latest read. Each waits for the one before, and fails if that did. */
  #reading: Promise<Uint8Array | undefined> = Promise.resolve(undefined);
  #hasEnded = false;
  #isStopped = false;
  /** Whether the output's reader waits, and how to wake us when it starts to. */
  #isWanted = false;
  #wake: (() => void) | undefined;

  constructor(input: unknown, rules: StreamRules) {
    this.#rules = rules;
    const read = holdingBackCr(() => this.#read());
    // It has no `return`: if the scan ends early, the rest of the input still passes.
    const chunks = {
      next: async () => {
        const value = await read();
        return value ? { value } : { done: true as const, value };
      },
    };
    this.#tokens = rules.scan(
      { [Symbol.asyncIterator]: () => chunks },
      ({ position }) => {
        // Any other scan may still be holding earlier tokens.
        if (this.#tokens instanceof QueueScanner) this.#pass(position.offset);
      },
    );
    if (typeof this.#tokens?.[Symbol.asyncIterator] !== "function") {
      throw new TypeError(
        invalid("scan()", "an async iterable of tokens", this.#tokens),
      );
    }
    this.#source = new ChunkSource(input, 0, () => {});
    this.readable = new ReadableStream({
      start: (controller) => void (this.#controller = controller),
      pull: () => {
        this.#isWanted = true;
        this.#wake?.();
      },
      cancel: (reason) => this.#stop(reason),
    }, { highWaterMark: 0 });
    if (rules.signal?.aborted) this.#abort();
    else rules.signal?.addEventListener("abort", this.#abort);
    this.#run();
  }

  /** Never rejects. */
  async #run(): Promise<void> {
    try {
      await this.#editTokens();
      do this.#pass(Number.MAX_SAFE_INTEGER); while (await this.#read());
      this.#write(Infinity);
      await this.#stop();
      this.#controller.close();
    } catch (error) {
      // An error would drop the good bytes that the stream still holds.
      await this.#source.cancel(error);
      await this.#untilWanted();
      this.#controller.error(error);
      await this.#stop(error);
    }
  }

  async #editTokens(): Promise<void> {
    const tokens = this.#tokens;
    if (tokens instanceof QueueScanner) {
      for await (const batch of tokens.batches()) {
        await this.#editBatch(batch);
        this.#pass((tokens.checkpoint() as Checkpoint).offset);
        this.#write(this.#done);
      }
      return;
    }
    for await (const token of tokens) {
      const [, end] = offsetsOf(placeOfToken(token));
      await this.#editBatch([token]);
      this.#pass(end);
    }
  }

  async #editBatch(tokens: Item[]): Promise<void> {
    const { change, overlap } = this.#rules;
    for (const token of tokens) {
      this.#checkRunning();
      // A row is the caller's to change.
      const ends = Array.isArray(token) ? [token[0]!, token.at(-1)!] : token;
      let edits = change(token);
      if (isPromise(edits)) edits = await edits;
      if (edits === undefined) continue;
      const held = this.#held!;
      for (
        const splice of splicesInToken(ends, edits, held, this.#done, overlap)
      ) {
        held.add(splice);
        this.#pass(splice.end);
      }
    }
  }

  #pass(offset: number): void {
    this.#done = Math.max(this.#done, offset);
  }

  #read(): Promise<Uint8Array | undefined> {
    return this.#reading = this.#reading.then(() => this.#readChunk());
  }

  async #readChunk(): Promise<Uint8Array | undefined> {
    if (this.#hasEnded) return undefined;
    this.#write(this.#done);
    await this.#untilWanted();
    this.#codec ??= await loadCodec(this.#rules.encoding, "encoding");
    this.#checkRunning();
    const chunk = await this.#source.read();
    this.#checkRunning();
    this.#hasEnded = chunk === undefined;
    const bytes = this.#bytesOf(chunk);
    (this.#held ??= new HeldInput(this.#codec)).push(bytes, this.#hasEnded);
    return this.#hasEnded ? undefined : bytes;
  }

  /** Text is taken for its UTF-8. */
  #bytesOf(chunk: Uint8Array | string | undefined): Uint8Array {
    const isText = typeof chunk === "string";
    const text = this.#pairs.push(isText ? chunk : "", !isText);
    if (isText && this.#codec!.name !== "utf-8") {
      throw new TypeError(
        invalid("input", `bytes, as "encoding" is set`, chunk),
      );
    }
    if (!text.isWellFormed()) {
      throw new TypeError(
        invalid("input", "text without a lone surrogate", text),
      );
    }
    return isText || !chunk ? encodeUtf8(text) : chunk;
  }

  #write(offset: number): void {
    this.#checkRunning();
    const bytes = this.#held?.take(offset);
    if (!bytes?.length) return;
    this.#isWanted = false;
    this.#controller.enqueue(bytes);
  }

  async #untilWanted(): Promise<void> {
    if (this.#isWanted || this.#isStopped) return;
    const earlier = this.#wake;
    await new Promise<void>((resolve) => {
      this.#wake = () => {
        this.#wake = undefined;
        earlier?.();
        resolve();
      };
    });
  }

  /** Unwinds the scan. The stream has its outcome already, so nobody sees this error. */
  #checkRunning(): void {
    if (this.#isStopped) throw new Error("The edited stream is closed");
  }

  #stop(reason?: unknown): Promise<void> {
    this.#isStopped = true;
    this.#rules.signal?.removeEventListener("abort", this.#abort);
    this.#wake?.();
    return this.#source.cancel(reason);
  }

  readonly #abort = (): void => {
    const { reason } = this.#rules.signal!;
    this.#controller.error(reason);
    this.#stop(reason);
  };
}
