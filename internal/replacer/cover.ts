/** Joins matches that overlap into one, which has the key of the longest at its start. */

import type { MatchSink } from "./automaton.ts";

export class Cover implements MatchSink {
  readonly #sink: MatchSink;
  readonly #longest: number;
  /** A key, a start and an end for each match that a later one may still join. */
  readonly #open: number[] = [];
  #first = 0;
  #count = 0;

  /** No key is longer than `longest`. */
  constructor(sink: MatchSink, longest: number) {
    this.#sink = sink;
    this.#longest = longest;
  }

  match(key: number, start: number, end: number): void {
    const open = this.#open;
    let count = this.#count;
    for (; count > this.#first && open[count - 1]! > start; count -= 3) {
      if (open[count - 2]! >= start) continue;
      key = open[count - 3]!;
      start = open[count - 2]!;
    }
    open[count] = key;
    open[count + 1] = start;
    open[count + 2] = end;
    this.#count = count + 3;
    this.flush(end - this.#longest);
  }

  /** Hands on what no match from `index` on can join. Returns where the rest starts. */
  flush(index: number): number {
    const open = this.#open;
    let first = this.#first;
    for (; first < this.#count && open[first + 2]! <= index; first += 3) {
      this.#sink.match(open[first]!, open[first + 1]!, open[first + 2]!);
    }
    const left = this.#count - first;
    if (first > left + 96) {
      open.copyWithin(0, first, this.#count);
      this.#count = left;
      first = 0;
    }
    this.#first = first;
    return left > 0 ? Math.min(open[first + 1]!, index) : index;
  }
}
