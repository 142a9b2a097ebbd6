/** Changes the case of letters. */

import { localeOf } from "../internal/core/locale.ts";
import type { AnyString, Derived } from "../internal/core/types.ts";
import { unwrap } from "../internal/core/wrapper.ts";
import { recased } from "../internal/strings/recase.ts";
import { editMatches, runScript } from "../internal/track/editor.ts";
import {
  isSoftDotted,
  lower,
  skipMarks,
  titleMarked,
  upper,
} from "../internal/unicode/casing.ts";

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
 * @param options The locale. A number, as `map` passes, is ignored.
 * @returns The new text.
 */
export function toLower<S extends AnyString>(
  text: S,
  options?: LocaleOptions | number,
): Derived<S> {
  const value = unwrap(text);
  const locale = localeOf(options);
  return recased(text, value, lower(value, locale), locale);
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
 * @param options The locale. A number, as `map` passes, is ignored.
 * @returns The new text.
 */
export function toUpper<S extends AnyString>(
  text: S,
  options?: LocaleOptions | number,
): Derived<S> {
  const value = unwrap(text);
  const locale = localeOf(options);
  return recased(text, value, upper(value, locale), locale);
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
 * @param options The locale. A number, as `map` passes, is ignored.
 * @returns The new text.
 */
export function toTitle<S extends AnyString>(
  text: S,
  options?: LocaleOptions | number,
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
 * @param options The locale. A number, as `map` passes, is ignored.
 * @returns The new text.
 */
export function title<S extends AnyString>(
  text: S,
  options?: LocaleOptions | number,
): Derived<S> {
  return titleMatches(text, WORD_START, options);
}

const ANY_RUNE = /\p{Changes_When_Titlecased}/gu;

const WORD_START =
  /(?<=^|[^\w\P{ASCII}]|\p{White_Space})\p{Changes_When_Titlecased}/gu;

function titleMatches<S extends AnyString>(
  text: S,
  pattern: RegExp,
  options: LocaleOptions | number | undefined,
): Derived<S> {
  const value = unwrap(text);
  const locale = localeOf(options);
  const result = runScript(
    value,
    (out) =>
      editMatches(out, value, pattern, ([char], start, end) => {
        // Only the dot of a Lithuanian "i" changes along with its letter.
        const marks = locale && isSoftDotted(char)
          ? value.slice(end, skipMarks(value, end))
          : "";
        out.replace(
          start,
          end + marks.length,
          titleMarked(char, marks, locale),
        );
      }),
  );
  return recased(text, value, result, locale);
}
