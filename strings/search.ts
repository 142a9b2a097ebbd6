/** Compares texts, and finds one in another. */

import { checkFunction, isRune } from "../internal/core/checks.ts";
import type { AnyString } from "../internal/core/types.ts";
import { unwrap, unwrapLiteral } from "../internal/core/wrapper.ts";
import { sameFold } from "../internal/unicode/casing.ts";
import {
  countRunes,
  skipRunes,
  skipRunesBack,
} from "../internal/unicode/rune_walk.ts";
import {
  compareRunes,
  endsWith,
  find,
  findAll,
  findLast,
  runeSet,
  startsWith,
} from "../internal/unicode/search.ts";
import { codePointAt, runeBefore, unitsIn } from "../internal/unicode/utf16.ts";

/**
 * Orders two texts by code point, as Go does. JavaScript's `<` compares UTF-16
 * units, which puts emoji before U+E000 to U+FFFF.
 *
 * @example Usage
 * ```ts
 * import { compare } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["👍", "～", "a"].sort(compare), ["a", "～", "👍"]);
 * ```
 *
 * @param a One text.
 * @param b The other.
 * @returns -1, 0 or 1, as `a` comes before, equals or comes after `b`.
 */
export function compare(a: AnyString, b: AnyString): number {
  return compareRunes(unwrap(a, "a"), unwrap(b, "b"));
}

/**
 * Compares two texts under Unicode's simple case folding, rune by rune, so `ß`
 * does not equal `ss`.
 *
 * @example Usage
 * ```ts
 * import { equalFold } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(equalFold("ΟΔΟΣ", "οδος"), true);
 * ```
 *
 * @param a One text.
 * @param b The other.
 * @returns Whether they differ in case at most.
 */
export function equalFold(a: AnyString, b: AnyString): boolean {
  const x = unwrap(a, "a");
  const y = unwrap(b, "b");
  // No rune folds to one of another length.
  if (x.length !== y.length) return false;
  for (let at = 0; at < x.length;) {
    const rune = codePointAt(x, at)!;
    if (!sameFold(rune, codePointAt(y, at)!)) return false;
    at += unitsIn(rune);
  }
  return true;
}

/**
 * Tells whether a text contains another. Every text contains the empty one.
 *
 * @example Usage
 * ```ts
 * import { contains } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(contains("runestone", "nest"), true);
 * ```
 *
 * @param text The text.
 * @param search The text to look for.
 * @returns Whether it was found.
 */
export function contains(text: AnyString, search: AnyString): boolean {
  return index(text, search) >= 0;
}

/**
 * Tells whether a text contains any rune of `chars`; never, if that is empty.
 *
 * @example Usage
 * ```ts
 * import { containsAny } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(containsAny("a👍", "👎b"), false);
 * ```
 *
 * @param text The text.
 * @param chars The runes to look for, in any order.
 * @returns Whether one was found.
 */
export function containsAny(text: AnyString, chars: AnyString): boolean {
  return indexAny(text, chars) >= 0;
}

/**
 * Tells whether any rune of a text passes a test.
 *
 * @example Usage
 * ```ts
 * import { containsFunc, isDigit } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(containsFunc("page 42", isDigit), true);
 * ```
 *
 * @param text The text.
 * @param test Tests one rune.
 * @returns Whether one passed.
 */
export function containsFunc(
  text: AnyString,
  test: (rune: number) => boolean,
): boolean {
  return indexFunc(text, test) >= 0;
}

/**
 * Tells whether a text contains a rune.
 *
 * @example Usage
 * ```ts
 * import { containsRune } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(containsRune("a👍", 0x1f44d), true);
 * ```
 *
 * @param text The text.
 * @param rune The code point to look for.
 * @returns Whether it was found.
 */
export function containsRune(text: AnyString, rune: number): boolean {
  return indexRune(text, rune) >= 0;
}

/**
 * Counts the matches of `search` that do not overlap. An empty one matches
 * before each rune and at the end.
 *
 * @example Usage
 * ```ts
 * import { count } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(count("aaaaa", "aa"), 2);
 * assertEquals(count("a👍", ""), 3);
 * ```
 *
 * @param text The text.
 * @param search The text to look for.
 * @returns The number of matches.
 */
export function count(text: AnyString, search: AnyString): number {
  const value = unwrap(text);
  const needle = unwrapLiteral(search, "search", "matchAll");
  if (needle === "") return countRunes(value) + 1;
  let total = 0;
  for (const _ of findAll(value, needle)) total++;
  return total;
}

/**
 * Tells whether a text starts with `prefix`; always, if that is empty.
 *
 * @example Usage
 * ```ts
 * import { hasPrefix } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hasPrefix("--help", "--"), true);
 * ```
 *
 * @param text The text.
 * @param prefix The prefix.
 * @returns Whether it does.
 */
export function hasPrefix(text: AnyString, prefix: AnyString): boolean {
  return startsWith(unwrap(text), unwrapLiteral(prefix, "prefix", "match"));
}

