/** The steps that the page offers. */

import {
  type LocatedString,
  mapRunes,
  prefixLines,
  replaceMatches,
  toLower,
} from "@runic/magicstring";
import { stripMarkdown } from "./strip_markdown.ts";

/** The values of the boxes that are checked. */
export type Steps = readonly string[];

/** Runs the steps that hide markup. */
export function hideMarkup(text: LocatedString, steps: Steps): LocatedString {
  if (steps.includes("unquote")) text = replaceMatches(text, /^> ?/m, "");
  return steps.includes("strip") ? stripMarkdown(text) : text;
}

/** Runs the later steps, which only change how the text looks. */
export function restyle(text: LocatedString, steps: Steps): LocatedString {
  if (steps.includes("fold")) text = toLower(dropAccents(text));
  return steps.includes("prefix") ? prefixLines(text, "| ") : text;
}

/** In other scripts a mark is part of the spelling: です is not てす. */
const ACCENTS = /\p{M}(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}].)\p{M}*/u;
const bareRunes = new Map<number, number>();

/** It goes rune by rune, as normalizing all of the text would take Hangul and kana apart. */
function dropAccents(text: LocatedString): LocatedString {
  return mapRunes(bareRune, replaceMatches(text, ACCENTS, ""));
}

function bareRune(rune: number): number {
  if (rune < 0x80) return rune;
  if (!bareRunes.has(rune)) {
    const parts = String.fromCodePoint(rune).normalize("NFD");
    bareRunes.set(rune, ACCENTS.test(parts) ? parts.codePointAt(0)! : rune);
  }
  return bareRunes.get(rune)!;
}
