/**
 * Go's `strings` package, in camelCase and with Go's argument order. Every
 * piece keeps the data and the exact position of the text it came from.
 * Indices are UTF-16 units, and no match ever splits a surrogate pair.
 *
 * ```ts
 * import { cut, locate, positionOf, trimSpace } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const [key, value] = cut(locate("port = 80"), "=");
 * assertEquals(`${trimSpace(key)}`, "port");
 * assertEquals(positionOf(trimSpace(value)).column, 8);
 * ```
 *
 * @module
 */

import { lower, sameFold, titleChar, upper } from "./internal/casing.ts";
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkIterable,
  checkLimit,
  checkNumber,
  checkOptions,
  checkRune,
  isRune,
} from "./internal/checks.ts";
import { checkNewline, CR, LineBreaks } from "./internal/line_breaks.ts";
import { localeOf } from "./internal/locale.ts";
import { countRunes, skipRunes, skipRunesBack } from "./internal/rune_walk.ts";
import {
  canSplitPair,
  endsWith,
  find,
  findAll,
  findLast,
  runeSet,
  startsWith,
} from "./internal/search.ts";
import {
  isSpaceUnit,
  runeBefore,
  skipSpace,
  skipSpaceBack,
  splitsPair,
  stripSpace,
  unitsIn,
  unpin,
} from "./internal/utf16.ts";
import {
  dataOf,
  edit,
  isWrapper,
  keyedOf,
  piece,
  spanOf,
  unwrap,
  wrap,
} from "./internal/wrapper.ts";
import type { AnyString, Derived } from "./magic.ts";

/**
 * Options for the functions that change case.
 *
 * @example Usage
 * ```ts
 * import { type LocaleOptions, toUpper } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const turkish: LocaleOptions = { locale: "tr" };
 * assertEquals(toUpper("i", turkish), "İ");
 * ```
 */
export interface LocaleOptions {
  /** A language whose own rules apply. The host's locale is never used. */
  locale?: string;
}

/**
 * The rules for cutting text into lines.
 *
 * @example Usage
 * ```ts
 * import { type LineOptions, splitLines } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const options: LineOptions = { newline: "lf", keepEnds: true };
 * assertEquals(splitLines("a\rb\nc", options), ["a\rb\n", "c"]);
 * ```
 */
export interface LineOptions {
  /** Whether lines keep their line break. The default is `false`. */
  keepEnds?: boolean;
  /**
   * With `"any"`, the default, LF, CRLF and a lone CR each end a line. `"lf"`
   * is Go's rule: LF ends a line, and one CR at the end of a line is dropped.
   * U+2028 never ends one.
   */
  newline?: "any" | "lf";
}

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
  const x = unwrap(a, "a");
  const y = unwrap(b, "b");
  if (x === y) return 0;
  let at = 0;
  while (x.charCodeAt(at) === y.charCodeAt(at)) at++;
  if (splitsPair(x, at) || splitsPair(y, at)) at--;
  return (x.codePointAt(at) ?? -1) < (y.codePointAt(at) ?? -1) ? -1 : 1;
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
    const rune = x.codePointAt(at)!;
    if (!sameFold(rune, y.codePointAt(at)!)) return false;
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
  const needle = unwrap(search, "search");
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
  return startsWith(unwrap(text), unwrap(prefix, "prefix"));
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
  return endsWith(unwrap(text), unwrap(suffix, "suffix"));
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
  return find(unwrap(text), unwrap(search, "search"));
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
  return indexFunc(text, runeSet(unwrap(chars, "chars")));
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
  return isRune(rune) ? find(value, String.fromCodePoint(rune)) : -1;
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
  return findLast(unwrap(text), unwrap(search, "search"));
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
  return lastIndexFunc(text, runeSet(unwrap(chars, "chars")));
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

