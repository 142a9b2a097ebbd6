/** The two texts that are lined up. In a `Gap`, `a` is the old one and `b` the result, and indices count units. */

import type { Gap } from "../diff/best_match.ts";
import { kindOf, LONE, WORD } from "../diff/tokens.ts";
import { sharedLength } from "../unicode/search.ts";
import { codePointAt } from "../unicode/utf16.ts";

/** What a tool was given, and what it made. */
export interface Texts {
  readonly old: string;
  readonly result: string;
  /** For each unit of `old`, what kind of markup it is, or 0. */
  readonly roles: Uint8Array;
  /** The steps that all readings together may still take beyond their own share. */
  spareSteps: number;
}

/** Says that a range of the result is a copy of a range of the old text, or stands for it. */
export type Link = (ranges: Gap) => void;

export function isCopy(
  { old, result }: Texts,
  { aStart, aEnd, bStart, bEnd }: Gap,
): boolean {
  const length = aEnd - aStart;
  return length === bEnd - bStart &&
    sharedLength(old, aStart, result, bStart, length) === length;
}

export function isWordCharacter(text: string, index: number): boolean {
  const kind = kindOf(codePointAt(text, index) ?? 0);
  return kind === WORD || kind === LONE;
}
