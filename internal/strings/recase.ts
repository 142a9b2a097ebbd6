/** Lines up a text with what a change of case made of it, rune by rune. */

import type { AnyString, Derived } from "../core/types.ts";
import { editTo, piece } from "../track/derive.ts";
import type { Editor, Script } from "../track/editor.ts";
import { locatedTrackOf } from "../track/track.ts";
import { lower, skipMarks, titleChar, upper } from "../unicode/casing.ts";
import { categoriesOf, MARK } from "../unicode/categories.ts";
import { skipRunes } from "../unicode/rune_walk.ts";
import { codePointAt, unitsIn } from "../unicode/utf16.ts";

const SURROGATE = /[\ud800-\udfff]/;
/** A longer text waits to be searched for surrogates until a place is asked for. */
const MAX_SEARCHED = 256;

/** For each unit: 1 if all its cases are one unit long, 2 if not, 0 if not yet known. */
let growths: Uint8Array | undefined;

/** Derives `result`, which is `text`, or its primitive `value`, with letters in another case. */
export function recased<S extends AnyString>(
  text: S,
  value: string,
  result: string,
  locale?: string,
): Derived<S> {
  if (typeof text === "string") return result as Derived<S>;
  // As a piece, a recased word needs no alignment.
  const keepsPlaces = result === value ||
    (result.length <= MAX_SEARCHED && locatedTrackOf(text)?.verbatim &&
      isUnitForUnit(value, result, locale));
  return keepsPlaces
    ? piece(text, result, 0)
    : editTo(text, result, aligningCase(result, locale));
}

function aligningCase(result: string, locale: string | undefined): Script {
  return (out) => alignCase(out, out.old, 0, out.old.length, result, locale);
}

/** Without a locale no rune gets shorter, so the same length means that none grew. */
function isUnitForUnit(
  text: string,
  result: string,
  locale: string | undefined,
): boolean {
  return text.length === result.length && !locale && !SURROGATE.test(text);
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
  if (!dropped && isUnitForUnit(text.slice(start, end), result, locale)) {
    return out.keep(start, end);
  }
  let kept = start;
  let at = 0;
  let clusterEnd = start;
  while (start < end) {
    const rune = codePointAt(text, start)!;
    const made = codePointAt(result, at) ?? 0;
    let size = unitsIn(rune);
    let length = unitsIn(made);
    if (rune !== made) {
      if (dropped && dropped.includes(text[start]!)) length = 0;
      else if (rune >= 0x80 && (locale || size > 1 || grows(rune))) {
        length =
          lengthOfForm(text.slice(start, start + size), result, at, locale) ??
            length;
      }
    }
    let isCopy = rune === made || size * length === 1;
    // Turkish, Lithuanian and Greek add and drop marks. Those go with their
    // letter, and the `same` marks after them are copies.
    let same = 0;
    if (locale && length > 0) {
      // After an iota subscript, the rest of a cluster is not read again.
      const marksEnd = start < clusterEnd
        ? skipRunes(text, isAccent, true, start + size)
        : clusterEnd = skipMarks(text, start + size);
      const cluster = text.slice(start, Math.min(marksEnd, end));
      // Greek uppercase makes a letter of an iota subscript, after the other marks.
      const capital =
        cluster.length > size && cluster.normalize("NFD").includes("\u0345")
          ? upper(cluster, locale)
          : "";
      const isCapital = capital !== "" && result.startsWith(capital, at);
      const before = isCapital
        ? cluster.length
        : skipRunes(cluster, isAccent, true, size);
      const after = isCapital
        ? capital.length
        : skipRunes(result, isAccent, true, at + length) - at;
      const most = Math.min(before - size, after - length);
      while (
        same < most &&
        cluster[before - same - 1] === result[at + after - same - 1]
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

/** The length of whichever case of `chars` stands at an index of `result`. */
function lengthOfForm(
  chars: string,
  result: string,
  at: number,
  locale: string | undefined,
): number | undefined {
  return [upper, lower, titleChar].map((recase) => recase(chars, locale))
    .find((form) => result.startsWith(form, at))?.length;
}

function grows(unit: number): boolean {
  growths ??= new Uint8Array(0x10000);
  if (growths[unit] === 0) {
    const char = String.fromCharCode(unit);
    growths[unit] = (lower(char) + upper(char)).length > 2 ? 2 : 1;
  }
  return growths[unit] === 2;
}

/** Any mark but the iota subscript, which has cases of its own. */
function isAccent(rune: number): boolean {
  return (categoriesOf(rune) & MARK) !== 0 && rune !== 0x345;
}
