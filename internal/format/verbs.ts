/** Writes one value for one `sprintf` verb. */

import { isBytes } from "../core/checks.ts";
import { isText, unwrap } from "../core/wrapper.ts";
import { escapeByte, escapeText, isPrintable } from "../strconv/escapes.ts";
import { countRunes, runesToText, seekRunes } from "../unicode/rune_walk.ts";
import { compareRunes } from "../unicode/search.ts";
import { TextBuffer } from "../unicode/text_buffer.ts";
import { isSurrogate, MAX_RUNE } from "../unicode/utf16.ts";
import {
  bytesIn,
  decodeRune,
  decodeRunes,
  encodeUtf8,
} from "../unicode/utf8.ts";
import type { Spec } from "./directives.ts";
import {
  binary,
  fixed,
  general,
  hexadecimal,
  scientific,
} from "./float_digits.ts";

/** `%v` with no flags. */
export const PLAIN: Spec = {
  verb: "v",
  plus: false,
  minus: false,
  sharp: false,
  space: false,
  zero: false,
  width: 0,
  precision: undefined,
};

const fillers = (char: string) =>
  Array.from({ length: 32 }, (_, count) => char.repeat(count));
const SPACES = /* @__PURE__ */ fillers(" ");
const ZEROS = /* @__PURE__ */ fillers("0");
const NOT_BACKQUOTABLE = /[`\ufeff\p{Cs}]|(?![\t\x80-\x9f])\p{Cc}/u;

/** `parents` are the collections that `value` is inside. */
export function formatValue(
  value: unknown,
  spec: Spec,
  parents?: object[],
): string {
  // The two commonest cases, which the general way gives too.
  if (
    spec.precision === undefined && !spec.plus && !spec.space && !spec.sharp
  ) {
    if (spec.verb === "s" && typeof value === "string") return pad(value, spec);
    if (
      spec.verb === "d" && Number.isSafeInteger(value) && value as number >= 0
    ) {
      const digits = `${value}`;
      return fill(digits, spec.width - digits.length, spec, spec.zero);
    }
  }
  return formatIfFits(value, spec, parents) ??
    `%!${spec.verb}(${describe(value, { ...spec, verb: ownVerb(value) })})`;
}

/** `int=7`, as in Go's marks for a wrong or extra argument. */
export function describe(value: unknown, spec: Spec): string {
  if (value === null || value === undefined) return "<nil>";
  return `${typeName(value)}=${formatValue(value, spec)}`;
}

function formatIfFits(
  value: unknown,
  spec: Spec,
  parents: object[] | undefined,
): string | undefined {
  if (typeof value === "string") return formatText(value, spec);
  if (typeof value === "number") return formatNumber(value, spec);
  if (typeof value === "bigint") {
    return formatInteger(value, spec) ?? formatWholeFloat(value, spec);
  }
  if (typeof value === "boolean") {
    return spec.verb === "t" || spec.verb === "v"
      ? pad(`${value}`, spec)
      : undefined;
  }
  if (value === null || value === undefined) {
    return spec.verb === "v" ? pad("<nil>", spec) : undefined;
  }
  if (isText(value)) return formatText(unwrap(value), spec);
  if (isBytes(value) && "sqxX".includes(spec.verb)) {
    return formatBytes(value, spec);
  }
  if (value instanceof Error) return formatText(value.message, spec);
  if (typeof value !== "object" || hasOwnText(value)) {
    return formatText(String(value), spec);
  }
  if (parents?.includes(value)) {
    throw new TypeError("Cannot format a value that contains itself");
  }
  return formatCollection(value, spec, [...parents ?? [], value]);
}

function formatCollection(
  value: object,
  spec: Spec,
  parents: object[],
): string {
  const item = (each: unknown) => formatValue(each, spec, parents);
  if (value instanceof Map) {
    const entries = [...value].sort(([a], [b]) => compareKeys(a, b));
    return `map[${entries.map(([k, v]) => `${item(k)}:${item(v)}`).join(" ")}]`;
  }
  if (isList(value)) return `[${Array.from(value, item).join(" ")}]`;
  const named = spec.plus && spec.verb === "v";
  const fields = Object.entries(value).map(([name, field]) =>
    named ? `${name}:${item(field)}` : item(field)
  );
  return `{${fields.join(" ")}}`;
}

function formatText(text: string, spec: Spec): string | undefined {
  const { verb, precision } = spec;
  if (verb === "x" || verb === "X") return formatHex(encodeUtf8(text), spec);
  if (precision !== undefined) text = text.slice(0, seekRunes(text, precision));
  if (verb === "s" || (verb === "v" && !spec.sharp)) return pad(text, spec);
  if (verb !== "q" && verb !== "v") return undefined;
  const isRaw = verb === "q" && spec.sharp && !NOT_BACKQUOTABLE.test(text);
  const asciiOnly = verb === "q" && spec.plus;
  return pad(
    isRaw ? `\`${text}\`` : `"${escapeText(text, '"', asciiOnly)}"`,
    spec,
  );
}

