/** Lines up a text with what a change of case made of it, rune by rune. */

import { editTo, retext } from "../core/edit.ts";
import type { Editor } from "../core/editor.ts";
import { piece } from "../core/piece.ts";
import type { AnyString, Derived } from "../core/types.ts";
import { trackOf } from "../core/wrapper.ts";
import { lower, titleChar, upper } from "../unicode/casing.ts";
import { categoriesOf, MARK } from "../unicode/categories.ts";
import { skipRunes } from "../unicode/rune_walk.ts";
import { unitsIn } from "../unicode/utf16.ts";

const IOTA_SUBSCRIPT = 0x345;
const SURROGATE = /[\ud800-\udfff]/;
/** A longer text waits to be searched for surrogates until a place is asked for. */
const MAX_SEARCHED = 256;

/** For each unit: 1 if all its cases are one unit long, 2 if not, 0 if not yet known. */
let growths: Uint8Array | undefined;

/** Derives `result`, which is `text` with letters in another case. */
export function recased<S extends AnyString>(
  text: S,
  result: string,
  locale?: string,
): Derived<S> {
  if (trackOf(text) === undefined) return retext(text, result);
  const { length } = result;
  const value = text.valueOf();
  const isUnitForUnit = length <= MAX_SEARCHED && length === value.length &&
    !locale && !SURROGATE.test(value);
  return isUnitForUnit
    ? piece(text, result, 0)
    : recasedLater(text, value, result, locale);
}

function recasedLater<S extends AnyString>(
  text: S,
  value: string,
  result: string,
  locale?: string,
): Derived<S> {
  return editTo(
    text,
    result,
    (out) => alignCase(out, value, 0, value.length, result, locale),
  );
}

/**
 * Tells `out` that `result` is a range of `text` in another case. The result
 * may lack the characters of `dropped`. It is for `editTo` and `runScript`, as
 * it counts a unit that became one other unit as kept.
 */
export function alignCase(
  out: Editor,
  text: string,
  start: number,
  end: number,
  result: string,
  locale?: string,
  dropped = "",
): void {
  if (!out.steps) return out.replace(start, end, result);
  let kept = start;
  let at = 0;
  while (start < end) {
    const rune = text.codePointAt(start)!;
    const made = result.codePointAt(at) ?? 0;
    let size = unitsIn(rune);
    let length = unitsIn(made);
    let isCopy = rune === made || size + length === 2;
    if (rune !== made && dropped && dropped.includes(text[start]!)) {
      length = 0;
      isCopy = false;
    } else if (
      rune !== made && rune >= 0x80 && (locale || size > 1 || grows(rune))
    ) {
      const char = text.slice(start, start + size);
      length = [lower, upper, titleChar].map((recase) => recase(char, locale))
        .find((form) => result.startsWith(form, at))?.length ?? length;
      isCopy = size + length === 2;
    }
    // Turkish, Lithuanian and Greek add and drop marks. Those go with their
    // letter, and the `same` marks after them are copies.
    let same = 0;
    if (locale && length > 0) {
      const before =
        Math.min(skipRunes(text, isMark, true, start + size), end) - start;
      const after = skipRunes(result, isMark, true, at + length) - at;
      const most = Math.min(before - size, after - length);
      while (
        same < most &&
        text[start + before - same - 1] === result[at + after - same - 1]
      ) same++;
      isCopy &&= before - same === size && after - same === length;
      size = before - same;
      length = after - same;
    }
    if (!isCopy) {
      out.keep(kept, start);
      out.replace(start, kept = start + size, result.slice(at, at + length));
    }
    start += size + same;
    at += length + same;
  }
  out.keep(kept, end);
}

function grows(unit: number): boolean {
  growths ??= new Uint8Array(0x10000);
  if (growths[unit] === 0) {
    const char = String.fromCharCode(unit);
    growths[unit] = (lower(char) + upper(char)).length > 2 ? 2 : 1;
  }
  return growths[unit] === 2;
}

/** In uppercase, an iota subscript is a letter. */
function isMark(rune: number): boolean {
  return (categoriesOf(rune) & MARK) !== 0 && rune !== IOTA_SUBSCRIPT;
}
