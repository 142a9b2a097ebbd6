/** Reads an amount of money into its sign and its decimal digits. */

import { show } from "../core/messages.ts";
import { type Refusal, unexpected } from "../report/parse_error.ts";
import { categoriesOf, DIGIT } from "../unicode/categories.ts";
import { lazyPattern } from "../unicode/lazy_pattern.ts";
import { TextBuffer } from "../unicode/text_buffer.ts";
import { canonical, type MoneyLocale, type Notation } from "./money_locale.ts";

/** ASCII digits. One of the two may be empty. */
interface Digits {
  whole: string;
  fraction: string;
}

interface Amount extends Digits {
  negative: boolean;
}

// Each run is bounded or has no `u` flag, or a huge one would overflow the stack.
// Right-to-left locales put direction marks around their signs.
const SPACE =
  /[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\u200e\u200f\u061c]*/y;
const wordPattern = lazyPattern(
  String.raw`[\p{L}\p{Sc}][\p{L}\p{M}\p{Sc}./]{0,32}`,
  "uy",
);
const twoWordsPattern = lazyPattern(
  String.raw`[\p{L}\p{Sc}]{1,3}\p{Zs}\p{Lu}{2,3}`,
  "uy",
);
const numberStartPattern = lazyPattern(String.raw`[.,．，\u066b]?\p{Nd}`, "uy");
const NUMBER_PART =
  /(?:\p{Nd}|[\p{Zs}'’\u066c](?=\p{Nd})|[.,．，\u066b\u060c]){1,1024}/uy;
/** After a decimal sign, dashes stand for no cents. */
const NO_CENTS = /(?<=[.,．，\u066b])(?:--?|[–—])/y;
const ENDS_IN_SIGN = /[.,．，\u066b]$/;
const MINUS = "-−–－";
const PLUS = "+＋";
const ARABIC_DECIMAL = "\u066b";
const ARABIC_GROUP = "\u066c";
/** With more digits than this, a sum may not be exact. */
const SAFE_DIGITS = 15;

/** The minor units of a text such as `-12.50`, and `undefined` for any other form. */
export function readSimpleAmount(
  text: string,
  { point }: MoneyLocale,
  scale: number,
): number | undefined {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (text.length === start || text.length + scale > SAFE_DIGITS) {
    return undefined;
  }
  let size = 0;
  let places = 0;
  for (let index = start; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x30 && unit <= 0x39) size = size * 10 + (unit - 0x30);
    else if (
      unit !== point || places > 0 || (places = text.length - index - 1) === 0
    ) return undefined;
  }
  if (places > scale) return undefined;
  for (; places < scale; places++) size *= 10;
  return start === 1 ? 0 - size : size;
}

/** The amount, or the reason why `text` is none. */
export function readAmount(
  text: string,
  locale: MoneyLocale,
): Amount | Refusal {
  let number: string | undefined;
  let numberStart = 0;
  let dashes = "";
  let sign = "";
  let brackets = "";
  let hasCurrency = false;
  let gap = matchAt(SPACE, text, 0);
  for (let index = gap.length; index < text.length; index += gap.length) {
    const leading = number === undefined;
    const isUnsigned = !sign && !brackets;
    let token = text[index]!;
    if (leading && isUnsigned && (MINUS + PLUS).includes(token)) sign = token;
    else if (leading && isUnsigned && "(（".includes(token)) brackets = "(";
    else if (!leading && brackets === "(" && ")）".includes(token)) {
      brackets = "()";
    } // After a space or a bare decimal sign, a minus could be a dash.
    else if (
      isUnsigned && MINUS.includes(token) && !/\s/.test(gap) &&
      !ENDS_IN_SIGN.test(number!)
    ) sign = token;
    else if (leading && (token = numberAt(text, index))) {
      number = token;
      numberStart = index;
      token += dashes = matchAt(NO_CENTS, text, index + token.length);
    } else if (
      !hasCurrency && (token = currencyAt(text, index, leading, locale))
    ) {
      hasCurrency = true;
    } else return unexpected(text, index);
    index += token.length;
    gap = matchAt(SPACE, text, index);
  }
  if (number === undefined) {
    return text ? { cause: "it has no digits" } : unexpected(text, 0);
  }
  if (brackets === "(") return { cause: "its bracket is not closed" };

  const plain = toAscii(number);
  if (typeof plain === "number") return unexpected(text, numberStart + plain);
  // As `12,–` has no cents, `–,50` may have no whole units.
  if (text[numberStart - 1] === "–" && !/^\d/.test(plain)) {
    return unexpected(text, numberStart - 1);
  }
  const negative = brackets !== "" || (sign !== "" && MINUS.includes(sign));
  // Before a dash, and with no other separator, either sign can only be the decimal one.
  if (dashes && /^\d+\D$/.test(plain)) {
    return { negative, whole: plain.slice(0, -1), fraction: "" };
  }
  const [first, ...others] = locale.notations.flatMap((notation) =>
    readDigits(plain, notation) ?? []
  );
  if (first && others.some(({ whole }) => whole !== first.whole)) {
    return {
      cause:
        `it is ambiguous, as locale ${
          show(locale.tag)
        } has two decimal signs; ` +
        'set the "locale" option to one such as "en" or "de"',
    };
  }
  if (first) return { negative, ...first };
  const sample = new Intl.NumberFormat(locale.tag).format(1234567.89);
  return {
    cause: `locale ${show(locale.tag)} writes numbers as ${sample}; ` +
      'set the "locale" option if this one is from another',
  };
}

function numberAt(text: string, start: number): string {
  if (!matchAt(numberStartPattern(), text, start)) return "";
  let end = start;
  for (let part; (part = matchAt(NUMBER_PART, text, end));) end += part.length;
  return text.slice(start, end);
}

/** With ASCII digits and canonical separators, or the index of a digit from a second script. */
function toAscii(number: string): string | number {
  if (!/[^ -~]/.test(number)) return number;
  const plain = new TextBuffer();
  let zero: number | undefined;
  let index = 0;
  for (const char of number) {
    const rune = char.codePointAt(0)!;
    if (categoriesOf(rune) & DIGIT) {
      const value = rune - (zero ??= zeroOf(rune));
      if (value < 0 || value > 9) return index;
      plain.add(`${value}`);
    } else plain.add(canonical(char));
    index += char.length;
  }
  return plain.toString();
}

/** Unicode keeps each script's digits in order from zero, though sets may adjoin. */
function zeroOf(digit: number): number {
  let first = digit;
  while (categoriesOf(first - 1) & DIGIT) first--;
  return digit - (digit - first) % 10;
}

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? "";
}

