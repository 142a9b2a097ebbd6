/** Writes words in a naming style. */

import { alignCase } from "../strings/recase.ts";
import type { Editor } from "../track/editor.ts";
import { capitalizeWord, lower, skipMarks, upper } from "../unicode/casing.ts";
import { categoriesOf, LOWER } from "../unicode/categories.ts";
import { codePointAt } from "../unicode/utf16.ts";
import type { Acronyms } from "./acronyms.ts";
import {
  APOSTROPHES,
  PLAIN_LIMIT,
  plainWordEnd,
  wordEnd,
  wordStart,
} from "./words.ts";

/**
 * A naming style.
 *
 * @example Usage
 * ```ts
 * import { renderCase, type StringCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * const styles: StringCase[] = ["camel", "constant", "sentence"];
 * assertEquals(
 *   styles.map((style) => renderCase(["my", "test"], style)),
 *   ["myTest", "MY_TEST", "My test"],
 * );
 * ```
 */
export type StringCase =
  | "camel"
  | "pascal"
  | "snake"
  | "title"
  | "kebab"
  | "constant"
  | "sentence";

type Recase = (word: string, locale?: string) => string;

export interface Style {
  first: Recase;
  others: Recase;
  separator: "" | "_" | "-" | " ";
  /** What each first letter of a plain word becomes, filled in on demand. */
  heads?: (string | undefined)[];
}

export const STYLES: Record<StringCase, Style> = {
  camel: { first: lower, others: capitalizeWord, separator: "" },
  pascal: { first: capitalizeWord, others: capitalizeWord, separator: "" },
  snake: { first: lower, others: lower, separator: "_" },
  title: { first: capitalizeName, others: capitalizeName, separator: " " },
  kebab: { first: lower, others: lower, separator: "-" },
  constant: { first: upper, others: upper, separator: "_" },
  sentence: { first: capitalizeName, others: lower, separator: " " },
};

const DEFAULT_RULES = { splitCase: true, splitDigits: false };
const APOSTROPHE = /* @__PURE__ */ new RegExp(`[${APOSTROPHES}]`, "g");
const CAPITAL_PART = /['’]\p{Lu}/gu;

/** Writes the words of `text`, whose starts and ends are `bounds`. */
export function renderWords(
  out: Editor,
  text: string,
  bounds: number[],
  style: Style,
  locale?: string,
  acronyms?: Acronyms,
): void {
  for (let index = 0; index < bounds.length; index += 2) {
    const start = bounds[index]!;
    const end = bounds[index + 1]!;
    const word = renderWord(
      text.slice(start, end),
      index === 0,
      style,
      locale,
      acronyms,
    );
    if (index > 0) out.insert(start, style.separator);
    alignCase(out, text, start, end, word, locale, APOSTROPHES);
  }
}

/**
 * Splits and renders in one pass, for a call without options. Only the first
 * letter of a plain word can change, so the rest is sliced and never recased.
 */
export function restyle(text: string, style: Style): string {
  const keepsTails = style.others !== upper;
  let result = "";
  let isFirst = true;
  for (let start = wordStart(text, 0); start < text.length; isFirst = false) {
    let end = keepsTails ? plainWordEnd(text, start) : -1;
    if (end >= 0) {
      result = result + headOf(text.charCodeAt(start), isFirst, style) +
        text.slice(start + 1, end);
    } else {
      end = wordEnd(text, start, DEFAULT_RULES);
      result += separated(text.slice(start, end), isFirst, style);
    }
    start = wordStart(text, end);
  }
  return result;
}

function headOf(unit: number, isFirst: boolean, style: Style): string {
  const heads = style.heads ??= new Array(2 * PLAIN_LIMIT);
  return heads[2 * unit + (isFirst ? 1 : 0)] ??= separated(
    String.fromCharCode(unit),
    isFirst,
    style,
  );
}

/** A word, after the separator if it is not the first. */
function separated(word: string, isFirst: boolean, style: Style): string {
  return (isFirst ? "" : style.separator) + renderWord(word, isFirst, style);
}

export function renderWord(
  word: string,
  isFirst: boolean,
  style: Style,
  locale?: string,
  acronyms?: Acronyms,
): string {
  const isProse = style.separator === " ";
  if (!isProse && word.search(APOSTROPHE) >= 0) {
    word = word.replace(APOSTROPHE, "");
  }
  const recase = isFirst ? style.first : style.others;
  const spelling = isProse || recase === capitalizeWord
    ? acronyms?.spell(word)
    : undefined;
  return spelling ?? recase(word, locale);
}

/** Like `capitalizeWord`, but "O'Brien" keeps its second capital. */
function capitalizeName(word: string, locale?: string): string {
  if (word.search(CAPITAL_PART) < 0) return capitalizeWord(word, locale);
  let name = "";
  let start = 0;
  for (const { 0: head, index } of word.matchAll(CAPITAL_PART)) {
    const next = codePointAt(word, skipMarks(word, index + head.length)) ?? 0;
    if (categoriesOf(next) & LOWER) {
      name += capitalizeWord(word.slice(start, start = index + 1), locale);
    }
  }
  return name + capitalizeWord(word.slice(start), locale);
}