/**
 * Tells whether a text ends with `suffix`; always, if that is empty.
 *
 * @example Usage
 * ```ts
 * import { hasSuffix } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hasSuffix("mod.ts", ".ts"), true);
 * ```
 *
 * @param text The text.
 * @param suffix The suffix.
 * @returns Whether it does.
 */
export function hasSuffix(text: AnyString, suffix: AnyString): boolean {
  return endsWith(unwrap(text), unwrapLiteral(suffix, "suffix", "match"));
}

/**
 * Finds the first match of `search`. An empty one matches at 0.
 *
 * @example Usage
 * ```ts
 * import { index } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(index("👍 ok", "ok"), 3);
 * ```
 *
 * @param text The text.
 * @param search The text to look for.
 * @returns The index, or -1 if there is none.
 */
export function index(text: AnyString, search: AnyString): number {
  return find(unwrap(text), unwrapLiteral(search, "search", "match"));
}

/**
 * Finds the first rune that is in `chars`.
 *
 * @example Usage
 * ```ts
 * import { indexAny } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexAny("key: a=b", "=:"), 3);
 * ```
 *
 * @param text The text.
 * @param chars The runes to look for, in any order.
 * @returns The index, or -1 if there is none.
 */
export function indexAny(text: AnyString, chars: AnyString): number {
  return indexFunc(text, runeSet(unwrapLiteral(chars, "chars", "match")));
}

/**
 * Finds the first rune that passes a test.
 *
 * @example Usage
 * ```ts
 * import { indexFunc, isDigit } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexFunc("page 42", isDigit), 5);
 * ```
 *
 * @param text The text.
 * @param test Tests one rune.
 * @returns The index, or -1 if there is none.
 */
export function indexFunc(
  text: AnyString,
  test: (rune: number) => boolean,
): number {
  const value = unwrap(text);
  checkFunction(test, "test");
  const at = skipRunes(value, test, false);
  return at < value.length ? at : -1;
}

/**
 * Finds the first use of a rune. A number that is no code point is never found.
 *
 * @example Usage
 * ```ts
 * import { indexRune } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexRune("a👍", 0x1f44d), 1);
 * ```
 *
 * @param text The text.
 * @param rune The code point to look for.
 * @returns The index, or -1 if there is none.
 */
export function indexRune(text: AnyString, rune: number): number {
  const value = unwrap(text);
  if (!isRune(rune)) return -1;
  if (rune < 0xd800 && value.length <= SHORT_SET) {
    let index = 0;
    while (index < value.length && value.charCodeAt(index) !== rune) index++;
    return index < value.length ? index : -1;
  }
  // Below the surrogates, no match can split a pair.
  return rune < 0xd800
    ? value.indexOf(String.fromCharCode(rune))
    : find(value, String.fromCodePoint(rune));
}

/**
 * Finds the last match of `search`. An empty one matches at the end.
 *
 * @example Usage
 * ```ts
 * import { lastIndex } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lastIndex("a.tar.gz", "."), 5);
 * ```
 *
 * @param text The text.
 * @param search The text to look for.
 * @returns The index, or -1 if there is none.
 */
export function lastIndex(text: AnyString, search: AnyString): number {
  return findLast(unwrap(text), unwrapLiteral(search, "search", "match"));
}

/**
 * Finds the last rune that is in `chars`.
 *
 * @example Usage
 * ```ts
 * import { lastIndexAny } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lastIndexAny("a/b:c", ":/"), 3);
 * ```
 *
 * @param text The text.
 * @param chars The runes to look for, in any order.
 * @returns The index, or -1 if there is none.
 */
export function lastIndexAny(text: AnyString, chars: AnyString): number {
  return lastIndexFunc(text, runeSet(unwrapLiteral(chars, "chars", "match")));
}

/**
 * Finds the last rune that passes a test.
 *
 * @example Usage
 * ```ts
 * import { isDigit, lastIndexFunc } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lastIndexFunc("page 42.", isDigit), 6);
 * ```
 *
 * @param text The text.
 * @param test Tests one rune.
 * @returns The index, or -1 if there is none.
 */
export function lastIndexFunc(
  text: AnyString,
  test: (rune: number) => boolean,
): number {
  const value = unwrap(text);
  checkFunction(test, "test");
  const end = skipRunesBack(value, test, false);
  return end > 0 ? end - unitsIn(runeBefore(value, end)) : -1;
}

/**
 * Finds the last use of a rune. A number that is no code point is never found.
 *
 * @example Usage
 * ```ts
 * import { lastIndexRune } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lastIndexRune("👍👍", 0x1f44d), 2);
 * ```
 *
 * @param text The text.
 * @param rune The code point to look for.
 * @returns The index, or -1 if there is none.
 */
export function lastIndexRune(text: AnyString, rune: number): number {
  const value = unwrap(text);
  return isRune(rune) ? findLast(value, String.fromCodePoint(rune)) : -1;
}

/** Up to this length, a loop finds a rune sooner than a call does. */
const SHORT_SET = 16;
