/** Takes runes and affixes off the ends of a text. */

import { checkFunction } from "../internal/core/checks.ts";
import type { AnyString, Derived } from "../internal/core/types.ts";
import { unwrap, unwrapLiteral } from "../internal/core/wrapper.ts";
import { piece } from "../internal/track/derive.ts";
import { skipRunes, skipRunesBack } from "../internal/unicode/rune_walk.ts";
import { endsWith, runeSet, startsWith } from "../internal/unicode/search.ts";
import {
  skipSpace,
  skipSpaceBack,
  stripSpace,
} from "../internal/unicode/utf16.ts";

/**
 * Removes the runes of `cutset` from both ends of a text.
 *
 * @example Usage
 * ```ts
 * import { trim } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trim("*-a-b--", "-*"), "a-b");
 * ```
 *
 * @param text The text.
 * @param cutset The runes to remove, in any order.
 * @returns The rest of the text.
 */
export function trim<S extends AnyString>(
  text: S,
  cutset: AnyString,
): Derived<S> {
  return trimFunc(
    text,
    runeSet(unwrapLiteral(cutset, "cutset", "replaceMatches")),
  );
}

/**
 * Removes the runes that pass a test from both ends of a text.
 *
 * @example Usage
 * ```ts
 * import { isPunct, trimFunc } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimFunc("(a,b!", isPunct), "a,b");
 * ```
 *
 * @param text The text.
 * @param test Tests one rune.
 * @returns The rest of the text.
 */
export function trimFunc<S extends AnyString>(
  text: S,
  test: (rune: number) => boolean,
): Derived<S> {
  const value = unwrap(text);
  checkFunction(test, "test");
  const start = skipRunes(value, test, true);
  const end = skipRunesBack(value, test, true, start);
  return piece(text, value.slice(start, end), start);
}

/**
 * Removes the runes of `cutset` from the start of a text.
 *
 * @example Usage
 * ```ts
 * import { trimLeft } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimLeft("*-a-b--", "-*"), "a-b--");
 * ```
 *
 * @param text The text.
 * @param cutset The runes to remove, in any order.
 * @returns The rest of the text.
 */
export function trimLeft<S extends AnyString>(
  text: S,
  cutset: AnyString,
): Derived<S> {
  return trimLeftFunc(
    text,
    runeSet(unwrapLiteral(cutset, "cutset", "replaceMatches")),
  );
}

/**
 * Removes the runes that pass a test from the start of a text.
 *
 * @example Usage
 * ```ts
 * import { isPunct, trimLeftFunc } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimLeftFunc("(a,b!", isPunct), "a,b!");
 * ```
 *
 * @param text The text.
 * @param test Tests one rune.
 * @returns The rest of the text.
 */
export function trimLeftFunc<S extends AnyString>(
  text: S,
  test: (rune: number) => boolean,
): Derived<S> {
  const value = unwrap(text);
  checkFunction(test, "test");
  const start = skipRunes(value, test, true);
  return piece(text, value.slice(start), start);
}

/**
 * Removes the runes of `cutset` from the end of a text.
 *
 * @example Usage
 * ```ts
 * import { trimRight } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimRight("*-a-b--", "-*"), "*-a-b");
 * ```
 *
 * @param text The text.
 * @param cutset The runes to remove, in any order.
 * @returns The rest of the text.
 */
export function trimRight<S extends AnyString>(
  text: S,
  cutset: AnyString,
): Derived<S> {
  return trimRightFunc(
    text,
    runeSet(unwrapLiteral(cutset, "cutset", "replaceMatches")),
  );
}

/**
 * Removes the runes that pass a test from the end of a text.
 *
 * @example Usage
 * ```ts
 * import { isPunct, trimRightFunc } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimRightFunc("(a,b!", isPunct), "(a,b");
 * ```
 *
 * @param text The text.
 * @param test Tests one rune.
 * @returns The rest of the text.
 */
export function trimRightFunc<S extends AnyString>(
  text: S,
  test: (rune: number) => boolean,
): Derived<S> {
  const value = unwrap(text);
  checkFunction(test, "test");
  return piece(text, value.slice(0, skipRunesBack(value, test, true)), 0);
}

/**
 * Removes `prefix` once, if the text starts with it.
 *
 * @example Usage
 * ```ts
 * import { trimPrefix } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimPrefix("../../a", "../"), "../a");
 * ```
 *
 * @param text The text.
 * @param prefix The prefix.
 * @returns The rest of the text.
 */
export function trimPrefix<S extends AnyString>(
  text: S,
  prefix: AnyString,
): Derived<S> {
  const value = unwrap(text);
  const affix = unwrapLiteral(prefix, "prefix", "replaceMatches");
  const start = startsWith(value, affix) ? affix.length : 0;
  return piece(text, value.slice(start), start);
}

/**
 * Removes `suffix` once, if the text ends with it.
 *
 * @example Usage
 * ```ts
 * import { trimSuffix } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimSuffix("tests.ts", ".ts"), "tests");
 * ```
 *
 * @param text The text.
 * @param suffix The suffix.
 * @returns The rest of the text.
 */
export function trimSuffix<S extends AnyString>(
  text: S,
  suffix: AnyString,
): Derived<S> {
  const value = unwrap(text);
  const affix = unwrapLiteral(suffix, "suffix", "replaceMatches");
  const end = value.length - (endsWith(value, affix) ? affix.length : 0);
  return piece(text, value.slice(0, end), 0);
}

/**
 * Like {@linkcode trimPrefix}, but also tells whether the text had the prefix.
 * Every text has the empty one.
 *
 * @example Usage
 * ```ts
 * import { cutPrefix } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cutPrefix("--help", "--"), ["help", true]);
 * ```
 *
 * @param text The text.
 * @param prefix The prefix.
 * @returns The rest of the text, and whether it had the prefix.
 */
export function cutPrefix<S extends AnyString>(
  text: S,
  prefix: AnyString,
): [after: Derived<S>, found: boolean] {
  const rest = trimPrefix(text, prefix);
  return [rest, rest.length + prefix.length === text.length];
}

/**
 * Like {@linkcode trimSuffix}, but also tells whether the text had the suffix.
 * Every text has the empty one.
 *
 * @example Usage
 * ```ts
 * import { cutSuffix } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cutSuffix("mod.ts", ".js"), ["mod.ts", false]);
 * ```
 *
 * @param text The text.
 * @param suffix The suffix.
 * @returns The rest of the text, and whether it had the suffix.
 */
export function cutSuffix<S extends AnyString>(
  text: S,
  suffix: AnyString,
): [before: Derived<S>, found: boolean] {
  const rest = trimSuffix(text, suffix);
  return [rest, rest.length + suffix.length === text.length];
}

/**
 * Removes Unicode `White_Space` from both ends of a text. Unlike the native
 * `trim`, it removes U+0085 and keeps U+FEFF.
 *
 * @example Usage
 * ```ts
 * import { trimSpace } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(trimSpace("\t a b \r\n"), "a b");
 * ```
 *
 * @param text The text.
 * @returns The rest of the text.
 */
export function trimSpace<S extends AnyString>(text: S): Derived<S> {
  if (typeof text === "string") return stripSpace(text) as Derived<S>;
  const value = unwrap(text);
  const start = skipSpace(value, 0, value.length);
  const end = skipSpaceBack(value, start, value.length);
  return piece(text, value.slice(start, end), start);
}
