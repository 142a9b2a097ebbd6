/** Reads an amount of money into its sign and its decimal digits. */

import { show } from "../core/messages.ts";
import { unexpected } from "../core/parse_error.ts";
import { canonical, type MoneyLocale, type Notation } from "./money_locale.ts";

/** ASCII digits. One of the two may be empty. */
interface Digits {
  whole: string;
  fraction: string;
}

interface Amount extends Digits {
  negative: boolean;
}

// Right-to-left locales put direction marks around their signs.
const SPACE = /[\p{White_Space}\u200e\u200f\u061c]*/uy;
const WORD = /[\p{L}\p{Sc}][\p{L}\p{M}\p{Sc}./]*/uy;
const TWO_WORDS = /[\p{L}\p{Sc}]{1,3}\p{Zs}\p{Lu}{2,3}/uy;
const NUMBER =
  /[.,\u066b]?\p{Nd}(?:\p{Nd}|[\p{Zs}'’\u066c](?=\p{Nd})|[.,\u066b\u060c])*/uy;

/** The amount, or the reason why `text` is none. */
export function readAmount(text: string, locale: MoneyLocale): Amount | string {
  let number: string | undefined;
  let sign = "";
  let brackets = "";
  let hasCurrency = false;
  let index = matchAt(SPACE, text, 0).length;
  while (index < text.length) {
    const leading = number === undefined;
    let token = text[index]!;
    if (leading && !sign && !brackets && "+-−".includes(token)) sign = token;
    else if (leading && !sign && !brackets && token === "(") brackets = "(";
    else if (!leading && brackets === "(" && token === ")") brackets = "()";
    else if (leading && (token = matchAt(NUMBER, text, index))) number = token;
    else if (
      !hasCurrency && (token = currencyAt(text, index, leading, locale))
    ) {
      hasCurrency = true;
    } else return unexpected(text, index);
    index += token.length;
    index += matchAt(SPACE, text, index).length;
  }
  if (number === undefined) {
    return text ? "it has no digits" : unexpected(text, 0);
  }
  if (brackets === "(") return "its bracket is not closed";

  const negative = brackets !== "" || (sign !== "" && sign !== "+");
  const [first, ...others] = locale.notations.flatMap((notation) =>
    readDigits(number, notation) ?? []
  );
  if (first && others.some(({ whole }) => whole !== first.whole)) {
    return `it is ambiguous, as locale ${
      show(locale.tag)
    } has two decimal signs; ` +
      'set the "locale" option to one such as "en" or "de"';
  }
  if (first) return { negative, ...first };
  const sample = new Intl.NumberFormat(locale.tag).format(1234567.89);
  return `locale ${show(locale.tag)} writes numbers as ${sample}; ` +
    'set the "locale" option if this one is from another';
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
  const pair = matchAt(TWO_WORDS, text, index);
  if (pair && locale.isCurrency(pair, leading)) return pair;
  const word = matchAt(WORD, text, index);
  // A point after letters belongs to them ("kr."), but not one after a sign.
  const name = word.replace(/(?<=\p{Sc})\.$/u, "");
  return name && locale.isCurrency(name, leading) ? name : "";
}

/** The digits on each side of the decimal sign, if `number` fits `notation`. */
function readDigits(
  number: string,
  { decimal, group, lastGroup, otherGroups, digits }: Notation,
): Digits | undefined {
  let plain = "";
  for (const char of number) {
    const digit = digits.indexOf(char);
    if (digit >= 0) plain += digit;
    else if (char === decimal) plain += ".";
    else if (canonical(char) === group) plain += ",";
    else return undefined;
  }
  const [whole = "", fraction = "", extra] = plain.split(".");
  if (extra !== undefined || fraction.includes(",")) return undefined;
  const [first = "", ...rest] = whole.split(",");
  const isGrouped = /^[1-9]/.test(first) && first.length <= otherGroups &&
    rest.every((part, index) =>
      part.length === (index === rest.length - 1 ? lastGroup : otherGroups)
    );
  if (rest.length > 0 && !isGrouped) return undefined;
  return { whole: first + rest.join(""), fraction };
}
