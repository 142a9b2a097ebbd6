/** Cuts a text into pieces. */

import {
  checkBoolean,
  checkFunction,
  checkLimit,
  checkOptions,
} from "../internal/core/checks.ts";
import {
  checkNewline,
  CR,
  LineBreaks,
  type LineOptions,
} from "../internal/core/line_breaks.ts";
import { checkSpelling } from "../internal/core/spelling.ts";
import type { AnyString, Derived } from "../internal/core/types.ts";
import { unwrap, unwrapLiteral } from "../internal/core/wrapper.ts";
import { piece } from "../internal/track/derive.ts";
import { skipRunes } from "../internal/unicode/rune_walk.ts";
import { canSplitPair, find, findAll } from "../internal/unicode/search.ts";
import {
  codePointAt,
  isSpaceUnit,
  unitsIn,
} from "../internal/unicode/utf16.ts";

export type { LineOptions };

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
  const needle = unwrapLiteral(separator, "separator", "match");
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
    start = end + unitsIn(codePointAt(value, end) ?? 0);
  }
  return found;
}

/**
 * Like {@linkcode fields}, but finds each field only when it is asked for.
 *
 * @example Usage
 * ```ts
 * import { fieldsSeq } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const [command] = fieldsSeq("  git add .");
 * assertEquals(command, "git");
 * ```
 *
 * @param text The text.
 * @returns The fields, to iterate over once.
 */
export function fieldsSeq<S extends AnyString>(
  text: S,
): IterableIterator<Derived<S>> {
  return fieldsFuncSeq(text, isSpaceUnit);
}

/**
 * Like {@linkcode fieldsFunc}, but finds each field only when it is asked for.
 *
 * @example Usage
 * ```ts
 * import { fieldsFuncSeq, isPunct } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...fieldsFuncSeq("a,b;;c", isPunct)], ["a", "b", "c"]);
 * ```
 *
 * @param text The text.
 * @param test Tells whether a rune separates fields.
 * @returns The fields, to iterate over once.
 */
export function fieldsFuncSeq<S extends AnyString>(
  text: S,
  test: (rune: number) => boolean,
): IterableIterator<Derived<S>> {
  const value = unwrap(text);
  checkFunction(test, "test");
  return fieldsLazily(text, value, test);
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
  const needle = unwrapLiteral(separator, "separator", "splitOn");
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
  checkSpelling(options, { keepEnds: "boolean", newline: "string" });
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

/** Derives consecutive parts of `text`, which stand `gap` units apart, in place. */
function asPieces<S extends AnyString>(
  text: S,
  parts: string[],
  gap: number,
): Derived<S>[] {
  const pieces: AnyString[] = parts;
  for (let index = 0, start = 0; index < parts.length; index++) {
    const part = parts[index]!;
    pieces[index] = piece(text, part, start);
    start += part.length + gap;
  }
  return pieces as Derived<S>[];
}

/** Checks its arguments now, although the pieces come later. */
function splitLazily<S extends AnyString>(
  text: S,
  separator: AnyString,
  keep: boolean,
  n: number,
): IterableIterator<Derived<S>> {
  const value = unwrap(text);
  const needle = unwrapLiteral(separator, "separator", "splitOn");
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

/** `fieldsFunc` has the same loop, without the cost of a generator. */
function* fieldsLazily<S extends AnyString>(
  text: S,
  value: string,
  test: (rune: number) => boolean,
): Generator<Derived<S>> {
  for (let start = 0; start < value.length;) {
    const end = skipRunes(value, test, false, start);
    if (end > start) yield piece(text, value.slice(start, end), start);
    start = end + unitsIn(codePointAt(value, end) ?? 0);
  }
}
