/**
 * The wrapper behind a magic string, and its slots.
 *
 * Other installed copies of the package read these slots and call the methods
 * of `Origin`, so their names and shapes must not change.
 */

import type { Origin } from "../track/origin.ts";
import { isRegExp } from "./checks.ts";
import { invalid } from "./messages.ts";
import type { AnyString, Derived, MagicString } from "./types.ts";

const DATA: unique symbol = Symbol.for("@runic/magicstring/data");
const KEYED: unique symbol = Symbol.for("@runic/magicstring/keyed");
const SPAN: unique symbol = Symbol.for("@runic/magicstring/span");
const PARTS: unique symbol = Symbol.for("@runic/magicstring/parts");
/** An exported binding is checked on each use, so this file uses its own. */
export const DATA_SLOT: symbol = DATA;

/** The data of typed keys. Wrappers share it, so a change makes a new map. */
export type Keyed = ReadonlyMap<symbol, unknown>;

/** What every version of the package may read of a text's span. */
export interface Slot {
  readonly origin: Origin;
  readonly start: number;
  readonly end: number;
  /** Whether the text's units stand for those of that range, one for one. */
  readonly verbatim: boolean;
  /** `false` if it has only parts, and none of the above. */
  readonly isLocated?: boolean;
}

interface Wrapper {
  [DATA]: unknown;
  [KEYED]?: Keyed;
  [SPAN]?: Slot;
  /** In place of a span, which older copies would take for a position. */
  [PARTS]?: Slot;
  valueOf(): string;
}

let prototypeRestored = false;

/** Makes a magic string, in one of only a few shapes, which V8 can still inline. */
export function wrap<Result>(
  text: string,
  data: unknown,
  keyed: Keyed | undefined,
  span: Slot | undefined,
): Result {
  // Assignment takes 12 ns in V8, where `Object.defineProperty` takes 210.
  const wrapper = new String(text) as unknown as Wrapper;
  wrapper[DATA] = data;
  if (span !== undefined || keyed !== undefined) wrapper[SPAN] = span;
  if (keyed !== undefined) wrapper[KEYED] = keyed;
  if (!prototypeRestored) restorePrototype();
  return wrapper as Result;
}

/** Like `wrap`, for a `track` that may have parts but no position. */
export function wrapTracked<Result>(
  text: string,
  data: unknown,
  keyed: Keyed | undefined,
  track: Slot | undefined,
): Result {
  if (track === undefined || track.verbatim || track.isLocated !== false) {
    return wrap(text, data, keyed, track);
  }
  const wrapper = wrap<Wrapper>(text, data, keyed, undefined);
  wrapper[PARTS] = track;
  return wrapper as Result;
}

/** `value` with the data and keys of `parent`, which is magic, and a new track. */
export function inherit<Result>(
  parent: AnyString,
  value: string,
  track: Slot | undefined,
): Result {
  const slots = parent as unknown as Wrapper;
  return wrapTracked(value, slots[DATA], slots[KEYED], track);
}

/** `inherit` for the usual case, in which `parent` and the result are both located. */
export function respan<Result>(
  parent: AnyString,
  value: string,
  span: Slot,
): Result {
  const slots = parent as unknown as Wrapper;
  const keyed = slots[KEYED];
  if (keyed !== undefined || !prototypeRestored) {
    return wrap(value, slots[DATA], keyed, span);
  }
  const wrapper = new String(value) as unknown as Wrapper;
  wrapper[DATA] = slots[DATA];
  wrapper[SPAN] = span;
  return wrapper as Result;
}

/** Hands on all that `parent` has. If it has an alignment, `value` must equal its text. */
export function retext<S extends AnyString>(
  parent: S,
  value: string,
): Derived<S> {
  if (typeof parent === "string") return value as Derived<S>;
  const track = trackOf(parent);
  if (track === undefined) return untracked(parent, value);
  // An alignment compares its text on each use, which is instant only for the very same string.
  return track.verbatim
    ? respan(parent, value, track)
    : inherit(parent, parent.valueOf(), track);
}

/** Derives from a `String` object that has no track, and may not be magic at all. */
export function untracked<S extends AnyString>(
  parent: S,
  value: string,
): Derived<S> {
  const slots = parent as unknown as Wrapper;
  return DATA in slots
    ? wrap(value, slots[DATA], slots[KEYED], undefined)
    : value as Derived<S>;
}

/** Whether a text is magic. Unlike `isWrapper`, it takes only texts. */
export function hasSlots(text: AnyString): boolean {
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
  try {
    return (text as unknown as Wrapper)[DATA];
  } catch {
    // For null and undefined. `?.` would add a third to the cost.
    return undefined;
  }
}

export function keyedOf(text: AnyString): Keyed | undefined {
  return typeof text === "string"
    ? undefined
    : (text as unknown as Wrapper)[KEYED];
}

/** The span of a located text. */
export function slotOf(text: AnyString): Slot | undefined {
  return typeof text === "string"
    ? undefined
    : (text as unknown as Wrapper)[SPAN];
}

/** The span of a located text, or the parts of one that is not. */
export function trackOf(text: AnyString): Slot | undefined {
  if (typeof text === "string") return undefined;
  const slots = text as unknown as Wrapper;
  return slots[SPAN] ?? slots[PARTS];
}

/** Gives `false` if the wrapper is frozen. */
export function setData(text: AnyString, data: unknown): boolean {
  try {
    (text as unknown as Wrapper)[DATA] = data;
    return true;
  } catch {
    return false;
  }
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
