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
  checkBoolean,
  checkChoice,
  checkIterable,
  checkOptions,
  checkPair,
} from "./internal/core/checks.ts";
import { checkSpelling } from "./internal/core/spelling.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap, unwrapLiteral } from "./internal/core/wrapper.ts";
import { Automaton } from "./internal/replacer/automaton.ts";
import { HeldText } from "./internal/replacer/held_text.ts";
import { Pass, type Rules } from "./internal/replacer/pass.ts";
import { edit, piece } from "./internal/track/derive.ts";
import { PairJoiner, splitsPair } from "./internal/unicode/utf16.ts";

/**
 * What takes the place of a key: literal text, or a function of the text as it
 * was matched.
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
 * const options: ReplacerOptions = { match: "cover", ignoreCase: true };
 * const secrets = new Replacer([["key", "*"], ["ey42", "*"]], options);
 * assertEquals(secrets.replace("KEY42"), "*");
 * ```
 */
export interface ReplacerOptions {
  /**
   * Which key wins when several match at one place: the `"first"` listed, as
   * in Go and by default, or the `"longest"`. Both can leave part of a key that
   * overlaps another.
   *
   * For secrets use `"cover"`, which leaves no unit of any occurrence. Those
   * that overlap become one match, with the replacement of the longest key at
   * its start; those that only touch stay apart. An empty key matches nothing.
   */
  match?: "first" | "longest" | "cover";
  /** Whether to compare as `equalFold` does. The default is `false`. */
  ignoreCase?: boolean;
  /**
   * Whether a match may neither start nor end between two word characters:
   * letters, marks and digits of any script, and `_`. The default is `false`.
   */
  wholeWords?: boolean;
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
  #findingRules: Rules | undefined;

  /** Compiles `[key, replacement]` pairs, such as a `Map` or an array. */
  constructor(
    pairs: Iterable<readonly [AnyString, Replacement]>,
    options: ReplacerOptions = {},
  ) {
    const { match = "first", ignoreCase = false, wholeWords = false } =
      checkOptions(options);
    checkSpelling(options, {
      match: "string",
      ignoreCase: "boolean",
      wholeWords: "boolean",
    });
    const mode = checkChoice(match, "match", ["first", "longest", "cover"]);
    checkBoolean(ignoreCase, "ignoreCase");
    checkBoolean(wholeWords, "wholeWords");
    const keys: string[] = [];
    const values: Rules["values"] = [];
    for (
      const pair of checkIterable(pairs, "pairs", "[key, replacement] pairs")
    ) {
      const [text, value] = checkPair(pair, "pairs");
      const key = unwrapLiteral(text, "key", "replaceMatches");
      values.push(
        typeof value === "function"
          ? (found) => unwrap(value(found), "replacement()")
          : unwrap(value, "replacement"),
      );
      keys.push(key);
    }
    this.#rules = {
      automaton: new Automaton(keys, mode, { ignoreCase, wholeWords }),
      values,
      mode,
      wholeWords,
      emptyKey: mode === "cover" ? -1 : keys.indexOf(""),
      longest: keys.reduce((most, key) => Math.max(most, key.length), 0),
    };
  }

  /** Replaces every match in a text, which keeps its data and positions. */
  replace<S extends AnyString>(text: S): Derived<S> {
    const value = unwrap(text);
    return edit(text, (out) => new Pass(this.#rules, out).push(value, true));
  }

  /**
   * The pieces of a text that `replace` would replace, with their data and
   * places. It searches only as far as it is asked, and calls no replacement.
   *
   * @example Usage
   * ```ts
   * import { locate, positionOf, Replacer } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * const [hit] = new Replacer([["pin", "***"]]).matchAll(locate("my pin"));
   * assertEquals(positionOf(hit!).column, 4);
   * ```
   */
  matchAll<S extends AnyString>(text: S): IterableIterator<Derived<S>> {
    const rules = this.#findingRules ??= {
      ...this.#rules,
      values: this.#rules.values.map(() => ""),
    };
    return findLazily(rules, text, unwrap(text));
  }

  /**
   * A stream with the result of `replace`, however its input is cut up. It
   * holds back only text that could still match, and never emits half of a
   * surrogate pair.
   */
  stream(): TransformStream<AnyString, string> {
    const held = new HeldText();
    const pass = new Pass(this.#rules, held);
    const input = new PairJoiner();
    const output = new PairJoiner();
    const send = (
      chunk: string,
      atEnd: boolean,
      controller: TransformStreamDefaultController<string>,
    ) => {
      const whole = input.push(chunk, atEnd);
      held.add(whole);
      pass.push(whole, atEnd);
      const text = output.push(held.take(), atEnd);
      if (text !== "") controller.enqueue(text);
    };
    return new TransformStream({
      transform: (chunk, to) => send(unwrap(chunk, "chunk"), false, to),
      flush: (to) => send("", true, to),
    });
  }
}

/** How much text is searched at a time. */
const SEARCH_STEP = 4096;

function* findLazily<S extends AnyString>(
  rules: Rules,
  text: S,
  value: string,
): Generator<Derived<S>> {
  const found: Derived<S>[] = [];
  const pass = new Pass(rules, {
    slice: (start, end) => value.slice(start, end),
    keep() {},
    replace: (start, end) =>
      found.push(piece(text, value.slice(start, end), start)),
  });
  let end = 0;
  do {
    const start = end;
    end = Math.min(start + SEARCH_STEP, value.length);
    if (splitsPair(value, end)) end++;
    pass.push(value.slice(start, end), end === value.length);
    yield* found.splice(0);
  } while (end < value.length);
}