function formatBytes(bytes: Uint8Array, spec: Spec): string | undefined {
  if (spec.verb === "x" || spec.verb === "X") return formatHex(bytes, spec);
  const text = runesToText(decodeRunes(bytes));
  if (spec.verb === "s" || !text.includes("\ufffd")) {
    return formatText(text, spec);
  }
  // Quoting loses nothing: a byte that is not UTF-8 becomes an escape.
  const body = new TextBuffer();
  let left = spec.precision ?? Infinity;
  for (let index = 0; index < bytes.length && left > 0; left--) {
    const rune = decodeRune(bytes, index);
    body.add(
      rune < 0
        ? escapeByte(bytes[index]!)
        : escapeText(String.fromCodePoint(rune), '"', spec.plus),
    );
    index += rune < 0 ? 1 : bytesIn(rune);
  }
  return pad(`"${body}"`, spec);
}

function formatHex(bytes: Uint8Array, spec: Spec): string {
  const mark = spec.sharp ? "0x" : "";
  const pairs = new TextBuffer();
  let lead = mark;
  for (const byte of bytes.subarray(0, spec.precision)) {
    pairs.add(lead + byte.toString(16).padStart(2, "0"));
    lead = spec.space ? ` ${mark}` : "";
  }
  const text = pairs.toString();
  return pad(spec.verb === "X" ? text.toUpperCase() : text, spec);
}

function formatNumber(value: number, spec: Spec): string | undefined {
  if (spec.verb === "v" ? isInt(value) : Number.isInteger(value)) {
    const whole = Number.isSafeInteger(value) ? value : BigInt(value);
    const text = formatInteger(whole, spec);
    if (text !== undefined) return text;
  }
  return formatFloat(value, spec);
}

function formatInteger(value: number | bigint, spec: Spec): string | undefined {
  switch (spec.verb) {
    case "d":
    case "v":
      return formatDigits(value, 10, "", spec);
    case "b":
      return formatDigits(value, 2, "0b", spec);
    case "o":
      return formatDigits(value, 8, "0", spec);
    case "x":
      return formatDigits(value, 16, "0x", spec);
    case "X":
      return formatDigits(value, 16, "0x", spec).toUpperCase();
    case "c":
      return pad(charOf(value), spec);
    case "q":
      return pad(`'${escapeText(charOf(value), "'", spec.plus)}'`, spec);
    case "U":
      return formatCodePoint(value, spec);
  }
}

function formatDigits(
  value: number | bigint,
  base: number,
  mark: string,
  spec: Spec,
): string {
  const { precision, width } = spec;
  const size = value < 0 ? -value : value;
  let digits = base === 10 ? `${size}` : size.toString(base);
  if (precision === 0 && digits === "0") return " ".repeat(width);
  const sign = signOf(value < 0, spec);
  const least = precision ??
    (spec.zero && !spec.minus ? width - sign.length : 0);
  if (least > digits.length) digits = digits.padStart(least, "0");
  const isMarked = spec.sharp && !(base === 8 && digits[0] === "0");
  return pad(sign + (isMarked ? mark : "") + digits, spec, false);
}

function formatCodePoint(value: number | bigint, spec: Spec): string {
  const digits = BigInt.asUintN(64, BigInt(value)).toString(16).toUpperCase();
  const name = `U+${digits.padStart(Math.max(spec.precision ?? 0, 4), "0")}`;
  const char = charOf(value);
  const isShown = spec.sharp && char.codePointAt(0) === Number(value) &&
    isPrintable(char);
  return pad(isShown ? `${name} '${char}'` : name, spec, false);
}

