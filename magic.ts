/**
 * Strings that carry data. Attach a value to a text, and it is still there
 * after the text has been sliced, split, trimmed or recased by this package.
 *
 * ```ts
 * import { attach, read, slice } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const greeting = attach("hello world", { language: "en" });
 * assertEquals(read(slice(greeting, 6)), { language: "en" });
 * ```
 *
 * @module
 */

import { checkFunction, checkNumber } from "./internal/core/checks.ts";
import type {
  AnyString,
  Derived,
  LocatedString,
  MagicString,
} from "./internal/core/types.ts";
import {
  DATA_SLOT,
  dataOf,
  isWrapper,
  type Keyed,
  keyedOf,
  setKeyed,
  unwrap,
  wrap,
} from "./internal/core/wrapper.ts";
import { editTo, piece } from "./internal/track/derive.ts";
import { replacingAll } from "./internal/track/editor.ts";
import { trackOf } from "./internal/track/track.ts";

export type { AnyString, Derived, LocatedString, MagicString };

/**
 * A private, typed slot on magic strings, made by {@linkcode createKey}.
 *
 * @example Usage
 * ```ts
 * import { createKey, type Key } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const tainted: Key<boolean> = createKey("tainted");
 * assertEquals(tainted.read(tainted.attach("input", true)), true);
 * ```
 *
 * @typeParam T The type of the data in the slot.
 */
export interface Key<T> {
  /** A new magic string with `data` in this slot, and all else `text` has. */
  attach<S extends AnyString>(
    text: S,
    data: T,
  ): S extends string ? MagicString<undefined> : S;
  /** The data in this slot, or `undefined` if it is empty. */
  read(text: AnyString): T | undefined;
  /** Whether this slot is filled, even with `undefined`. */
  has(text: AnyString): boolean;
  /**
   * Changes the data in place. Returns `false` if the slot is empty or frozen.
   *
   * @example Usage
   * ```ts
   * import { createKey } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * const seen = createKey<number>("seen");
   * const word = seen.attach("a", 1);
   * assertEquals([seen.replace(word, 2), seen.read(word), seen.replace("b", 2)], [true, 2, false]);
   * ```
   */
  replace(text: AnyString, data: T): boolean;
  /** The text with this slot empty, and all else it has. */
  detach<S extends AnyString>(text: S): Derived<S>;
}

/**
 * Attaches data to a located text, which keeps its position.
 *
 * @example Usage
 * ```ts
 * import { attach, locate, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(positionOf(attach(locate("a"), "data")).line, 1);
 * ```
 *
 * @param text The text, which is left unchanged.
 * @param data Any value.
 * @returns A new located string.
 */
export function attach<T>(text: LocatedString, data: T): LocatedString<T>;
/**
 * Makes a new magic string that carries `data`, in constant time. It keeps the
 * keyed data and the position of `text`.
 *
 * @example Usage
 * ```ts
 * import { attach, read } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const word = attach("hello", { language: "en" });
 * assertEquals(`${word}`, "hello");
 * assertEquals(read(word).language, "en");
 * ```
 *
 * @param text The text, which is left unchanged.
 * @param data Any value, `undefined` too.
 * @returns A new magic string.
 */
export function attach<T>(text: AnyString, data: T): MagicString<T>;
export function attach<T>(text: AnyString, data: T): MagicString<T> {
  if (typeof text === "string") return wrap(text, data, undefined, undefined);
  return wrap(unwrap(text), data, keyedOf(text), trackOf(text));
}

/**
 * Reads the data attached to a magic string.
 *
 * @example Usage
 * ```ts
 * import { attach, read } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(read(attach("a", 1)) + 1, 2);
 * ```
 *
 * @param text The magic string.
 * @returns Its data.
 */
export function read<T>(text: MagicString<T>): T;
/**
 * Reads the data attached to a text that may be plain.
 *
 * @example Usage
 * ```ts
 * import { read } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(read("plain"), undefined);
 * ```
 *
 * @param text The text.
 * @returns Its data, or `undefined` for a plain string.
 */
export function read<T = undefined>(
  text: string | MagicString<T>,
): T | undefined;
export function read(text: AnyString): unknown {
  // V8 folds this test into the load, where testing the value would double its cost.
  try {
    const data = (text as unknown as Record<symbol, unknown>)[SLOT];
    if (typeof text === "string" || SLOT in text) return data;
  } catch {
    // The check below names what it is.
  }
  unwrap(text);
}

/**
 * Tells whether a value is a magic string. A bare `new String()` is not.
 *
 * @example Usage
 * ```ts
 * import { attach, isMagic } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(isMagic(attach("a", undefined)), true);
 * assertEquals(isMagic("a"), false);
 * ```
 *
 * @param value Any value.
 * @returns Whether it is a magic string.
 */
export function isMagic(value: unknown): value is MagicString {
  return isWrapper(value);
}

