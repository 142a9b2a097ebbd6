/** Go's `maps` functions, for native maps and for those that key by text. */

import { checkFunction } from "../internal/core/checks.ts";
import { invalid } from "../internal/core/messages.ts";
import type { AnyString, MagicString } from "../internal/core/types.ts";
import { isText, isWrapper, unwrap } from "../internal/core/wrapper.ts";
import {
  compareByOf,
  keysByText,
  pairsOf,
  setEntries,
} from "../internal/maps/collections.ts";
import { Counter, TextMap } from "./text_map.ts";
import { TextSet } from "./text_set.ts";

/**
 * Makes a shallow copy of a {@linkcode Counter}, with its `compareBy` but not its
 * `storeKey`.
 *
 * @example Usage
 * ```ts
 * import { cloneMap, Counter } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cloneMap(new Counter(["a", "a"])).total, 2);
 * ```
 *
 * @param map The counter.
 * @returns A new counter.
 */
export function cloneMap<K extends AnyString>(map: Counter<K>): Counter<K>;
/**
 * Makes a shallow copy of a {@linkcode TextMap}, with its `compareBy` but not its
 * `storeKey`.
 *
 * @example Usage
 * ```ts
 * import { attach, cloneMap, TextMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cloneMap(new TextMap([[attach("a", 0), 1]])).get("a"), 1);
 * ```
 *
 * @param map The text map.
 * @returns A new text map with the same keys.
 */
export function cloneMap<V, K extends AnyString>(
  map: TextMap<V, K>,
): TextMap<V, K>;
/**
 * Makes a shallow copy of a map.
 *
 * @example Usage
 * ```ts
 * import { cloneMap } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cloneMap(new Map([[1, "a"]])), new Map([[1, "a"]]));
 * ```
 *
 * @param map The map.
 * @returns A new map.
 */
export function cloneMap<K, V>(map: ReadonlyMap<K, V>): Map<K, V>;
export function cloneMap(map: AnyMap): AnyMap {
  checkMap(map, "map");
  const options = { compareBy: compareByOf(map) };
  const copy: Map<unknown, unknown> = map instanceof Counter
    ? new Counter(null, options)
    : keysByText(map)
    ? new TextMap(null, options)
    : new Map();
  insertEntries(copy, map);
  return copy;
}

/**
 * Collects entries with magic keys into a {@linkcode TextMap}.
 *
 * @example Usage
 * ```ts
 * import { attach, collectMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collectMap([[attach("a", 0), 1]]).get("a"), 1);
 * ```
 *
 * @param entries The `[key, value]` pairs. A later value wins.
 * @returns A new text map.
 */
export function collectMap<K extends MagicString, V>(
  entries: Iterable<readonly [K, V]>,
): Map<AnyString, V>;
/**
 * Collects entries into a map. If the keys are texts and any of them is magic,
 * it is a {@linkcode TextMap}, so that equal texts share an entry.
 *
 * @example Usage
 * ```ts
 * import { collectMap } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collectMap(["a", "b"].entries()), new Map([[0, "a"], [1, "b"]]));
 * ```
 *
 * @param entries The `[key, value]` pairs. A later value wins.
 * @returns A new map.
 */
export function collectMap<K, V>(entries: Iterable<readonly [K, V]>): Map<K, V>;
export function collectMap(
  entries: Iterable<readonly [unknown, unknown]>,
): AnyMap {
  const pairs = [...pairsOf(entries)];
  const keys = pairs.map(([key]) => key);
  const byText = keysByText(entries) ||
    (keys.some(isWrapper) && keys.every(isText));
  const map: Map<unknown, unknown> = byText
    ? new TextMap(null, { compareBy: compareByOf(entries) })
    : new Map();
  insertEntries(map, pairs);
  return map;
}

/**
 * Copies every entry of one map into another, overwriting equal keys. Keys
 * that go from a text map to a native one become primitives.
 *
 * @example Usage
 * ```ts
 * import { copyMap } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const settings = new Map([["port", 80], ["retries", 3]]);
 * copyMap(settings, new Map([["port", 8080]]));
 * assertEquals([...settings], [["port", 8080], ["retries", 3]]);
 * ```
 *
 * @param target The map to change.
 * @param source The map to copy from.
 */
