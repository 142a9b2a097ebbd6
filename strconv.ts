/**
 * Strict parsers and Go's literals. A parser takes the whole text or throws: a
 * `SyntaxError` for a wrong form, and a `RangeError` for a value that does not
 * fit. The message starts with the text's position, if it has one.
 *
 * ```ts
 * import { locate, parseInteger } from "@runic/magicstring";
 * import { assertThrows } from "@std/assert";
 *
 * const port = locate("80x", { source: "app.ini", line: 3, column: 6 });
 * assertThrows(
 *   () => parseInteger(port),
 *   SyntaxError,
 *   'app.ini:3:6: Cannot parse "80x" as an integer: unexpected "x"',
 * );
 * ```
 *
 * @module
 */

import { checkInteger, checkOptions } from "./internal/core/checks.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { cannotParse, unexpected } from "./internal/report/parse_error.ts";
import { writeEscaped } from "./internal/strconv/escapes.ts";
import { parseLiteral } from "./internal/strconv/literals.ts";
import { readAmount, readSimpleAmount } from "./internal/strconv/money.ts";
import { moneyLocale } from "./internal/strconv/money_locale.ts";
import { edit } from "./internal/track/derive.ts";

/**
 * Options for {@linkcode parseCents}.
 *
 * @example Usage
 * ```ts
 * import { parseCents, type ParseCentsOptions } from "@runic/magicstring/strconv";
 * import { assertEquals } from "@std/assert";
 *
 * const options: ParseCentsOptions = { scale: 3, locale: "de" };
 * assertEquals(parseCents("1,005", options), 1005);
 * ```
 */
export interface ParseCentsOptions {
  /** The decimal places of the minor unit, from 0 to 15. The default is 2. */
  scale?: number;
  /**
   * Whose separators and currency signs apply. The default is `"en"`.
   * One that the runtime's `Intl` has no data for is a `RangeError`.
   */
  locale?: string;
}

/**
 * Parses an integer, as Go's `Atoi` does: an optional sign and digits, with no
 * spaces, underscores or `0x`.
 *
 * @example Usage
 * ```ts
 * import { parseInteger } from "@runic/magicstring/strconv";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseInteger("-42"), -42);
 * assertEquals(parseInteger("ff", 16), 255);
 * assertThrows(() => parseInteger("12px"), SyntaxError);
 * ```
 *
 * @param text The text.
 * @param base From 2 to 36.
 * @returns A safe integer. A larger one is a `RangeError`.
 */
export function parseInteger(text: AnyString, base = 10): number {
  const value = unwrap(text);
  checkInteger(base, "base", 2, 36);
  const start = value[0] === "-" || value[0] === "+" ? 1 : 0;
  let size = 0;
  for (let index = start; index < value.length || index === start; index++) {
    const digit = digitValue(value.charCodeAt(index));
    if (digit >= base) {
      throw cannotParse(
        SyntaxError,
        text,
        "an integer",
        unexpected(value, index),
      );
    }
    size = size * base + digit;
  }
  return signedSafeInteger(text, "an integer", value[0] === "-", size);
}

/**
 * Writes an integer, as Go's `Itoa` and `FormatInt` do.
 *
 * @example Usage
 * ```ts
 * import { formatInteger } from "@runic/magicstring/strconv";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatInteger(-255, 16), "-ff");
 * ```
 *
 * @param value A safe integer or a bigint.
 * @param base From 2 to 36.
 * @returns The digits, with lowercase letters for those above 9.
 */
export function formatInteger(value: number | bigint, base = 10): string {
  if (typeof value !== "bigint") {
    checkInteger(
      value,
      "value",
      Number.MIN_SAFE_INTEGER,
      Number.MAX_SAFE_INTEGER,
    );
  }
  return value.toString(checkInteger(base, "base", 2, 36));
}

/**
 * Parses a decimal number, as Go's `ParseFloat` does. It also takes `Inf`,
 * `Infinity` and `NaN` in any case, but no spaces, underscores or hexadecimal.
 *
 * @example Usage
 * ```ts
 * import { parseNumber } from "@runic/magicstring/strconv";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseNumber("-1.5e3"), -1500);
 * assertThrows(() => parseNumber(""), SyntaxError);
 * ```
 *
 * @param text The text.
 * @returns The nearest number. One too large to hold is a `RangeError`.
 */
export function parseNumber(text: AnyString): number {
  const value = unwrap(text);
  if (DECIMAL.test(value)) {
    const number = Number(value);
    if (Number.isFinite(number)) return number;
    throw cannotParse(RangeError, text, "a number", {
      cause: "it is too large",
    });
  }
  if (/^nan$/i.test(value)) return NaN;
  if (/^[+-]?inf(?:inity)?$/i.test(value)) {
    return value[0] === "-" ? -Infinity : Infinity;
  }
  const refusal = unexpected(value, DECIMAL_START.exec(value)![0].length);
  throw cannotParse(SyntaxError, text, "a number", refusal);
}

