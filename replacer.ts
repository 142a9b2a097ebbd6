/**
 * Replaces many keys in one pass, in a text or in a stream.
 *
 * ```ts
 * import { Replacer } from "@runic/magicstring/replacer";
 * import { assertEquals } from "@std/assert";
 *
 * const html = new Replacer([["&", "&amp;"], ["<", "&lt;"]]);
 * assertEquals(html.replace("a < b & c"), "a &lt; b &amp; c");
 * ```
 *
 * @module
 */

import {
  checkChoice,
  checkIterable,
  checkOptions,
  checkPair,
} from "./internal/core/checks.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { edit, unwrap } from "./internal/core/wrapper.ts";
import { Automaton, type MatchSink } from "./internal/replacer/automaton.ts";
import { PairJoiner } from "./internal/unicode/utf16.ts";

/**
 * What takes the place of a key: literal text, or a function of the match.
 *
 * @example Usage
 * ```ts
 * import { type Replacement, Replacer } from "@runic/magicstring/replacer";
 * import { assertEquals } from "@std/assert";
 *
 * const stars: Replacement = (match) => "*".repeat(match.length);
 * assertEquals(new Replacer([["pin", stars]]).replace("my pin"), "my ***");
 * ```
 */
export type Replacement = AnyString | ((match: string) => AnyString);

/**
 * Options for {@linkcode Replacer}.
 *
 * @example Usage
 * ```ts
 * import { Replacer, type ReplacerOptions } from "@runic/magicstring/replacer";
 * import { assertEquals } from "@std/assert";
 *
 * const options: ReplacerOptions = { match: "longest" };
 * const secrets = new Replacer([["key", "*"], ["key42", "*"]], options);
 * assertEquals(secrets.replace("key42"), "*");
 * ```
 */
export interface ReplacerOptions {
  /**
   * Which key wins when several match at one place: the `"first"` listed, as
   * in Go and by default, or the `"longest"`, which redacting needs.
   */
  match?: "first" | "longest";
}

/**
 * A compiled list of replacements. Matches are taken from the left, do not
 * overlap, and never see replaced text. An empty key matches before each rune
 * and at the end.
 *
 * Compiling takes time in proportion to the keys' total length, and replacing
 * to the text's length, whatever the keys are.
 *
 * @example Usage
 * ```ts
 * import { Replacer } from "@runic/magicstring/replacer";
 * import { assertEquals } from "@std/assert";
 *
 * const swap = new Replacer([["cat", "dog"], ["dog", "cat"]]);
 * assertEquals(swap.replace("cat chases dog"), "dog chases cat");
 *
 * const chunks = ReadableStream.from(["a c", "at"]).pipeThrough(swap.stream());
 * assertEquals((await Array.fromAsync(chunks)).join(""), "a dog");
 * ```
 */
export class Replacer {
  readonly #rules: Rules;

  /** Compiles `[key, replacement]` pairs, such as a `Map` or an array. */
  constructor(
    pairs: Iterable<readonly [AnyString, Replacement]>,
    options: ReplacerOptions = {},
  ) {
    const { match = "first" } = checkOptions(options);
    const firstWins =
      checkChoice(match, "match", ["first", "longest"]) === "first";
    const keys: string[] = [];
    const values: Rules["values"] = [];
    for (
      const pair of checkIterable(pairs, "pairs", "[key, replacement] pairs")
    ) {
      const [text, value] = checkPair(pair, "pairs");
      const key = unwrap(text, "key");
      keys.push(key);
      values.push(
        typeof value === "function"
          ? () => unwrap(value(key), "replacement()")
          : unwrap(value, "replacement"),
      );
    }
    const automaton = new Automaton(keys, firstWins);
    this.#rules = { automaton, values, firstWins, emptyKey: keys.indexOf("") };
  }

  /** Replaces every match in a text, which keeps its data. */
  replace<S extends AnyString>(text: S): Derived<S> {
    return edit(text, new Pass(this.#rules).push(unwrap(text), true));
  }

  /**
   * A stream with the result of `replace`, however its input is cut up. It
   * holds back only text that could still match, and never emits half of a
   * surrogate pair.
   */
  stream(): TransformStream<AnyString, string> {
    const pass = new Pass(this.#rules);
    const input = new PairJoiner();
    const output = new PairJoiner();
    const send = (
      chunk: string,
      atEnd: boolean,
      controller: TransformStreamDefaultController<string>,
    ) => {
      const text = output.push(
        pass.push(input.push(chunk, atEnd), atEnd),
        atEnd,
      );
      if (text !== "") controller.enqueue(text);
    };
    return new TransformStream({
      transform: (chunk, to) => send(unwrap(chunk, "chunk"), false, to),
      flush: (to) => send("", true, to),
    });
  }
}

interface Rules {
  automaton: Automaton;
  values: (string | (() => string))[];
  firstWins: boolean;
  /** The first pair whose key is empty, or -1. */
  emptyKey: number;
}

/** One run over an input, which may arrive in chunks. */
class Pass implements MatchSink {
  readonly #rules: Rules;
  #state = 0;
  /** What was held back, followed by the current chunk. */
  #text = "";
  /** Where the current chunk starts in `#text`. */
  #base = 0;
  /** How much of `#text` is in `#output`. */
  #done = 0;
  #output = "";

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  /** Returns as much of the result as is certain. */
  push(chunk: string, atEnd: boolean): string {
    const { automaton, emptyKey } = this.#rules;
    this.#text = this.#text.slice(this.#done);
    this.#base = this.#text.length;
    this.#text += chunk;
    this.#done = 0;
    this.#output = "";
    const state = automaton.run(chunk, this.#state, this);
    this.#state = automaton.settle(state, chunk.length, atEnd, this);
    this.#copyTo(this.#text.length - automaton.pending(this.#state));
    if (atEnd && emptyKey >= 0) this.#insert(emptyKey);
    return this.#output;
  }

  match(key: number, start: number, end: number): void {
    const { emptyKey, firstWins } = this.#rules;
    this.#copyTo(this.#base + start);
    // An empty key that wins here takes no text, so this match follows it.
    if (emptyKey >= 0 && emptyKey < key && firstWins) this.#insert(emptyKey);
    this.#insert(key);
    this.#done = this.#base + end;
  }

  #copyTo(end: number): void {
    const gap = this.#text.slice(this.#done, end);
    this.#done = end;
    if (this.#rules.emptyKey < 0) {
      this.#output += gap;
      return;
    }
    for (const char of gap) {
      this.#insert(this.#rules.emptyKey);
      this.#output += char;
    }
  }

  #insert(key: number): void {
    const value = this.#rules.values[key]!;
    this.#output += typeof value === "string" ? value : value();
  }
}
