/** Drives a scan for those who wait for its tokens, in turn, and knows when to stop. */

import type { Batch, Item } from "./batch.ts";
import { type Checkpoint, CheckpointWriter } from "./checkpoint.ts";
import type { Skip } from "./error.ts";
import { Scan, type ScanRules, type Wait } from "./scan.ts";
import type { Splitter } from "./splitters.ts";

type State =
  /** The source may have more. */
  | { readonly name: "open" }
  /** It has no more. After the tokens that are left, any `failure` is thrown. */
  | {
    readonly name: "ending";
    readonly stopped: Promise<void>;
    readonly failure?: { error: unknown };
  }
  /** Nothing is left to hand over. */
  | { readonly name: "closed"; readonly stopped: Promise<void> };

/** One call that waits. */
export interface Request<T> {
  /** Takes from the queue, which has tokens. */
  take(): T;
  /** The result at the end. */
  end(): T;
  /** If this is false when its turn comes, it takes nothing, not even a failure. */
  isWanted?(): boolean;
}

interface Waiter {
  request: Request<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  next?: Waiter;
}

export class TokenQueue {
  /** The tokens at hand. Those from `index` on are not yet taken. */
  tokens: Item[] = [];
  index = 0;
  /** Tells a consumer that holds tokens of its own to drop them. */
  onAbort: ((reason: unknown) => void) | undefined;
  readonly #scan: Scan;
  readonly #rules: ScanRules;
  readonly #writer: CheckpointWriter;
  #state: State = { name: "open" };
  /** What comes after `tokens`, last first. */
  #events: (Batch | Skip)[] = [];
  /** The batch that `tokens` is of, and the last earlier one that any were taken from. */
  #batch: Batch | undefined;
  #taken: { batch: Batch; count: number } | undefined;
  #first: Waiter | undefined;
  #last: Waiter | undefined;
  /** Cuts short the current wait. */
  #interrupt: ((nothing: null) => void) | undefined;

  constructor(input: unknown, splitter: Splitter, rules: ScanRules) {
    this.#scan = new Scan(input, splitter, rules);
    this.#rules = rules;
    this.#writer = new CheckpointWriter(rules.start);
    if (rules.signal?.aborted) this.#abort();
    else rules.signal?.addEventListener("abort", this.#abort);
  }

  get bytesRead(): number {
    return this.#scan.source.offset;
  }

  get hasOwnPlaces(): boolean {
    return this.#scan.tokenizer.locator.hasOwnPlaces;
  }

  checkpoint(): Checkpoint {
    if (this.index > 0) return this.#writer.after(this.#batch!, this.index);
    const taken = this.#taken;
    return taken
      ? this.#writer.after(taken.batch, taken.count)
      : { ...this.#rules.resume };
  }

  /** Takes up to `most` of the tokens at hand, in an array that is the caller's own. */
  take(most: number): Item[] {
    const { tokens, index } = this;
    if (index > 0 || tokens.length > most) {
      return tokens.slice(
        index,
        this.index = Math.min(index + most, tokens.length),
      );
    }
    this.#taken = { batch: this.#batch!, count: Infinity };
    this.tokens = [];
    return tokens;
  }

  /** Serves a request after all the earlier ones. An unwanted one gives `undefined`. */
  request<T>(request: Request<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const waiter = { request, resolve, reject };
      const last = this.#first && this.#last;
      this.#last = waiter;
      if (last) last.next = waiter;
      else {
        this.#first = waiter;
        this.#serve();
      }
    });
  }

  /** Drops whatever was not taken, a pending error too, and stops the source. */
  close(reason?: unknown): Promise<void> {
    this.#rules.signal?.removeEventListener("abort", this.#abort);
    this.#setBatch(undefined);
    this.#events = [];
    this.#interrupt?.(null);
    const state = this.#state;
    const stopped = state.name === "open"
      ? this.#scan.source.cancel(reason)
      : state.stopped;
    this.#state = { name: "closed", stopped };
    return stopped;
  }

  readonly #abort = (): void => {
    const error = this.#rules.signal!.reason;
    this.close(error);
    // Not even a source that is slow to stop may delay an abort.
    this.#state = {
      name: "ending",
      stopped: Promise.resolve(),
      failure: { error },
    };
    this.onAbort?.(error);
  };

  async #serve(): Promise<void> {
    for (let waiter; (waiter = this.#first);) {
      const { request } = waiter;
      const state = this.#state;
      if (request.isWanted?.() === false) waiter.resolve(undefined);
      else if (this.index < this.tokens.length) waiter.resolve(request.take());
      else if (this.#events.length > 0) {
        const event = this.#events.pop()!;
        if (typeof event === "object") this.#setBatch(event);
        else await this.#report(event);
        continue;
      } else if (state.name === "open") {
        await this.#step();
        continue;
      } else {
        await this.#wait(state.stopped);
        if (this.#state !== state || request.isWanted?.() === false) continue;
        this.close();
        if (state.name === "ending" && state.failure) {
          waiter.reject(state.failure.error);
        } else waiter.resolve(request.end());
      }
      this.#first = waiter.next;
    }
  }

  async #step(): Promise<void> {
    const { source, tokenizer } = this.#scan;
    let ending: State | undefined;
    try {
      if (await this.#scan.step(this.#wait, this.#isOpen)) {
        ending = { name: "ending", stopped: Promise.resolve() };
      }
    } catch (error) {
      ending = {
        name: "ending",
        stopped: source.cancel(error),
        failure: { error },
      };
    }
    // An abort, a close or a split function may have ended the scan meanwhile.
    if (!this.#isOpen()) return;
    this.#state = ending ?? this.#state;
    this.#events = tokenizer.outbox.take(ending !== undefined).reverse();
  }

  async #report(skip: Skip): Promise<void> {
    const state = this.#state;
    const { onError } = this.#rules;
    try {
      const result = onError!(skip());
      if (this.#state === state) await this.#wait(Promise.resolve(result));
      else Promise.resolve(result).catch(() => {});
    } catch (error) {
      if (this.#state === state) {
        this.#state = {
          name: "ending",
          stopped: this.close(error),
          failure: { error },
        };
      }
    }
  }

  #setBatch(batch: Batch | undefined): void {
    if (this.index > 0) {
      this.#taken = { batch: this.#batch!, count: this.index };
    }
    this.#batch = batch;
    this.tokens = batch?.tokens ?? [];
    this.index = 0;
  }

  readonly #isOpen = (): boolean => this.#state.name === "open";

  readonly #wait: Wait = async (promise, ms) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise((resolve, reject) => {
        this.#interrupt = resolve;
        if (ms !== undefined) timer = setTimeout(resolve, ms, null);
        promise.then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
    }
  };
}
