/** How a text collection compares its keys, and what it keeps of them. */

import { checkFunction, checkOptions } from "../core/checks.ts";
import { invalid, show } from "../core/messages.ts";
import { checkSpelling } from "../core/spelling.ts";
import type { AnyString } from "../core/types.ts";
import { isText, unwrap } from "../core/wrapper.ts";
import { unpin } from "../unicode/utf16.ts";

/**
 * Options for {@linkcode TextMap}, {@linkcode TextSet} and {@linkcode Counter}.
 *
 * @example Usage
 * ```ts
 * import { clone, Counter, type KeyOptions, toLower } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const options: KeyOptions = { compareBy: toLower, storeKey: clone };
 * const counts = new Counter(["Tea", "cake", "TEA"], options);
 * assertEquals([counts.get("tea"), `${counts.keyOf("tea")}`], [2, "Tea"]);
 * ```
 *
 * @typeParam K The type of the stored keys.
 */
export interface KeyOptions<K extends AnyString = AnyString> {
  /**
   * Gives the form in which keys are compared, as `toLower` does to ignore case.
   * It gets a primitive, and must always give the same text for it. The key that
   * is kept is still the first one, as it was written. `cloneMap`, `collectMap`
   * and a set's operations hand this option on; a constructor does not.
   */
  compareBy?: ((text: string) => AnyString) | undefined;
  /**
   * Makes the key to keep, and is called only for a text that is new. It must
   * give the same text. With `clone`, no key keeps its input in memory. No copy
   * of the collection has this option, nor does the result of a set's operation.
   */
  storeKey?: (key: K) => K;
}

/** Two keys are equal if they have the same form: their text, or what `compareBy` makes of it. */
export class KeyRules {
  readonly compareBy: KeyOptions["compareBy"];
  readonly #storeKey: ((key: never) => AnyString) | undefined;

  constructor(
    options: Pick<KeyOptions, "compareBy"> & {
      storeKey?: (key: never) => AnyString;
    } = {},
  ) {
    const { compareBy, storeKey } = checkOptions(options);
    checkSpelling(options, { compareBy: "function", storeKey: "function" });
    if (compareBy !== undefined) checkFunction(compareBy, "compareBy");
    if (storeKey !== undefined) checkFunction(storeKey, "storeKey");
    this.compareBy = compareBy;
    this.#storeKey = storeKey;
  }

  /** `name` is the parameter, for the error. */
  formOf(key: AnyString, name?: string): string {
    const { compareBy } = this;
    const text = unwrap(key, name);
    if (!compareBy) return text;
    const form = compareBy(text);
    if (isText(form)) return form.valueOf();
    throw new TypeError(
      invalid("compareBy()", `a string for ${show(text)}`, form),
    );
  }

  /** What to keep of a new key and its form. The form pins no more than the key does. */
  keep<K extends AnyString>(key: K, form: string): { key: K; form: string } {
    const storeKey = this.#storeKey;
    const stored = storeKey ? storeKey(key as never) as K : key;
    const text = unwrap(stored, "storeKey()");
    if (text !== key.valueOf()) {
      throw new RangeError(
        invalid("storeKey()", `the text ${show(key)}`, stored),
      );
    }
    return { key: stored, form: form === text ? text : unpin(form) };
  }
}