/**
 * Changes the attached data in place. Every reference to this magic string
 * sees the change; text derived from it earlier does not.
 *
 * @example Usage
 * ```ts
 * import { attach, read, replace } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const task = attach("deploy", "pending");
 * replace(task, "done");
 * assertEquals(read(task), "done");
 * ```
 *
 * @param text The text.
 * @param data The new data.
 * @returns `true`, or `false` for a plain or a frozen string, which cannot take data.
 */
export function replace<T>(
  text: string | MagicString<T>,
  data: NoInfer<T>,
): boolean {
  if (arguments.length > 2) {
    throw new TypeError(
      "Cannot replace text with replace(), which changes data: use replaceAll() or replaceN()",
    );
  }
  if (typeof text === "string") return false;
  // V8 folds `in` into the store, where loading the old data would double its cost.
  try {
    if (SLOT in text) {
      (text as unknown as Record<symbol, unknown>)[SLOT] = data;
      return true;
    }
  } catch {
    // It is frozen, or else the check below names what it is.
  }
  unwrap(text);
  return false;
}

/**
 * Gives the primitive string, without data or position.
 *
 * @example Usage
 * ```ts
 * import { attach, detach } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(detach(attach("a", 1)), "a");
 * ```
 *
 * @param text The text.
 * @returns The primitive. A plain string comes back as it is.
 */
export function detach(text: AnyString): string {
  return unwrap(text);
}

/**
 * `String.prototype.slice` that keeps data and position.
 *
 * @example Usage
 * ```ts
 * import { attach, detach, read, slice } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const word = slice(attach("magic string", 7), -6);
 * assertEquals([detach(word), read(word)], ["string", 7]);
 * ```
 *
 * @param text The text.
 * @param start The first index; a negative one counts from the end.
 * @param end The index to stop before; a negative one counts from the end.
 * @returns The piece, which is empty if `end` is not after `start`.
 */
export function slice<S extends AnyString>(
  text: S,
  start = 0,
  end: number = Infinity,
): Derived<S> {
  const value = unwrap(text);
  const from = Math.trunc(checkNumber(start, "start")) || 0;
  const index = from < 0
    ? Math.max(value.length + from, 0)
    : Math.min(from, value.length);
  return piece(text, value.slice(index, checkNumber(end, "end")), index);
}

/**
 * Applies any string function and keeps the data. It cannot see inside the
 * function, so each unit of a changed text stands for all of the old one.
 *
 * @example Usage
 * ```ts
 * import { attach, detach, read, transform } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const padded = transform(attach("7", "id"), (text) => text.padStart(3, "0"));
 * assertEquals([detach(padded), read(padded)], ["007", "id"]);
 * ```
 *
 * @param text The text.
 * @param fn Gets the primitive and returns the new text.
 * @returns The new text.
 */
export function transform<S extends AnyString>(
  text: S,
  fn: (text: string) => AnyString,
): Derived<S> {
  const value = unwrap(text);
  checkFunction(fn, "fn");
  const result = unwrap(fn(value), "fn()");
  return editTo(text, result, replacingAll(result));
}

/**
 * Compares two texts, ignoring data and position.
 *
 * @example Usage
 * ```ts
 * import { attach, equals } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(equals(attach("a", 1), "a"), true);
 * ```
 *
 * @param a One text.
 * @param b The other.
 * @returns Whether they have the same UTF-16 units.
 */
export function equals(a: AnyString, b: AnyString): boolean {
  return unwrap(a, "a") === unwrap(b, "b");
}

/**
 * Makes a private slot, so that independent libraries can annotate one string.
 * Two keys never share data, whatever their descriptions.
 *
 * @example Usage
 * ```ts
 * import { attach, createKey, read } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const language = createKey<string>("language");
 * const word = language.attach(attach("Haus", 42), "de");
 * assertEquals([language.read(word), read(word)], ["de", 42]);
 * ```
 *
 * @param description A name to show when debugging.
 * @returns The key.
 */
export function createKey<T>(description: AnyString): Key<T> {
  const id = Symbol(unwrap(description, "description"));
  const copyOf = (text: AnyString) => new Map(checkedKeyedOf(text));
  return {
    attach: (text, data) => withKeyed(text, copyOf(text).set(id, data)),
    read: (text) => checkedKeyedOf(text)?.get(id) as T | undefined,
    has: (text) => checkedKeyedOf(text)?.has(id) ?? false,
    replace(text, data) {
      if (!checkedKeyedOf(text)?.has(id)) return false;
      return setKeyed(text as MagicString, copyOf(text).set(id, data));
    },
    detach(text) {
      if (!isWrapper(text)) return unwrap(text) as Derived<typeof text>;
      const keyed = copyOf(text);
      keyed.delete(id);
      return withKeyed(text, keyed);
    },
  };
}

// V8 checks an imported binding on each use, which costs more than the access.
const SLOT = DATA_SLOT;

function checkedKeyedOf(text: AnyString): Keyed | undefined {
  unwrap(text);
  return keyedOf(text);
}

function withKeyed<Result>(text: AnyString, keyed: Keyed): Result {
  return wrap(unwrap(text), dataOf(text), keyed, trackOf(text));
}