/**
 * Cuts a text around the first separator. Without one, `before` is the whole
 * text and `after` is empty, at the text's end.
 *
 * @example Usage
 * ```ts
 * import { cut } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cut("a=b=c", "="), ["a", "b=c", true]);
 * assertEquals(cut("abc", "="), ["abc", "", false]);
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @returns The two sides, and whether there was a separator.
 */
export function cut<S extends AnyString>(
  text: S,
  separator: AnyString,
): [before: Derived<S>, after: Derived<S>, found: boolean] {
  const value = unwrap(text);
  const needle = unwrap(separator, "separator");
  const at = find(value, needle);
  const end = at < 0 ? value.length : at;
  const rest = at < 0 ? value.length : at + needle.length;
  return [
    piece(text, value.slice(0, end), 0),
    piece(text, value.slice(rest), rest),
    at >= 0,
  ];
}

/**
 * Splits a text at runs of whitespace. A blank text has no fields.
 *
 * @example Usage
 * ```ts
 * import { fields } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fields("  a b\t\nc "), ["a", "b", "c"]);
 * ```
 *
 * @param text The text.
 * @returns The fields, none of them empty.
 */
export function fields<S extends AnyString>(text: S): Derived<S>[] {
  return fieldsFunc(text, isSpaceUnit);
}

/**
 * Splits a text at runs of runes that pass a test. The test sees each rune
 * once, in order.
 *
 * @example Usage
 * ```ts
 * import { fieldsFunc, isPunct } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fieldsFunc("a,b;;c", isPunct), ["a", "b", "c"]);
 * ```
 *
 * @param text The text.
 * @param test Tells whether a rune separates fields.
 * @returns The fields, none of them empty.
 */
export function fieldsFunc<S extends AnyString>(
  text: S,
  test: (rune: number) => boolean,
): Derived<S>[] {
  const value = unwrap(text);
  checkFunction(test, "test");
  const found: Derived<S>[] = [];
  for (let start = 0; start < value.length;) {
    const end = skipRunes(value, test, false, start);
    if (end > start) found.push(piece(text, value.slice(start, end), start));
    start = end + unitsIn(value.codePointAt(end) ?? 0);
  }
  return found;
}

/**
 * Splits a text at each separator. An empty separator splits it into runes. An
 * empty text gives one empty piece, unless the separator is empty too.
 *
 * @example Usage
 * ```ts
 * import { split } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(split("a,,b", ","), ["a", "", "b"]);
 * assertEquals(split("a👍", ""), ["a", "👍"]);
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @returns The pieces.
 */
export function split<S extends AnyString>(
  text: S,
  separator: AnyString,
): Derived<S>[] {
  const value = unwrap(text);
  const needle = unwrap(separator, "separator");
  if (canSplitPair(needle)) return [...splitSeq(text, needle)];
  const parts = value.split(needle);
  return typeof text === "string"
    ? parts as Derived<S>[]
    : asPieces(text, parts, needle.length);
}

/**
 * Like {@linkcode split}, into at most `n` pieces. The last holds the rest.
 *
 * @example Usage
 * ```ts
 * import { splitN } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(splitN("a,b,c", ",", 2), ["a", "b,c"]);
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @param n The most pieces: none if 0, and no limit if negative.
 * @returns The pieces.
 */
export function splitN<S extends AnyString>(
  text: S,
  separator: AnyString,
  n: number,
): Derived<S>[] {
  return [...splitLazily(text, separator, false, n)];
}

/**
 * Like {@linkcode split}, but each piece keeps the separator that ends it.
 *
 * @example Usage
 * ```ts
 * import { splitAfter } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(splitAfter("a,b,", ","), ["a,", "b,", ""]);
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @returns The pieces.
 */
export function splitAfter<S extends AnyString>(
  text: S,
  separator: AnyString,
): Derived<S>[] {
  return [...splitAfterSeq(text, separator)];
}

