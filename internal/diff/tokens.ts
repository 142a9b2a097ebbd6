/** Cuts texts into the tokens that are compared: words, and other visible characters. */

import { isWordRune } from "../unicode/categories.ts";
import {
  codePointAt,
  isSpaceUnit,
  isSurrogate,
  unitsIn,
} from "../unicode/utf16.ts";
import type { Vocabulary } from "./vocabulary.ts";

export type Numbers = number[] | Int32Array;

/** A text's tokens. Those that differ at most in case have the same id. */
export interface Tokens {
  readonly text: string;
  readonly starts: Numbers;
  readonly ends: Numbers;
  /** From 0 for a word. Any other character has its code point, negated, less 1. */
  readonly ids: Numbers;
  /** 1 for a token that counts for little. Only a caller that knows the kind of text sets any. */
  readonly isMinor: Uint8Array;
  /** The characters that are likely to be dropped before a token, and after it. */
  readonly opening: string;
  readonly closing: string;
}

/** The kinds of runes. */
const SPACE = 1;
export const WORD = 2;
/** A letter of a script without spaces, which is a word by itself. */
export const LONE = 3;
const OTHER = 4;

let withoutSpaces: RegExp | undefined;
/** By unit, filled in on demand. */
let unitKinds: Uint8Array | undefined;

/** `words` numbers the words, and is shared by the texts that are compared. The range must cut no token. */
export function tokenize(
  text: string,
  words: Vocabulary,
  from = 0,
  to = text.length,
  roomFor = (length: number): Numbers => new Int32Array(length),
): Tokens {
  const starts = roomFor(to - from);
  const ends = roomFor(to - from);
  const ids = roomFor(to - from);
  let count = 0;
  for (let index = from; index < to;) {
    const start = index;
    const first = runeAt(text, index);
    const kind = kindOf(first);
    index += unitsIn(first);
    if (kind === SPACE) continue;
    let hash = first;
    while (kind === WORD && index < to) {
      const rune = runeAt(text, index);
      if (kindOf(rune) !== WORD) break;
      index += unitsIn(rune);
      hash = Math.imul(hash, 31) + rune | 0;
    }
    starts[count] = start;
    ends[count] = index;
    ids[count++] = kind === OTHER
      ? ~first
      : words.idOf(text, start, index, hash);
  }
  return {
    text,
    isMinor: new Uint8Array(count),
    opening: "",
    closing: "",
    starts: starts.slice(0, count),
    ends: ends.slice(0, count),
    ids: ids.slice(0, count),
  };
}

/** Quicker than `codePointAt` in a loop over all of a text. */
function runeAt(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  return isSurrogate(unit) ? codePointAt(text, index)! : unit;
}

export function kindOf(rune: number): number {
  return rune > 0xffff
    ? classify(rune)
    : (unitKinds ??= new Uint8Array(0x10000))[rune] ||= classify(rune);
}

function classify(rune: number): number {
  if (isSpaceUnit(rune)) return SPACE;
  if (rune === 0x5f || !isWordRune(rune)) return OTHER;
  if (rune < 0xe00) return WORD;
  withoutSpaces ??= new RegExp(
    `[${
      ["Hani", "Hira", "Kana", "Thai", "Laoo", "Khmr", "Mymr", "Tibt"].map((
        script,
      ) => `\\p{scx=${script}}`).join("")
    }]`,
    "u",
  );
  return withoutSpaces.test(String.fromCodePoint(rune)) ? LONE : WORD;
}
