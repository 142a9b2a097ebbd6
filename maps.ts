/**
 * Collections that key by text, where native ones key a magic string by
 * identity, and Go's `maps` functions for both kinds.
 *
 * ```ts
 * import { locate, positionOf, split, TextSet } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const seen = new TextSet(split(locate("a,b,a"), ","));
 * assertEquals(seen.size, 2);
 * assertEquals(positionOf(seen.keyOf("a")!)?.column, 1);
 * ```
 *
 * @module
 */

import {
  checkFunction,
  checkIterable,
  checkLimit,
  checkNumber,
  checkPair,
} from "./internal/core/checks.ts";
import { invalid } from "./internal/core/messages.ts";
import type { AnyString, MagicString } from "./internal/core/types.ts";
import { isText, isWrapper, unwrap } from "./internal/core/wrapper.ts";
import { type KeyOptions, KeyRules } from "./internal/maps/key_rules.ts";
import { RecentEntries } from "./internal/maps/recent_entries.ts";

export type { KeyOptions };

/**
 * The other operand of a {@linkcode TextSet} operation: a set, the keys of a
 * map, or any iterable.
 *
 * @example Usage
 * ```ts
 * import { type TextCollection, TextSet } from "@runic/magicstring/maps";
 * import { assertEquals } from "@std/assert";
 *
 * const others: TextCollection<string>[] = [["b"], new Map([["b", 1]])];
 * for (const other of others) {
 *   assertEquals([...new TextSet(["a", "b"]).difference(other)], ["a"]);
 * }
 * ```
 *
 * @typeParam K The type of the texts.
 */
export type TextCollection<K = unknown> =
  | { has(text: never): boolean; keys(): Iterator<K> }
  | Iterable<K>;

/** A stored key, and its value again, which saves a second look-up. */
interface Entry<K, V> {
  readonly form: string;
  readonly key: K;
  value: V;
}

/** After this many, a table of recent entries is worth its 512 kB. */
const MANY_ADDS = 32768;

/** `Counter.add`, which needs the private entries of its base class. */
let addToCount: (map: TextMap<number>, key: AnyString, count: number) => number;

/**
 * A `Map` whose keys are equal when their text is. It keeps the first key it
 * was given for each text, with that key's data and position.
 *
 * @example Usage
 * ```ts
 * import { attach, read, TextMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const ports = new TextMap<number>();
 * ports.set(attach("http", "first"), 80).set(attach("http", "second"), 8080);
 * assertEquals(ports.get("http"), 8080);
 * assertEquals(read(ports.keyOf("http")!), "first");
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the stored keys. Any text can look one up.
 */
