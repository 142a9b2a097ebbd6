/** The map that keys by text, and the counter, which shares its private entries. */

import {
  checkFunction,
  checkIterable,
  checkLimit,
  checkNumber,
} from "../internal/core/checks.ts";
import { invalid } from "../internal/core/messages.ts";
import type { AnyString } from "../internal/core/types.ts";
import { isText, unwrap } from "../internal/core/wrapper.ts";
import { setEntries } from "../internal/maps/collections.ts";
import { type KeyOptions, KeyRules } from "../internal/maps/key_rules.ts";
import { RecentEntries } from "../internal/maps/recent_entries.ts";

/** A stored key, and its value again, which saves a second look-up. */
interface Entry<K, V> {
  readonly form: string;
  readonly key: K;
  value: V;
}

/** After this many, a table of recent entries is worth its 128 kB. */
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
    setEntries<K, V>(this, entries ?? []);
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

function checkCount(count: number): number {
  if (Number.isFinite(checkNumber(count, "count"))) return count;
  throw new RangeError(invalid("count", "a finite number", count));
}
