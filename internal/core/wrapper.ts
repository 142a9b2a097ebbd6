/**
 * The wrapper behind a magic string, and how derived text inherits from it.
 *
 * A function that takes a text calls `unwrap` once, works on the primitive,
 * and returns through `piece` or `edit`.
 *
 * Other installed copies of the package read these slots and call the methods
 * of `Origin`, so their names and shapes must not change.
 */

import { invalid } from "./messages.ts";
import type { Origin } from "./origin.ts";
import type { AnyString, Derived, MagicString } from "./types.ts";

const DATA: unique symbol = Symbol.for("@runic/magicstring/data");
const KEYED: unique symbol = Symbol.for("@runic/magicstring/keyed");
const SPAN: unique symbol = Symbol.for("@runic/magicstring/span");

/** The data of typed keys. Wrappers share it, so a change makes a new map. */
export type Keyed = ReadonlyMap<symbol, unknown>;

/** The stretch of a source that a text was made from. */
interface Span {
  readonly origin: Origin;
  readonly start: number;
  readonly end: number;
  /** Whether the text still equals that stretch, unit for unit. */
  readonly verbatim: boolean;
}

interface Wrapper {
  [DATA]: unknown;
  [KEYED]?: Keyed;
  [SPAN]?: Span;
  valueOf(): string;
}

let prototypeRestored = false;

/** Makes a magic string, in one of only three shapes, which V8 can still inline. */
export function wrap<Result>(
  text: string,
  data: unknown,
  keyed: Keyed | undefined,
  span: Span | undefined,
): Result {
  // Assignment takes 12 ns in V8, where `Object.defineProperty` takes 210.
  const wrapper = new String(text) as unknown as Wrapper;
  wrapper[DATA] = data;
  if (span !== undefined || keyed !== undefined) wrapper[SPAN] = span;
  if (keyed !== undefined) wrapper[KEYED] = keyed;
  if (!prototypeRestored) restorePrototype();
  return wrapper as Result;
}

/** The primitive behind a text. `name` is the parameter, for the error. */
export function unwrap(text: AnyString, name = "text"): string {
  if (typeof text === "string") return text;
  if (isStringObject(text)) return text.valueOf();
  throw new TypeError(invalid(name, "a string", text));
}

export function isText(value: unknown): value is AnyString {
  return typeof value === "string" || isStringObject(value);
}

export function isWrapper(value: unknown): value is MagicString {
  return isStringObject(value) && DATA in value;
}

export function dataOf(text: AnyString): unknown {
  try {
    return (text as unknown as Wrapper)[DATA];
  } catch {
    // For null and undefined. `?.` would add a third to the cost of a read.
    return undefined;
  }
}

export function keyedOf(text: AnyString): Keyed | undefined {
  return slotsOf(text)?.[KEYED];
}

export function spanOf(text: AnyString): Span | undefined {
  return slotsOf(text)?.[SPAN];
}

export function setData(text: MagicString, data: unknown): void {
  (text as unknown as Wrapper)[DATA] = data;
}

export function setKeyed(text: MagicString, keyed: Keyed): void {
  (text as unknown as Wrapper)[KEYED] = keyed;
}

/** Derives `value`, which stands verbatim at index `start` of `parent`. */
export function piece<S extends AnyString>(
  parent: S,
  value: string,
  start: number,
): Derived<S> {
  const slots = slotsOf(parent);
  if (slots === undefined) return value as Derived<S>;
  let span = slots[SPAN];
  if (span !== undefined && span.verbatim) {
    span = verbatimSpan(span.origin, span.start + start, value.length);
  }
  return wrap(value, slots[DATA], slots[KEYED], span);
}

/** Derives `value`, which was made from all of `parent`. */
export function edit<S extends AnyString>(
  parent: S,
  value: string,
): Derived<S> {
  const slots = slotsOf(parent);
  if (slots === undefined) return value as Derived<S>;
  let span = slots[SPAN];
  if (span !== undefined && span.verbatim && value !== slots.valueOf()) {
    const { origin, start, end } = span;
    span = { origin, start, end, verbatim: false };
  }
  return wrap(value, slots[DATA], slots[KEYED], span);
}

export function verbatimSpan(
  origin: Origin,
  start: number,
  length: number,
): Span {
  return { origin, start, end: start + length, verbatim: true };
}

function slotsOf(text: AnyString): Wrapper | undefined {
  return typeof text !== "string" && DATA in text
    ? text as unknown as Wrapper
    : undefined;
}

function isStringObject(value: unknown): value is object {
  // The second test is for a wrapper from another realm.
  return value instanceof String ||
    (typeof value === "object" &&
      Object.prototype.toString.call(value) === "[object String]");
}

// The first Symbol write to a wrapper puts V8's `String.prototype` in
// dictionary mode, which slows every string method in the process about five
// times. A `for…in` over any wrapper makes it fast again, for good.
function restorePrototype(): void {
  for (const _ in new String("-")) prototypeRestored = true;
}