export class TextMap<V = unknown, K extends AnyString = AnyString>
  extends Map<K, V> {
  readonly #entries = new Map<string, Entry<K, V>>();
  readonly #rules: KeyRules;

  /** For a `Counter` that is in heavy use. */
  #recent: RecentEntries<Entry<K, V>> | undefined;
  #adds = 0;

  static {
    addToCount = (map, key, count) => {
      if (map.#recent === undefined && ++map.#adds > MANY_ADDS) {
        map.#recent = new RecentEntries(map.#entryOf.bind(map));
      }
      const entry = map.#recent
        ? map.#recent.get(unwrap(key, "key"))
        : map.#entryOf(key);
      if (entry === undefined) return map.set(key, count + 0).get(key)!;
      const sum = checkCount(entry.value + count);
      Map.prototype.set.call(map, entry.key, sum);
      return entry.value = sum;
    };
  }

  /** Makes a map of `entries`, in which a later value wins. */
  constructor(
    entries?: Iterable<readonly [NoInfer<K>, V]> | null,
    options?: KeyOptions<NoInfer<K>>,
  ) {
    super();
    this.#rules = new KeyRules(options);
    insertEntries<K, V>(this, entries ?? []);
  }

  /**
   * The option that this map was made with, if any.
   *
   * @example Usage
   * ```ts
   * import { TextMap, toLower } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new TextMap([], { compareBy: toLower }).compareBy, toLower);
   * ```
   */
  get compareBy(): ((text: string) => AnyString) | undefined {
    return this.#rules.compareBy;
  }

  /** The first key that was given for this text, if the map has it. */
  keyOf(text: AnyString): K | undefined {
    return this.#entryOf(text)?.key;
  }

  /** Whether the map has this text. It has nothing that is no text. */
  override has(key: AnyString): boolean {
    return isText(key) && this.#entries.has(this.#rules.formOf(key));
  }

  /** The value for this text, or `undefined`. */
  override get(key: AnyString): V | undefined {
    return this.#entryOf(key)?.value;
  }

  /** Sets the value for this text. An earlier key stays. */
  override set(key: K, value: V): this {
    const form = this.#rules.formOf(key, "key");
    let entry = this.#entries.get(form);
    if (entry === undefined) {
      const kept = this.#rules.keep(key, form);
      entry = { form: kept.form, key: kept.key, value };
      this.#entries.set(entry.form, entry);
    }
    return super.set(entry.key, entry.value = value);
  }

  /** The value for this text, which is first set to `value` if missing. */
  // @ts-ignore: it overrides only in newer libraries.
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The value for this text, which is first computed and set if missing. */
  // @ts-ignore: it overrides only in newer libraries.
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkFunction(compute, "compute");
    if (!this.has(key)) this.set(key, compute(key));
    return this.get(key)!;
  }

  /** Removes this text, and tells whether the map had it. */
  override delete(key: AnyString): boolean {
    const form = this.#rules.formOf(key, "key");
    // With `compareBy`, there is no telling which recent texts have this form.
    if (this.#rules.compareBy) this.#dropRecent();
    else this.#recent?.forget(form);
    return super.delete(this.keyOf(key)!) && this.#entries.delete(form);
  }

  /** Removes everything. */
  override clear(): void {
    this.#entries.clear();
    this.#dropRecent();
    super.clear();
  }

  #entryOf(key: AnyString): Entry<K, V> | undefined {
    return this.#entries.get(this.#rules.formOf(key, "key"));
  }

  #dropRecent(): void {
    this.#recent = undefined;
    this.#adds = 0;
  }
}

/**
 * A `Set` whose items are equal when their text is. It keeps the first item it
 * was given for each text. Its operations return new sets, compare as this set
 * does, prefer its items to the other's, and work on runtimes that lack the
 * native ones.
 *
 * @example Usage
 * ```ts
 * import { attach, detach, read, TextSet } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const names = new TextSet([attach("a", 1), "b", attach("a", 2)]);
 * assertEquals(read(names.keyOf("a")!), 1);
 * assertEquals([...names.union(["b", "c"])].map(detach), ["a", "b", "c"]);
 * ```
 *
 * @typeParam K The type of the stored items. Any text can look one up.
 */
export class TextSet<K extends AnyString = AnyString> extends Set<K> {
  /** The stored item for each form. */
  readonly #keys = new Map<string, K>();
  readonly #rules: KeyRules;

  /** Makes a set of `texts`. */
  constructor(
    texts?: Iterable<NoInfer<K>> | null,
    options?: KeyOptions<NoInfer<K>>,
  ) {
    super();
    this.#rules = new KeyRules(options);
    for (const text of checkIterable(texts ?? [], "texts", "strings")) {
      this.add(text);
    }
  }

  /**
   * The option that this set was made with, if any.
   *
   * @example Usage
   * ```ts
   * import { TextSet, toLower } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new TextSet([], { compareBy: toLower }).compareBy, toLower);
   * ```
   */
  get compareBy(): ((text: string) => AnyString) | undefined {
    return this.#rules.compareBy;
  }

  /**
   * The first item that was given for this text, if the set has it.
   *
   * @example Usage
   * ```ts
   * import { locate, positionOf, TextSet } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * const names = new TextSet([locate("tea", { line: 3 })]);
   * assertEquals(positionOf(names.keyOf("tea")!)?.line, 3);
   * ```
   */
  keyOf(text: AnyString): K | undefined {
    return this.#keys.get(this.#rules.formOf(text));
  }

  /** Whether the set has this text. It has nothing that is no text. */
  override has(text: AnyString): boolean {
    return isText(text) && this.#keys.has(this.#rules.formOf(text));
  }

