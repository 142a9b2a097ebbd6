/** One run of a `Replacer` over an input, which may arrive in chunks. */

import { runeBefore, unitsIn } from "../unicode/utf16.ts";
import { isWordAt } from "./alphabet.ts";
import type { Automaton, MatchSink, Mode } from "./automaton.ts";
import { Cover } from "./cover.ts";

export interface Rules {
  automaton: Automaton;
  values: (string | ((match: string) => string))[];
  mode: Mode;
  wholeWords: boolean;
  /** The first pair whose key is empty, or -1. */
  emptyKey: number;
  /** The length of the longest key. */
  longest: number;
}

/** Where the result goes. Indices count from the start of the input, and never go back. */
export interface Output {
  slice(start: number, end: number): string;
  keep(start: number, end: number): void;
  replace(start: number, end: number, text: string): void;
}

export class Pass implements MatchSink {
  readonly #rules: Rules;
  readonly #out: Output;
  readonly #cover: Cover | undefined;
  /** Takes the automaton's matches, whose indices count from `#base`. */
  readonly #sink: MatchSink;
  #state = 0;
  #base = 0;
  /** For whole words: the last rune read, then one that waits for the next. */
  #context = "";
  #contextRead = 0;
  /** How much of the input is in the result, and whether that ends in a word character. */
  #done = 0;
  #inWord = false;

  constructor(rules: Rules, out: Output) {
    this.#rules = rules;
    this.#out = out;
    this.#cover = rules.mode === "cover"
      ? new Cover(this, rules.longest)
      : undefined;
    this.#sink = this.#cover ?? this;
  }

  /** Writes as much of the result as is certain. A chunk never ends inside a pair. */
  push(chunk: string, atEnd: boolean): void {
    const { automaton, emptyKey, wholeWords } = this.#rules;
    const text = this.#context + chunk;
    const waits = wholeWords && !atEnd && isWordAt(text, text.length - 1) &&
      text.length > this.#contextRead;
    const end = waits ? runeStart(text, text.length) : text.length;
    const base = this.#base;
    const next = this.#sink;
    const sink: MatchSink = base === 0
      ? next
      : { match: (key, from, to) => next.match(key, base + from, base + to) };
    const state = automaton.run(
      text,
      this.#contextRead,
      end,
      this.#state,
      sink,
    );
    this.#state = automaton.settle(state, end, atEnd, sink);
    const settled = base + end - automaton.pending(this.#state);
    this.#copyTo(this.#cover?.flush(settled) ?? settled);
    if (atEnd && emptyKey >= 0) this.#put(emptyKey, this.#done, this.#done);

    const kept = wholeWords && end > 0 ? runeStart(text, end) : end;
    this.#context = text.slice(kept);
    this.#contextRead = end - kept;
    this.#base += kept;
  }

  match(key: number, start: number, end: number): void {
    const { emptyKey, mode, wholeWords } = this.#rules;
    this.#copyTo(start);
    if (emptyKey >= 0) {
      // An empty key that wins here takes no text, so this match follows it.
      if (emptyKey < key && mode === "first") this.#put(emptyKey, start, start);
      this.#inWord = wholeWords &&
        isWordAt(this.#out.slice(start, end), end - start - 1);
    }
    this.#put(key, start, end);
    this.#done = end;
  }

  #copyTo(end: number): void {
    const { emptyKey, wholeWords } = this.#rules;
    let start = this.#done;
    this.#done = end;
    if (emptyKey < 0) return this.#out.keep(start, end);
    for (const char of this.#out.slice(start, end)) {
      const isWord = wholeWords && isWordAt(char, 0);
      if (!isWord || !this.#inWord) this.#put(emptyKey, start, start);
      this.#inWord = isWord;
      this.#out.keep(start, start += char.length);
    }
  }

  #put(key: number, start: number, end: number): void {
    const value = this.#rules.values[key]!;
    this.#out.replace(
      start,
      end,
      typeof value === "string" ? value : value(this.#out.slice(start, end)),
    );
  }
}

/** Where the rune that ends at `end` starts. */
function runeStart(text: string, end: number): number {
  return end - unitsIn(runeBefore(text, end));
}
