/** Makes a new text from an old one: copied, added to or replaced in. */

import {
  checkChoice,
  checkFunction,
  checkInteger,
  checkLimit,
  checkNumber,
  checkRune,
} from "../internal/core/checks.ts";
import type { AnyString, Derived } from "../internal/core/types.ts";
import {
  isMagicText,
  unwrap,
  unwrapLiteral,
  wrapLike,
} from "../internal/core/wrapper.ts";
import { aligningForm, isNormal } from "../internal/strings/normal_form.ts";
import { cloneTrack } from "../internal/track/clone.ts";
import { edit, editTo, piece } from "../internal/track/derive.ts";
import {
  editMatches,
  type Script,
  surrounding,
} from "../internal/track/editor.ts";
import { skipRunes } from "../internal/unicode/rune_walk.ts";
import {
  canSplitPair,
  endsWith,
  find,
  startsWith,
} from "../internal/unicode/search.ts";
import { SHORT_TEXT } from "../internal/unicode/text_buffer.ts";
import {
  codePointAt,
  isSurrogate,
  unitsIn,
  unpin,
} from "../internal/unicode/utf16.ts";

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
  return isMagicText(text)
    ? wrapLike(text, value, cloneTrack(text, value))
    : value as Derived<S>;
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
  return startsWith(value, affix)
    ? piece(text, value, 0)
    : editTo(text, affix + value, surrounding(affix, ""));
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
  return endsWith(value, affix)
    ? piece(text, value, 0)
    : editTo(text, value + affix, surrounding("", affix));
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
  const value = unwrap(text);
  const result = value.repeat(checkInteger(times, "times", 0));
  return editTo(text, result, repeating(value.length, times));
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
  const needle = unwrapLiteral(search, "search", "replaceMatches");
  const insert = unwrap(replacement, "replacement");
  return edit(text, replacing(value, needle, insert, checkLimit(n, "n")));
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
  const needle = unwrapLiteral(search, "search", "replaceMatches");
  const insert = unwrap(replacement, "replacement");
  const script = replacing(value, needle, insert, -1);
  // The engine gives `$` a meaning, and keeps a rope of all the pieces.
  return canSplitPair(needle) || insert.includes("$") ||
      value.length > SHORT_TEXT
    ? edit(text, script)
    : editTo(text, value.replaceAll(needle, insert), script);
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
  const value = unwrap(text);
  return edit(text, (out) => {
    for (let start = 0, end = 0; start < value.length; start = end) {
      const old = codePointAt(value, start)!;
      end += unitsIn(old);
      const rune = checkNumber(mapping(old), "mapping()");
      if (rune === old) continue;
      out.keepTo(start);
      out.replace(
        start,
        end,
        rune < 0 ? "" : String.fromCodePoint(checkRune(rune, "mapping()")),
      );
    }
    out.keepTo(value.length);
  });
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
  return edit(
    text,
    (out) =>
      editMatches(
        out,
        value,
        LONE_SURROGATE,
        (_, start) =>
          out.replace(
            start,
            skipRunes(value, isSurrogate, true, start),
            insert,
          ),
      ),
  );
}

/**
 * `String.prototype.normalize` that keeps data and positions. A sequence that
 * composes, decomposes or reorders stands for all of what it was.
 *
 * @example Usage
 * ```ts
 * import { locate, normalize, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const text = normalize(locate("cafe\u0301s"));
 * assertEquals([`${text}`, positionOf(text, 4).offset], ["cafés", 5]);
 * ```
 *
 * @param text The text.
 * @param form The normal form. The default is `"NFC"`, also under `map`.
 * @returns The new text.
 */
export function normalize<S extends AnyString>(
  text: S,
  form: "NFC" | "NFD" | "NFKC" | "NFKD" | number = "NFC",
): Derived<S> {
  const value = unwrap(text);
  // `texts.map(normalize)` passes an index, and then the array.
  const name = form === "NFC" || arguments.length > 2
    ? "NFC"
    : checkChoice(form as "NFC", "form", FORMS);
  const result = isNormal(value, name) ? value : value.normalize(name);
  return result === value
    ? piece(text, value, 0)
    : editTo(text, result, aligningForm(value, result, name));
}

const FORMS = ["NFC", "NFD", "NFKC", "NFKD"] as const;
const LONE_SURROGATE = /\p{Cs}/gu;

/** Replaces up to `most` matches, or all if that is negative. */
function replacing(
  value: string,
  needle: string,
  insert: string,
  most: number,
): Script {
  return (out) => {
    const step = Math.max(needle.length, 1);
    for (
      let at = 0, left = most;
      left-- !== 0 && at <= value.length;
      at += step
    ) {
      at = find(value, needle, at);
      if (at < 0) break;
      out.keepTo(at);
      out.replace(at, at + needle.length, insert);
    }
    out.keepTo(value.length);
  };
}

function repeating(length: number, times: number): Script {
  return (out) => {
    for (let left = times; left > 0; left--) out.keep(0, length);
  };
}