  /** Adds this text, unless the set has it. */
  override add(text: K): this {
    if (this.has(text)) return this;
    const { key, form } = this.#rules.keep(text, this.#rules.formOf(text));
    this.#keys.set(form, key);
    return super.add(key);
  }

  /** Removes this text, and tells whether the set had it. */
  override delete(text: AnyString): boolean {
    return super.delete(this.keyOf(text)!) &&
      this.#keys.delete(this.#rules.formOf(text));
  }

  /** Removes everything. */
  override clear(): void {
    this.#keys.clear();
    super.clear();
  }

  /** The texts in either. */
  // @ts-ignore: it overrides only in newer libraries.
  union<U extends AnyString>(other: TextCollection<U>): TextSet<K | U>;
  /** The texts in either, in the form that the native method declares. */
  // @ts-ignore: it overrides only in newer libraries.
  union<U>(other: TextCollection<U>): Set<K | U>;
  // @ts-ignore: it overrides only in newer libraries.
  union(other: TextCollection): unknown {
    return this.#alike([...this, ...itemsOf(other) as Iterable<AnyString>]);
  }

  /** The texts in both. */
  // @ts-ignore: it overrides only in newer libraries.
  intersection(other: TextCollection<AnyString>): TextSet<K>;
  /** The texts in both, in the form that the native method declares. */
  // @ts-ignore: it overrides only in newer libraries.
  intersection<U>(other: TextCollection<U>): Set<K & U>;
  // @ts-ignore: it overrides only in newer libraries.
  intersection(other: TextCollection): unknown {
    return this.#alike([...this].filter(sharedWith(this, other)));
  }

  /** The texts in this set that are not in `other`. */
  // @ts-ignore: it overrides only in newer libraries.
  difference(other: TextCollection): TextSet<K> {
    const isShared = sharedWith(this, other);
    return this.#alike([...this].filter((text) => !isShared(text)));
  }

  /** The texts in one but not in both. */
  // @ts-ignore: it overrides only in newer libraries.
  symmetricDifference<U extends AnyString>(
    other: TextCollection<U>,
  ): TextSet<K | U>;
  /** The texts in just one, in the form that the native method declares. */
  // @ts-ignore: it overrides only in newer libraries.
  symmetricDifference<U>(other: TextCollection<U>): Set<K | U>;
  // @ts-ignore: it overrides only in newer libraries.
  symmetricDifference(other: TextCollection): unknown {
    const texts = this.#alike(itemsOf(other) as Iterable<AnyString>);
    return this.union(texts).difference(this.intersection(texts));
  }

  /** Whether `other` has every text of this set. */
  // @ts-ignore: it overrides only in newer libraries.
  isSubsetOf(other: TextCollection): boolean {
    if (this.size > sizeOf(other)) return false;
    const isShared = sharedWith(this, other);
    return !some(this, (text) => !isShared(text));
  }

  /** Whether this set has every text of `other`. */
  // @ts-ignore: it overrides only in newer libraries.
  isSupersetOf(other: TextCollection): boolean {
    return !some(itemsOf(other), (item) => !this.has(item as AnyString));
  }

  /** Whether no text is in both. */
  // @ts-ignore: it overrides only in newer libraries.
  isDisjointFrom(other: TextCollection): boolean {
    return keysByText(other) && this.size <= sizeOf(other)
      ? !some(this, sharedWith(this, other))
      : !some(itemsOf(other), (item) => this.has(item as AnyString));
  }

  /** A new set that compares as this one does. */
  #alike<T extends AnyString>(texts: Iterable<T>): TextSet<T> {
    return new TextSet<T>(texts, { compareBy: this.compareBy });
  }
}

/**
 * Counts texts: a {@linkcode TextMap} from each text to its count.
 *
 * @example Usage
 * ```ts
 * import { Counter, fields } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const words = new Counter(fields("to be or not to be"));
 * words.add("be");
 * assertEquals(words.mostCommon(2), [["be", 3], ["to", 2]]);
 * assertEquals([words.get("question"), words.total], [0, 7]);
 * ```
 *
 * @typeParam K The type of the stored keys. Any text can look one up.
 */
