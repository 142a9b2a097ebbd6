/** The set that keys by text, and its operations. */

import { checkIterable } from "../internal/core/checks.ts";
import type { AnyString } from "../internal/core/types.ts";
import { isText } from "../internal/core/wrapper.ts";
import { compareByOf, keysByText } from "../internal/maps/collections.ts";
import { type KeyOptions, KeyRules } from "../internal/maps/key_rules.ts";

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
