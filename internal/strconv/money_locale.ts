/** How a locale writes money, as the platform's `Intl` knows it. */

import { checkLocale } from "../core/locale.ts";
import { invalid } from "../core/messages.ts";
import { CURRENCY_CODES } from "./currencies.ts";

/** One way to write a number. All separators are in `canonical` form. */
export interface Notation {
  decimal: string;
  group: string;
  /** The digits in the group before the decimal sign, and in earlier ones. */
  lastGroup: number;
  otherGroups: number;
}

export interface MoneyLocale {
  tag: string;
  notations: Notation[];
  /** The unit of the decimal sign if all notations share it, or -1. */
  point: number;
  /** Whether `word` names a currency, on the given side of a number. */
  isCurrency(word: string, leading: boolean): boolean;
}

const MAX_CACHED = 64;
const cache = new Map<string, MoneyLocale>();
let latest: MoneyLocale | undefined;
let currencyCodes: Set<string> | undefined;

// Cents and mills are left out: "50¢" is not fifty of anything whole.
// The yen, yuan and won are also written as letters.
const SIGN = /^(?![¢￠₥])[\p{Sc}円元원]$/u;
// Only before the number: after it, "5K€" could mean five thousand.
const LETTERED_SIGN = /^[A-Z]{1,3}[$£¥]$/;
// The rupee and the franc as people write them, which `Intl` does not.
const ABBREVIATION = /^(?:R[se]\.?|S?Fr\.)$/;

export function moneyLocale(locale: string): MoneyLocale {
  if (latest !== undefined && latest.tag === locale) return latest;
  const tag = checkLocale(locale);
  let found = cache.get(tag);
  if (found === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(tag, found = describe(tag));
  }
  return latest = found;
}

/** Makes all spaces one space, and each separator its ASCII form. */
export function canonical(char: string): string {
  if (char < "\x80") return char;
  return /\p{Zs}/u.test(char) ? " " : "',."["’，．".indexOf(char)] ?? char;
}

function describe(tag: string): MoneyLocale {
  // `Intl` would fall back to the host's locale without a word.
  if (Intl.NumberFormat.supportedLocalesOf(tag).length === 0) {
    throw new RangeError(
      invalid("locale", "a locale that this runtime knows", tag),
    );
  }
  // Some locales separate money and plain numbers differently, as Austria does.
  const styles: Intl.NumberFormatOptions[] = [
    { style: "currency", currency: "EUR" },
    { style: "currency", currency: "EUR", currencySign: "accounting" },
    {},
    { numberingSystem: "latn" },
  ];
  // Most are the same, and each costs a pass over the number.
  const notations = new Map(
    styles.map((style) => notationOf(tag, style)).map((
      each,
    ) => [JSON.stringify(each), each]),
  );
  const points = new Set(
    Array.from(notations.values(), ({ decimal }) => decimal),
  );
  let symbols: Set<string> | undefined;
  return {
    tag,
    notations: [...notations.values()],
    point: points.size === 1 ? [...points][0]!.charCodeAt(0) : -1,
    isCurrency(word, leading) {
      if (SIGN.test(word) || (leading && LETTERED_SIGN.test(word))) return true;
      if (ABBREVIATION.test(word)) return true;
      currencyCodes ??= new Set(CURRENCY_CODES.trim().split(/\s/));
      if (currencyCodes.has(word)) return true;
      symbols ??= new Set(
        [...currencyCodes].map((code) => plainSpaces(symbolOf(tag, code))),
      );
      return symbols.has(plainSpaces(word));
    },
  };
}

function notationOf(tag: string, style: Intl.NumberFormatOptions): Notation {
  const format = new Intl.NumberFormat(tag, style);
  const valuesOf = (type: string) =>
    format.formatToParts(1234567890.5).filter((part) => part.type === type)
      .map((part) => part.value);
  const groups = valuesOf("integer").map((digits) => [...digits].length);
  return {
    decimal: valuesOf("decimal")[0]!,
    group: canonical(valuesOf("group")[0] ?? ""),
    lastGroup: groups.at(-1)!,
    otherGroups: groups.at(-2) ?? 0,
  };
}

function plainSpaces(name: string): string {
  return Array.from(name, canonical).join("");
}

function symbolOf(tag: string, currency: string): string {
  return new Intl.NumberFormat(tag, { style: "currency", currency })
    .formatToParts(1).find((part) => part.type === "currency")!.value
    .replace(/\p{Cf}/gu, "");
}