/**
 * Like {@linkcode splitAfter}, into at most `n` pieces. The last holds the
 * rest.
 *
 * @example Usage
 * ```ts
 * import { splitAfterN } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(splitAfterN("a,b,c", ",", 2), ["a,", "b,c"]);
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @param n The most pieces: none if 0, and no limit if negative.
 * @returns The pieces.
 */
export function splitAfterN<S extends AnyString>(
  text: S,
  separator: AnyString,
  n: number,
): Derived<S>[] {
  return [...splitLazily(text, separator, true, n)];
}

/**
 * Like {@linkcode split}, but finds each piece only when it is asked for.
 *
 * @example Usage
 * ```ts
 * import { splitSeq } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const [first] = splitSeq("a,b,c", ",");
 * assertEquals(first, "a");
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @returns The pieces, to iterate over once.
 */
export function splitSeq<S extends AnyString>(
  text: S,
  separator: AnyString,
): IterableIterator<Derived<S>> {
  return splitLazily(text, separator, false, -1);
}

/**
 * Like {@linkcode splitAfter}, but finds each piece only when it is asked for.
 *
 * @example Usage
 * ```ts
 * import { splitAfterSeq } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const [first] = splitAfterSeq("a,b,c", ",");
 * assertEquals(first, "a,");
 * ```
 *
 * @param text The text.
 * @param separator The separator.
 * @returns The pieces, to iterate over once.
 */
export function splitAfterSeq<S extends AnyString>(
  text: S,
  separator: AnyString,
): IterableIterator<Derived<S>> {
  return splitLazily(text, separator, true, -1);
}

/**
 * Splits a text into lines, by the rules of `scanLines`. An empty text has no
 * lines, and a final line break starts none.
 *
 * @example Usage
 * ```ts
 * import { splitLines } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(splitLines("a\r\n\nb\n"), ["a", "", "b"]);
 * ```
 *
 * @param text The text.
 * @param options What ends a line, and whether lines keep it.
 * @returns The lines.
 */
export function splitLines<S extends AnyString>(
  text: S,
  options: LineOptions = {},
): Derived<S>[] {
  const value = unwrap(text);
  const { keepEnds = false, newline = "any" } = checkOptions(options);
  checkBoolean(keepEnds, "keepEnds");
  const breaks = new LineBreaks(value, checkNewline(newline));
  const lines: Derived<S>[] = [];
  let start = 0;
  for (; breaks.next(); start = breaks.end) {
    const end = keepEnds ? breaks.end : breaks.start;
    lines.push(piece(text, value.slice(start, end), start));
  }
  if (start < value.length) {
    const dropsCr = !keepEnds && value.charCodeAt(value.length - 1) === CR;
    lines.push(
      piece(text, value.slice(start, dropsCr ? -1 : undefined), start),
    );
  }
  return lines;
}

/**
 * Joins texts with a separator between them.
 *
 * @example Usage
 * ```ts
 * import { attach, join } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(join(["a", attach("b", 1)], ", "), "a, b");
 * ```
 *
 * @param texts The texts.
 * @param separator The separator.
 * @returns A plain string, which is empty if there are no texts.
 */
export function join(texts: Iterable<AnyString>, separator: AnyString): string {
  const glue = unwrap(separator, "separator");
  return Array.from(
    checkIterable(texts, "texts", "strings"),
    (text, at) =>
      typeof text === "string" ? text : unwrap(text, `texts[${at}]`),
  ).join(glue);
}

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
  return trimFunc(text, runeSet(unwrap(cutset, "cutset")));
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
  return trimLeftFunc(text, runeSet(unwrap(cutset, "cutset")));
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
  return trimRightFunc(text, runeSet(unwrap(cutset, "cutset")));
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
  const affix = unwrap(prefix, "prefix");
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
  const affix = unwrap(suffix, "suffix");
  const end = value.length - (endsWith(value, affix) ? affix.length : 0);
  return piece(text, value.slice(0, end), 0);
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
 * Maps a text to lowercase, by Unicode's full mappings.
 *
 * @example Usage
 * ```ts
 * import { toLower } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toLower("ΟΔΟΣ"), "οδος");
 * ```
 *
 * @param text The text.
 * @param options The locale.
 * @returns The new text.
 */
