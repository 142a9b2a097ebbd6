/** Finds what is wrong with a token: bad bytes, or its length. */

import type { Fault, Skip } from "./error.ts";
import type { InputDecoder } from "./input_decoder.ts";
import type { TokenLocator } from "./token_locator.ts";

export class TokenInspector {
  readonly #locator: TokenLocator;
  readonly #maxTokenSize: number;
  /** The chunk's bad indices that no token has had yet, last first. */
  #bad: number[] = [];
  #bytesFault: Fault | undefined;
  /** What is wrong with the token that is not yet complete. */
  #pending: Skip | undefined;

  constructor(locator: TokenLocator, maxTokenSize: number, readonly hint = "") {
    this.#locator = locator;
    this.#maxTokenSize = maxTokenSize;
  }

  /** Whether every token that is short enough is good. */
  get isClean(): boolean {
    return this.#bad.length === 0 && this.#pending === undefined;
  }

  /** Moves on to a chunk, in which the indices `bad` stand for bad bytes. */
  enter(bad: readonly number[], decoder: InputDecoder): void {
    this.#bad = bad.toReversed();
    if (bad.length > 0) this.#bytesFault = decoder.bytesFault;
  }

  /** The first thing wrong with a whole token, which uses up the text before `next`. */
  inspect(start: number, end: number, next: number): Skip | undefined {
    const skip = this.inspectUnfinished(start, end, next);
    this.#pending = undefined;
    while (this.#bad.length > 0 && this.#bad.at(-1)! < next) this.#bad.pop();
    return skip;
  }

  /** The same for the start of a token. What it finds holds for the rest too. */
  inspectUnfinished(
    start: number,
    end: number,
    next: number,
  ): Skip | undefined {
    return this.#pending ??= this.#faultIn(start, end, next);
  }

  #faultIn(start: number, end: number, next: number): Skip | undefined {
    const most = this.#maxTokenSize;
    const bad = this.#bad.at(-1) ?? next;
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
