/** Argument checks: `TypeError` for the shape, `RangeError` for the bounds. */

import { MAX_RUNE } from "../unicode/utf16.ts";
import { invalid } from "./messages.ts";

export function checkNumber(value: unknown, name: string): number {
  if (typeof value === "number") return value;
  throw new TypeError(invalid(name, "a number", value));
}

export function checkInteger(
  value: unknown,
  name: string,
  min = -Infinity,
  max = Infinity,
): number {
  const number = checkNumber(value, name);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  const from = min === -Infinity ? "" : ` from ${min}`;
  const to = max === Infinity ? "" : ` to ${max}`;
  throw new RangeError(invalid(name, `an integer${from}${to}`, value));
}

/** Like `checkInteger`, but `Infinity` stands for no limit. */
export function checkLimit(
  value: unknown,
  name: string,
  min = -Infinity,
): number {
  return value === Infinity ? value : checkInteger(value, name, min);
}

export function checkRune(value: unknown, name = "rune"): number {
  return checkInteger(value, name, 0, MAX_RUNE);
}

/** Whether a number is a code point. Anything but a number is an error. */
export function isRune(value: number): boolean {
  return checkNumber(value, "rune") >>> 0 === value && value <= MAX_RUNE;
}

export function checkBoolean(value: unknown, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(invalid(name, "true or false", value));
}

export function checkFunction(value: unknown, name: string): void {
  if (typeof value === "function") return;
  throw new TypeError(invalid(name, "a function", value));
}

export function checkOptions<T>(options: T, name = "options"): T {
  const isRecord = typeof options === "object" && options !== null &&
    !(options instanceof String) && !Array.isArray(options);
  if (isRecord) return options;
  throw new TypeError(invalid(name, "an object", options));
}

export function checkChoice<T extends string>(
  value: T,
  name: string,
  choices: readonly T[],
): T {
  const text: unknown = value;
  const choice = (text instanceof String ? text.valueOf() : text) as T;
  if (choices.includes(choice)) return choice;
  const expected = `one of ${choices.map((each) => `"${each}"`).join(", ")}`;
  const Fault = typeof choice === "string" ? RangeError : TypeError;
  throw new Fault(invalid(name, expected, value));
}

/** Refuses a text too: iterating its characters is never what was meant. */
export function checkIterable<T>(
  value: Iterable<T>,
  name: string,
  of: string,
): Iterable<T> {
  if (isCollection(value)) return value;
  throw new TypeError(invalid(name, `an iterable of ${of}`, value));
}

/** True for an iterable that is no text. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && !(value instanceof String) &&
    typeof (value as Iterable<unknown>)?.[Symbol.iterator] === "function";
}

export function checkPair<T extends readonly unknown[]>(
  pair: T,
  name: string,
): T {
  if (Array.isArray(pair) && pair.length === 2) return pair;
  throw new TypeError(invalid(name, "pairs of two items each", pair));
}

/** True for a `Uint8Array` of any realm, Node's `Buffer` included. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) &&
    (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function checkBytes(value: unknown, name: string): Uint8Array {
  if (isBytes(value)) return value;
  throw new TypeError(invalid(name, "a Uint8Array", value));
}

export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && "raw" in value && Array.isArray(value.raw);
}

/** The bytes of a `Uint8Array` or an `ArrayBuffer`, of any realm. */
export function toBytes(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  const tag = (value as ArrayBuffer | undefined)?.[Symbol.toStringTag] as
    | string
    | undefined;
  if (tag === "ArrayBuffer" || tag === "SharedArrayBuffer") {
    return new Uint8Array(value as ArrayBuffer);
  }
  return undefined;
}

/** True for a `RegExp` of any realm. */
export function isRegExp(value: unknown): value is RegExp {
  return value instanceof RegExp ||
    (Object.prototype.toString.call(value) === "[object RegExp]" &&
      typeof (value as RegExp).exec === "function");
}

/** Like `checkOptions`, but ignores a number: `list.map(fn)` passes an index where the options go. */
export function checkOptionsOrIndex<T extends object>(
  options: T | number,
): Partial<T> {
  return typeof options === "number" ? {} : checkOptions(options);
}

/** Awaiting what is no promise would still cost a turn. */
export function isPromise<T>(
  value: T | PromiseLike<T>,
): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === "function";
}