/**
 * Parses a boolean, as Go's `ParseBool` does: `1`, `t`, `T`, `true`, `True` or
 * `TRUE`, and the same forms of false.
 *
 * @example Usage
 * ```ts
 * import { parseBoolean } from "@runic/magicstring/strconv";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals([parseBoolean("TRUE"), parseBoolean("0")], [true, false]);
 * assertThrows(() => parseBoolean("yes"), SyntaxError);
 * ```
 *
 * @param text The text.
 * @returns The boolean.
 */
export function parseBoolean(text: AnyString): boolean {
  const value = unwrap(text);
  if (/^(?:[1tT]|[tT]rue|TRUE)$/.test(value)) return true;
  if (/^(?:[0fF]|[fF]alse|FALSE)$/.test(value)) return false;
  const cause = "expected true, false, t, f, 1 or 0";
  throw cannotParse(SyntaxError, text, "a boolean", { cause });
}

/**
 * Parses an amount of money into exact minor units, with no float on the way.
 *
 * It takes surrounding space; one currency sign or ISO 4217 code, on either
 * side; a leading sign, a trailing minus, or accounting brackets; the locale's
 * grouping; the digits of any one script; and cents that are missing, or a dash
 * as in `12,-`. Nothing is guessed or rounded: wrong or ambiguous grouping is a
 * `SyntaxError`, and a digit other than zero beyond the scale is a `RangeError`.
 *
 * @example Usage
 * ```ts
 * import { parseCents } from "@runic/magicstring/strconv";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseCents("655.18"), 65518);
 * assertEquals(parseCents("($1,234.5)"), -123450);
 * assertEquals(parseCents("1.234,56 €", { locale: "de" }), 123456);
 * assertThrows(() => parseCents("12,50"), SyntaxError, "locale");
 * ```
 *
 * @param text The text.
 * @param options The scale and the locale.
 * @returns A safe integer. A larger one is a `RangeError`.
 */
export function parseCents(
  text: AnyString,
  options: ParseCentsOptions = {},
): number {
  const value = unwrap(text);
  const { scale = 2, locale = "en" } = checkOptions(options);
  checkInteger(scale, "scale", 0, 15);
  const rules = moneyLocale(locale);
  const simple = readSimpleAmount(value, rules, scale);
  if (simple !== undefined) return simple;
  const amount = readAmount(value, rules);
  if ("cause" in amount) {
    throw cannotParse(SyntaxError, text, "an amount", amount);
  }
  const { negative, whole, fraction } = amount;
  if (/[1-9]/.test(fraction.slice(scale))) {
    const cause = `it has more decimal places than the "scale" of ${scale}`;
    throw cannotParse(RangeError, text, "an amount", { cause });
  }
  const size = Number(whole + fraction.slice(0, scale).padEnd(scale, "0"));
  return signedSafeInteger(text, "an amount", negative, size);
}

/**
 * Writes a text as a Go string literal, with escapes for whatever is not
 * printable. A lone surrogate becomes three `\x` escapes, which
 * {@linkcode unquote} reads back.
 *
 * @example Usage
 * ```ts
 * import { quote } from "@runic/magicstring/strconv";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(quote("café\n"), '"café\\n"');
 * ```
 *
 * @param text The text.
 * @returns The literal, in double quotes.
 */
export function quote<S extends AnyString>(text: S): Derived<S> {
  const value = unwrap(text);
  return edit(text, (out) => {
    out.insert(0, '"');
    writeEscaped(out, value, '"');
    out.insert(value.length, '"');
  });
}

/**
 * Reads a Go literal: interpreted in double quotes, raw in backquotes, or one
 * rune in single quotes. Escaped bytes that are not UTF-8 are a `SyntaxError`.
 *
 * @example Usage
 * ```ts
 * import { unquote } from "@runic/magicstring/strconv";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(unquote('"a\\tb"'), "a\tb");
 * assertEquals(unquote("`a\\tb`"), "a\\tb");
 * ```
 *
 * @param text The literal, quotes included.
 * @returns Its value, in which each rune points at its escape.
 */
export function unquote<S extends AnyString>(text: S): Derived<S> {
  return parseLiteral(text);
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The longest start of a text that could still become a `DECIMAL`. */
const DECIMAL_START = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d*)?|\.)?/i;

function digitValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const letter = (unit | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? letter + 10 : Infinity;
}

function signedSafeInteger(
  text: AnyString,
  as: string,
  negative: boolean,
  size: number,
): number {
  if (!Number.isSafeInteger(size)) {
    throw cannotParse(RangeError, text, as, {
      cause: "it is too large to hold exactly",
    });
  }
  // Subtracting never gives -0.
  return negative ? 0 - size : size;
}
