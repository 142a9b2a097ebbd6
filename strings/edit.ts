/** Makes a new text from an old one: copied, added to or replaced in. */

import {
  checkFunction,
  checkInteger,
  checkLimit,
  checkNumber,
  checkRune,
} from "../internal/core/checks.ts";
import type { AnyString, Derived } from "../internal/core/types.ts";
import {
  dataOf,
  edit,
  isWrapper,
  keyedOf,
  spanOf,
  unwrap,
  wrap,
} from "../internal/core/wrapper.ts";
import {
  canSplitPair,
  endsWith,
  findAll,
  startsWith,
} from "../internal/unicode/search.ts";
import { unpin } from "../internal/unicode/utf16.ts";

/**
 * Copies a text so that it does not keep the text it was sliced from in memory.
 * Use it on the few tokens that you keep from a large input. The copy has the
 * same data, position and code frame.
 *
 * @example Usage
 * ```ts
 * import { clone, locate, positionOf, slice } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const kept = clone(slice(locate("a long line"), 2, 6));
 * assertEquals([`${kept}`, positionOf(kept).column], ["long", 3]);
 * ```
 *
 * @param text The text.
 * @returns The copy.
 */
export function clone<S extends AnyString>(text: S): Derived<S> {
  const value = unpin(unwrap(text));
  if (!isWrapper(text)) return value as Derived<S>;
  const span = spanOf(text);
  return wrap(
    value,
    dataOf(text),
    keyedOf(text),
    span && {
      origin: span.origin.excerpt(span.start, span.verbatim ? value.length : 0),
      start: 0,
      end: span.end - span.start,
      verbatim: span.verbatim,
    },
  );
}

/**
 * Adds `prefix`, unless the text starts with it.
 *
 * @example Usage
 * ```ts
 * import { ensurePrefix } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ensurePrefix("docs", "/"), "/docs");
 * assertEquals(ensurePrefix("/docs", "/"), "/docs");
 * ```
 *
 * @param text The text.
 * @param prefix The prefix.
 * @returns A text that starts with the prefix.
 */
export function ensurePrefix<S extends AnyString>(
  text: S,
  prefix: AnyString,
): Derived<S> {
  const value = unwrap(text);
  const affix = unwrap(prefix, "prefix");
  return edit(text, startsWith(value, affix) ? value : affix + value);
}

/**
 * Adds `suffix`, unless the text ends with it.
 *
 * @example Usage
 * ```ts
 * import { ensureSuffix } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ensureSuffix("docs", "/"), "docs/");
 * ```
 *
 * @param text The text.
 * @param suffix The suffix.
 * @returns A text that ends with the suffix.
 */
export function ensureSuffix<S extends AnyString>(
  text: S,
  suffix: AnyString,
): Derived<S> {
  const value = unwrap(text);
  const affix = unwrap(suffix, "suffix");
  return edit(text, endsWith(value, affix) ? value : value + affix);
}

/**
 * Repeats a text.
 *
 * @example Usage
 * ```ts
 * import { repeat } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(repeat("ab", 3), "ababab");
 * ```
 *
 * @param text The text.
 * @param times The number of copies: an integer from 0.
 * @returns The new text.
 */
export function repeat<S extends AnyString>(
  text: S,
  times: number,
): Derived<S> {
  return edit(text, unwrap(text).repeat(checkInteger(times, "times", 0)));
}

/**
 * Replaces the first `n` matches of `search`; this is Go's `Replace`. An empty
 * `search` matches before each rune and at the end. The replacement is literal:
 * `$&` means `$&`.
 *
 * @example Usage
 * ```ts
 * import { replaceN } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(replaceN("a-b-c", "-", "+", 1), "a+b-c");
 * ```
 *
 * @param text The text.
 * @param search The text to look for.
 * @param replacement The text to put in its place.
 * @param n The most matches to replace: all of them if negative.
 * @returns The new text.
 */
export function replaceN<S extends AnyString>(
  text: S,
  search: AnyString,
  replacement: AnyString,
  n: number,
): Derived<S> {
  const value = unwrap(text);
  const needle = unwrap(search, "search");
  const insert = unwrap(replacement, "replacement");
  let left = checkLimit(n, "n");
  let result = "";
  let start = 0;
  for (const at of findAll(value, needle)) {
    if (left-- === 0) break;
    result += value.slice(start, at) + insert;
    start = at + needle.length;
  }
  return edit(text, result + value.slice(start));
}

/**
 * Like {@linkcode replaceN}, for every match.
 *
 * @example Usage
 * ```ts
 * import { replaceAll } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(replaceAll("a-b-c", "-", "$&"), "a$&b$&c");
 * ```
 *
 * @param text The text.
 * @param search The text to look for.
 * @param replacement The text to put in its place.
 * @returns The new text.
 */
export function replaceAll<S extends AnyString>(
  text: S,
  search: AnyString,
  replacement: AnyString,
): Derived<S> {
  const value = unwrap(text);
  const needle = unwrap(search, "search");
  const insert = unwrap(replacement, "replacement");
  // The engine gives `$` a meaning.
  if (canSplitPair(needle) || insert.includes("$")) {
    return replaceN(text, needle, insert, -1);
  }
  return edit(text, value.replaceAll(needle, insert));
}

/**
 * Replaces each rune with what `mapping` returns for it; this is Go's `Map`. A
 * negative number drops the rune.
 *
 * @example Usage
 * ```ts
 * import { isDigit, mapRunes } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(mapRunes((rune) => isDigit(rune) ? -1 : rune + 1, "a1b"), "bc");
 * ```
 *
 * @param mapping Gives the new code point for each rune.
 * @param text The text.
 * @returns The new text.
 */
export function mapRunes<S extends AnyString>(
  mapping: (rune: number) => number,
  text: S,
): Derived<S> {
  checkFunction(mapping, "mapping");
  let result = "";
  for (const char of unwrap(text)) {
    const rune = checkNumber(mapping(char.codePointAt(0)!), "mapping()");
    if (rune < 0) continue;
    result += String.fromCodePoint(checkRune(rune, "mapping()"));
  }
  return edit(text, result);
}

/**
 * Replaces each run of lone surrogates, which UTF-8 cannot encode.
 *
 * @example Usage
 * ```ts
 * import { toValidUtf8 } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toValidUtf8("a\ud83d\ud83db👍", "?"), "a?b👍");
 * ```
 *
 * @param text The text.
 * @param replacement The text for each run: by default U+FFFD.
 * @returns The new text.
 */
export function toValidUtf8<S extends AnyString>(
  text: S,
  replacement: AnyString = "\ufffd",
): Derived<S> {
  const value = unwrap(text);
  const insert = unwrap(replacement, "replacement");
  return edit(text, value.replace(LONE_SURROGATES, () => insert));
}

const LONE_SURROGATES = /\p{Cs}+/gu;
