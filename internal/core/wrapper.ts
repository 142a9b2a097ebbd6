/**
 * The wrapper behind a magic string, and its slots: the properties, keyed by
 * symbols, that hold its data, its keys and its track. Other installed copies
 * of the package read them, so the symbols must not change.
 */

import { isRegExp } from "./checks.ts";
import { invalid } from "./messages.ts";
import type { AnyString, MagicString } from "./types.ts";

const DATA: unique symbol = Symbol.for("@runic/magicstring/data");
const KEYED: unique symbol = Symbol.for("@runic/magicstring/keyed");
const LOCATED: unique symbol = Symbol.for("@runic/magicstring/span");
const UNLOCATED: unique symbol = Symbol.for("@runic/magicstring/parts");
// An exported binding is checked on each use, so this file uses its own.
export const DATA_SLOT: symbol = DATA;
/** Holds the track of a text that has a position. */
export const LOCATED_SLOT: symbol = LOCATED;
/** Holds the track of a text that has parts, but no position. */
export const UNLOCATED_SLOT: symbol = UNLOCATED;

/** The data of typed keys. Wrappers share it, so a change makes a new map. */
export type Keyed = ReadonlyMap<symbol, unknown>;

/** A track, of which this layer needs only to know which slot it goes in. */
type Held = object & { readonly isLocated?: boolean };

interface Wrapper {
  [DATA]: unknown;
  [KEYED]?: Keyed;
  [LOCATED]?: object;
  [UNLOCATED]?: object;
  valueOf(): string;
}

let prototypeRestored = false;

/** Makes a magic string, in one of only a few shapes, which V8 can still inline. */
export function wrap<Result>(
  text: string,
  data: unknown,
  keyed: Keyed | undefined,
  track: Held | undefined,
): Result {
  // Assignment takes 12 ns in V8, where `Object.defineProperty` takes 210.
  const wrapper = new String(text) as unknown as Wrapper;
  wrapper[DATA] = data;
  if (track?.isLocated === false) wrapper[UNLOCATED] = track;
  else if (track !== undefined) wrapper[LOCATED] = track;
  if (keyed !== undefined) wrapper[KEYED] = keyed;
  if (!prototypeRestored) restorePrototype();
  return wrapper as Result;
}

/** Like `wrap`, with the data and keys of `parent`, which is magic. */
export function wrapLike<Result>(
  parent: AnyString,
  text: string,
  track: Held | undefined,
): Result {
  const slots = parent as unknown as Wrapper;
  return wrap(text, slots[DATA], slots[KEYED], track);
}

/** Whether a text is magic. Unlike `isWrapper`, it takes only texts. */
export function isMagicText(text: AnyString): boolean {
  return typeof text !== "string" && DATA in text;
}

/** The primitive behind a text. `name` is the parameter, for the error. */
export function unwrap(text: AnyString, name = "text"): string {
  if (typeof text === "string") return text;
  if (isStringObject(text)) return text.valueOf();
  throw new TypeError(invalid(name, "a string", text));
}

/** Like `unwrap`, for a text to look for. A `RegExp` is sent to the function `instead`. */
export function unwrapLiteral(
  text: AnyString,
  name: string,
  instead: string,
): string {
  if (typeof text === "string") return text;
  if (!isRegExp(text)) return unwrap(text, name);
  throw new TypeError(
    `${invalid(name, "a string", text)}: for a RegExp, use ${instead}()`,
  );
}

export function isText(value: unknown): value is AnyString {
  return typeof value === "string" || isStringObject(value);
}

export function isWrapper(value: unknown): value is MagicString {
  return isStringObject(value) && DATA in value;
}

export function dataOf(text: AnyString): unknown {
  return (text as unknown as Wrapper)[DATA];
}

export function keyedOf(text: AnyString): Keyed | undefined {
  return typeof text === "string"
    ? undefined
    : (text as unknown as Wrapper)[KEYED];
}

/** Gives `false` if the wrapper is frozen. */
export function setKeyed(text: MagicString, keyed: Keyed): boolean {
  return Reflect.set(text, KEYED, keyed);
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