function formatFloat(value: number, spec: Spec): string | undefined {
  if (!"vbxXeEfFgG".includes(spec.verb)) return undefined;
  const sign = signOf(value < 0 || Object.is(value, -0), spec);
  if (Number.isNaN(value)) return pad(`${sign}NaN`, spec, false);
  if (!Number.isFinite(value)) return pad(`${sign || "+"}Inf`, spec, false);
  let digits = floatDigits(Math.abs(value), spec);
  if (
    spec.sharp && spec.verb !== "b" && spec.verb !== "v" &&
    !digits.includes(".")
  ) {
    digits = digits.replace(/p|e(?=[+-])|$/, ".$&");
  }
  if (spec.verb < "a") digits = digits.toUpperCase();
  return padNumber(sign, digits, spec);
}

function floatDigits(size: number, { verb, precision, sharp }: Spec): string {
  switch (verb) {
    case "f":
    case "F":
      return fixed(size, precision ?? 6);
    case "e":
    case "E":
      return scientific(size, precision ?? 6);
    case "b":
      return binary(size);
    case "x":
    case "X":
      return hexadecimal(size, precision, sharp && verb === "x" ? 4 : 0);
    default:
      return general(size, precision, sharp && verb !== "v");
  }
}

/** A bigint under a float verb. `%f` keeps every digit. */
function formatWholeFloat(value: bigint, spec: Spec): string | undefined {
  if (spec.verb !== "f" && spec.verb !== "F") {
    return formatFloat(Number(value), spec);
  }
  const decimals = fixed(0, spec.precision ?? 6).slice(1) ||
    (spec.sharp ? "." : "");
  return padNumber(
    signOf(value < 0, spec),
    `${value < 0 ? -value : value}${decimals}`,
    spec,
  );
}

function signOf(negative: boolean, { plus, space, verb }: Spec): string {
  // On `%v`, the plus flag asks for field names.
  return negative ? "-" : plus && verb !== "v" ? "+" : space ? " " : "";
}

function padNumber(sign: string, digits: string, spec: Spec): string {
  return spec.zero && !spec.minus
    ? sign + digits.padStart(spec.width - sign.length, "0")
    : pad(sign + digits, spec);
}

function pad(text: string, spec: Spec, zero = spec.zero): string {
  return spec.width === 0
    ? text
    : fill(text, spec.width - countRunes(text), spec, zero);
}

function fill(
  text: string,
  missing: number,
  { minus }: Spec,
  zero: boolean,
): string {
  if (missing <= 0) return text;
  const filler = zero && !minus
    ? ZEROS[missing] ?? "0".repeat(missing)
    : SPACES[missing] ?? " ".repeat(missing);
  return minus ? text + filler : filler + text;
}

function charOf(value: number | bigint): string {
  const rune = Number(value);
  const isValid = rune >= 0 && rune <= MAX_RUNE && !isSurrogate(rune);
  return isValid ? String.fromCodePoint(rune) : "\ufffd";
}

/** What `%v` comes to for a single value, without its own uses of `+` and `#`. */
function ownVerb(value: unknown): string {
  if (typeof value === "number") return isInt(value) ? "d" : "g";
  if (typeof value === "bigint") return "d";
  return typeof value === "boolean" ? "t" : "s";
}

/** Whether a number stands for a Go `int`, rather than a `float64`. */
function isInt(value: number): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}

function isList(value: object): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set ||
    (ArrayBuffer.isView(value) && Symbol.iterator in value);
}

/** Whether an object has a `toString` worth using, like a Go `Stringer`. */
function hasOwnText(value: object): boolean {
  return typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString && !isList(value);
}

function typeName(value: NonNullable<unknown>): string {
  if (isText(value)) return "string";
  if (typeof value === "number") return isInt(value) ? "int" : "float64";
  if (typeof value === "boolean") return "bool";
  return typeof value === "object"
    ? value.constructor?.name ?? "object"
    : typeof value;
}

/** Go prints a map in the order of its keys. Numbers go before texts. */
function compareKeys(a: unknown, b: unknown): number {
  if (isText(a) && isText(b)) return compareRunes(unwrap(a), unwrap(b));
  const rank = (key: unknown) =>
    ["number", "bigint", "boolean"].includes(typeof key)
      ? 0
      : isText(key)
      ? 1
      : 2;
  if (rank(a) !== 0 || rank(b) !== 0) return rank(a) - rank(b);
  return (a as number) < (b as number) ? -1 : 1;
}