function currencyAt(
  text: string,
  index: number,
  leading: boolean,
  locale: MoneyLocale,
): string {
  // Some names are two words: "$ US", "F CFA".
  const pair = matchAt(twoWordsPattern(), text, index);
  if (pair && locale.isCurrency(pair, leading)) return pair;
  const word = matchAt(wordPattern(), text, index);
  // A point after letters belongs to them ("kr."), but not one after a sign.
  const name = word.replace(/(?<=\p{Sc})\.$/u, "");
  return name && locale.isCurrency(name, leading) ? name : "";
}

/** The digits on each side of the decimal sign, if `number` fits `notation`. */
function readDigits(
  number: string,
  { decimal, group, lastGroup, otherGroups }: Notation,
): Digits | undefined {
  // The two Arabic separators mean the same in every locale.
  const point = number.indexOf(
    number.includes(ARABIC_DECIMAL) ? ARABIC_DECIMAL : decimal,
  );
  const grouped = point < 0 ? number : number.slice(0, point);
  const fraction = number.slice(grouped.length + 1);
  if (/\D/.test(fraction)) return undefined;
  if (!/\D/.test(grouped)) return { whole: grouped, fraction };

  const [first = "", ...rest] = grouped.split(
    grouped.includes(ARABIC_GROUP) ? ARABIC_GROUP : group || ARABIC_GROUP,
  );
  const whole = first + rest.join("");
  const isGrouped = /^[1-9]/.test(first) && first.length <= otherGroups &&
    rest.every((part, index) =>
      part.length === (index === rest.length - 1 ? lastGroup : otherGroups)
    );
  return isGrouped && !/\D/.test(whole) ? { whole, fraction } : undefined;
}