export class Counter<K extends AnyString = AnyString>
  extends TextMap<number, K> {
  /** Counts each of `texts`. */
  constructor(
    texts?: Iterable<NoInfer<K>> | null,
    options?: KeyOptions<NoInfer<K>>,
  ) {
    super(null, options);
    for (const text of checkIterable(texts ?? [], "texts", "strings")) {
      this.add(text);
    }
  }

  /** The sum of all counts, which takes linear time. */
  get total(): number {
    let total = 0;
    for (const count of this.values()) total += count;
    return total;
  }

  /** The count for this text: zero if it is missing. */
  override get(text: AnyString): number {
    return super.get(text) ?? 0;
  }

  /** Sets the count for this text, which must be a finite number. */
  override set(text: K, count: number): this {
    return super.set(text, checkCount(count));
  }

  /**
   * Adds `count`, or 1, to the count for this text, and returns the new count.
   * A text whose count comes to zero stays until it is deleted.
   */
  add(text: K, count = 1): number {
    return addToCount(this, text, checkCount(count));
  }

  /**
   * The `n` highest counts, or all. Equal ones are in the order first seen.
   *
   * @example Usage
   * ```ts
   * import { Counter } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new Counter(["a", "b", "b"]).mostCommon(1), [["b", 2]]);
   * ```
   */
  mostCommon(n: number = Infinity): [text: K, count: number][] {
    checkLimit(n, "n", 0);
    return [...this].sort((a, b) => b[1] - a[1]).slice(0, n);
  }
}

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
  // A native map could never find a magic key again by its text.
  const detaches = keysByText(entries) && !keysByText(map);
  for (const [key, value] of pairsOf(entries)) {
    map.set(detaches ? unwrap(key as AnyString) as K : key, value);
  }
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

// Not `instanceof`, so that it holds for another copy of the package too.
function keysByText(items: object): boolean {
  return (items instanceof Map || items instanceof Set) && "keyOf" in items;
}

function compareByOf(items: object): KeyOptions["compareBy"] {
  return keysByText(items) ? (items as TextSet).compareBy : undefined;
}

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

function checkCount(count: number): number {
  if (Number.isFinite(checkNumber(count, "count"))) return count;
  throw new RangeError(invalid("count", "a finite number", count));
}

function* pairsOf<P extends readonly unknown[]>(
  entries: Iterable<P>,
): Generator<P> {
  for (const pair of checkIterable(entries, "entries", "[key, value] pairs")) {
    yield checkPair(pair, "entries");
  }
}

function isSetLike(
  other: TextCollection,
): other is { has(text: never): boolean; keys(): Iterator<unknown> } {
  return typeof other === "object" && other !== null && "has" in other;
}

function itemsOf(other: TextCollection): Iterable<unknown> {
  return isSetLike(other)
    ? { [Symbol.iterator]: () => other.keys() }
    : checkIterable(other as Iterable<unknown>, "other", "strings");
}

/** An iterable has no size, and so is never the smaller. */
function sizeOf(other: TextCollection): number {
  return (other as { size?: number } | undefined)?.size ?? Infinity;
}

/**
 * Tests whether `other` has an item of `set`. A native collection finds a magic
 * string only by identity, so after a miss it is read once, in full. So is one
 * that compares in another way.
 */
function sharedWith(
  set: TextSet,
  other: TextCollection,
): (text: AnyString) => boolean {
  const items = itemsOf(other);
  const canAsk = isSetLike(other) && compareByOf(other) === set.compareBy;
  let shared: Set<AnyString | undefined> | undefined;
  return (text) => {
    if (canAsk && other.has(text.valueOf() as never)) return true;
    if (canAsk && keysByText(other)) return false;
    if (shared === undefined) {
      shared = new Set();
      for (const item of items as Iterable<AnyString>) {
        if (set.has(item)) shared.add(set.keyOf(item));
      }
    }
    return shared.has(text);
  };
}

function some<T>(items: Iterable<T>, test: (item: T) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}

function equalValues(a: unknown, b: unknown): boolean {
  return isText(a) && isText(b) ? unwrap(a) === unwrap(b) : a === b;
}