export function copyMap<K, V>(
  target: Map<K, V>,
  source: ReadonlyMap<K, V>,
): void {
  checkMap(target, "target");
  checkMap(source, "source");
  insertEntries(target, source);
}

/**
 * Sets each of the entries in a map, overwriting equal keys. Keys that go from
 * a text map to a native one become primitives.
 *
 * @example Usage
 * ```ts
 * import { insertEntries, TextMap } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const ages = new TextMap<number>();
 * insertEntries(ages, Object.entries({ ada: 36 }));
 * assertEquals(ages.get("ada"), 36);
 * ```
 *
 * @param map The map to change.
 * @param entries The `[key, value]` pairs.
 */
export function insertEntries<K, V>(
  map: Map<K, V>,
  entries: Iterable<readonly [K, V]>,
): void {
  checkMap(map, "map");
  setEntries(map, entries);
}

/**
 * Deletes the entries of a map that pass a test.
 *
 * @example Usage
 * ```ts
 * import { deleteEntries } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const stock = new Map([["tea", 0], ["cake", 2]]);
 * deleteEntries(stock, (_name, left) => left === 0);
 * assertEquals([...stock.keys()], ["cake"]);
 * ```
 *
 * @param map The map to change.
 * @param test Gets each key and value.
 */
export function deleteEntries<K, V>(
  map: Map<K, V>,
  test: (key: K, value: V) => boolean,
): void {
  checkMap(map, "map");
  checkFunction(test, "test");
  for (const [key, value] of map) if (test(key, value)) map.delete(key);
}

/**
 * Tells whether two maps have the same keys with equal values, in any order.
 * If either is a text map, keys are compared by text. If either has a
 * `compareBy`, they are compared with that, and if both do, with each.
 *
 * @example Usage
 * ```ts
 * import { attach, equalFold, equalMaps, TextMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const magic = new TextMap([[attach("a", 0), "x"]]);
 * assertEquals(equalMaps(magic, new Map([["a", "x"]])), true);
 * assertEquals(equalMaps(magic, new Map([["a", "X"]]), equalFold), true);
 * ```
 *
 * @param a One map.
 * @param b The other.
 * @param equal Compares two values: by default as `===`, but texts by text.
 * @returns Whether the maps are equal.
 */
export function equalMaps<A, B>(
  a: ReadonlyMap<unknown, A>,
  b: ReadonlyMap<unknown, B>,
  equal: (a: A, b: B) => boolean = equalValues,
): boolean {
  checkMap(a, "a");
  checkMap(b, "b");
  checkFunction(equal, "equal");
  if (a.size !== b.size) return false;
  const [byA, byB] = [compareByOf(a), compareByOf(b)];
  const inB = () => pairsUp(a, b, equal);
  const inA = () => pairsUp(b, a, (y, x) => equal(x, y));
  if (byA && byB && byA !== byB) return inB() && inA();
  return (keysByText(b) ? byA && !byB : keysByText(a)) ? inA() : inB();
}

type AnyMap = ReadonlyMap<unknown, unknown>;

/** Whether each key of `a` finds an entry of its own in `b`, with an equal value. */
function pairsUp<A, B>(
  a: ReadonlyMap<unknown, A>,
  b: ReadonlyMap<unknown, B>,
  equal: (a: A, b: B) => boolean,
): boolean {
  const compareBy = compareByOf(b);
  if (keysByText(b) && (!keysByText(a) || compareByOf(a) !== compareBy)) {
    const keys = [...a.keys()];
    if (!keys.every(isText)) return false;
    if (new TextSet(keys, { compareBy }).size < a.size) return false;
  }
  for (const [key, value] of a) {
    if (!b.has(key) || !equal(value, b.get(key)!)) return false;
  }
  return true;
}

function checkMap(map: AnyMap, name: string): void {
  if (typeof map?.get === "function" && typeof map.size === "number") return;
  throw new TypeError(invalid(name, "a Map", map));
}

function equalValues(a: unknown, b: unknown): boolean {
  return isText(a) && isText(b) ? unwrap(a) === unwrap(b) : a === b;
}