export function toLower<S extends AnyString>(
  text: S,
  options?: LocaleOptions,
): Derived<S> {
  return edit(text, lower(unwrap(text), localeOf(options)));
}

/**
 * Maps a text to uppercase, by Unicode's full mappings.
 *
 * @example Usage
 * ```ts
 * import { toUpper } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toUpper("straße"), "STRASSE");
 * ```
 *
 * @param text The text.
 * @param options The locale.
 * @returns The new text.
 */
export function toUpper<S extends AnyString>(
  text: S,
  options?: LocaleOptions,
): Derived<S> {
  return edit(text, upper(unwrap(text), localeOf(options)));
}

/**
 * Maps every rune to Unicode's titlecase, which for most is the uppercase. To
 * capitalize words, use {@linkcode title}.
 *
 * @example Usage
 * ```ts
 * import { toTitle } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toTitle("ǆungla"), "ǅUNGLA");
 * ```
 *
 * @param text The text.
 * @param options The locale.
 * @returns The new text.
 */
export function toTitle<S extends AnyString>(
  text: S,
  options?: LocaleOptions,
): Derived<S> {
  return titleMatches(text, ANY_RUNE, options);
}

/**
 * Maps the first rune of each word to titlecase and leaves the rest. As in Go,
 * a word starts after whitespace, or after any ASCII but a letter, a digit or
 * `_`: that includes an apostrophe. For headings, use `titleCase`.
 *
 * @example Usage
 * ```ts
 * import { title } from "@runic/magicstring/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(title("an off-road SUV"), "An Off-Road SUV");
 * ```
 *
 * @param text The text.
 * @param options The locale.
 * @returns The new text.
 */
export function title<S extends AnyString>(
  text: S,
  options?: LocaleOptions,
): Derived<S> {
  return titleMatches(text, WORD_START, options);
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

const ANY_RUNE = /./gsu;
const WORD_START = /(?<=^|[^\w\P{ASCII}]|\p{White_Space})./gsu;
const LONE_SURROGATES = /\p{Cs}+/gu;

/** Derives consecutive parts of `text`, which stand `gap` units apart. */
function asPieces<S extends AnyString>(
  text: S,
  parts: string[],
  gap: number,
): Derived<S>[] {
  let start = 0;
  return parts.map((part) => {
    const derived = piece(text, part, start);
    start += part.length + gap;
    return derived;
  });
}

/** Checks its arguments now, although the pieces come later. */
function splitLazily<S extends AnyString>(
  text: S,
  separator: AnyString,
  keep: boolean,
  n: number,
): IterableIterator<Derived<S>> {
  const value = unwrap(text);
  const needle = unwrap(separator, "separator");
  return piecesBetween(text, value, needle, keep, checkLimit(n, "n"));
}

function* piecesBetween<S extends AnyString>(
  text: S,
  value: string,
  needle: string,
  keep: boolean,
  limit: number,
): Generator<Derived<S>> {
  if (limit === 0 || (value === "" && needle === "")) return;
  let start = 0;
  for (const at of findAll(value, needle)) {
    if (needle === "" && (at === 0 || at === value.length)) continue;
    if (--limit === 0) break;
    const next = at + needle.length;
    yield piece(text, value.slice(start, keep ? next : at), start);
    start = next;
  }
  yield piece(text, value.slice(start), start);
}

function titleMatches<S extends AnyString>(
  text: S,
  pattern: RegExp,
  options: LocaleOptions | undefined,
): Derived<S> {
  const value = unwrap(text);
  const locale = localeOf(options);
  return edit(text, value.replace(pattern, (char) => titleChar(char, locale)));
}
