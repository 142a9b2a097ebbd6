/** Walks over the runes of a primitive string. */

import { codePointAt, runeBefore, unitsIn } from "./utf16.ts";

type Test = (rune: number) => unknown;

const SURROGATE = /[\ud800-\udfff]/;

export function countRunes(text: string): number {
  // On Latin-1 text V8 answers this without reading the text. A short one is quicker to loop over.
  const first = text.length <= 16 ? 0 : text.search(SURROGATE);
  if (first < 0) return text.length;
  let count = text.length;
  for (let index = first; index < text.length - 1; index++) {
    if (
      (text.charCodeAt(index) & 0xfc00) === 0xd800 &&
      (text.charCodeAt(index + 1) & 0xfc00) === 0xdc00
    ) count--;
  }
  return count;
}

/** The index after the runes from `start` for which `test` gives `answer`. */
export function skipRunes(
  text: string,
  test: Test,
  answer: boolean,
  start = 0,
): number {
  while (start < text.length) {
    const rune = codePointAt(text, start)!;
    if (!!test(rune) !== answer) break;
    start += unitsIn(rune);
  }
  return start;
}

/** Like `skipRunes`, from the end backwards, and no further than `start`. */
export function skipRunesBack(
  text: string,
  test: Test,
  answer: boolean,
  start = 0,
): number {
  let end = text.length;
  while (end > start) {
    const rune = runeBefore(text, end);
    if (!!test(rune) !== answer) break;
    end -= unitsIn(rune);
  }
  return end;
}

/**
 * The index that lies `amount` from the start of a text, or from its end if
 * `amount` is negative, where `sizeOf` measures each rune. A place inside a
 * rune moves to the rune's end with `roundUp`, and to its start without.
 * It reads only the runes that it passes.
 */
export function seek(
  text: string,
  amount: number,
  sizeOf: (rune: number) => number,
  roundUp = false,
): number {
  if (amount === Infinity) return text.length;
  const backwards = amount < 0;
  const overshoot = roundUp !== backwards;
  let left = Math.abs(amount);
  const passes = (rune: number) =>
    left > 0 && ((left -= sizeOf(rune)) >= 0 || overshoot);
  return (backwards ? skipRunesBack : skipRunes)(text, passes, true);
}

/** The index after `count` runes, or that many from the end if negative. */
export function seekRunes(text: string, count: number): number {
  return seek(text, count, () => 1);
}

export function runesToText(runes: Uint32Array): string {
  // Engines limit the number of arguments in a call.
  const step = 8192;
  let text = "";
  for (let index = 0; index < runes.length; index += step) {
    text += Reflect.apply(
      String.fromCodePoint,
      undefined,
      runes.subarray(index, index + step),
    );
  }
  return text;
}
