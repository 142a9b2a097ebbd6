/** Follows paths through plain JSON that is known to be valid. */

import { bisect } from "../core/bisect.ts";
import { invalid } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { isText } from "../core/wrapper.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { contentOf } from "./strings.ts";
import {
  type Containers,
  containersOf,
  endOfScalar,
  endOfString,
  skipSpace,
} from "./tokens.ts";

/**
 * The way to a value: a JSON Pointer such as `"/servers/0/port"`, as Ajv gives,
 * or an array of keys or `{ key }` objects, as Zod and any Standard Schema give.
 * `""`, `[]` and `undefined` mean the whole.
 *
 * @example Usage
 * ```ts
 * import { type JsonPath, parseJson } from "@runic/magicstring/json";
 * import { assertEquals } from "@std/assert";
 *
 * const paths: JsonPath[] = ["/a~1b/0", ["a/b", 0], [{ key: "a/b" }, { key: 0 }]];
 * assertEquals(paths.map(parseJson('{"a/b": [7]}').at), ["7", "7", "7"]);
 * ```
 */
export type JsonPath =
  | AnyString
  | readonly (PropertyKey | AnyString | { readonly key: PropertyKey })[]
  | undefined;

/** Where a path leads. */
export interface Found {
  /** The start of the value, or else of its nearest ancestor. */
  start: number;
  /** The start of its key, if it is the value that was asked for, and has one. */
  key?: number | undefined;
  isExact: boolean;
}

const ARRAY_INDEX = /^(?:0|[1-9]\d*)$/;

/**
 * It remembers the brackets, and the contents of the containers that a path has
 * gone through. So a path costs its length, and other values take no memory.
 */
export class PathFinder {
  readonly #json: string;
  readonly #containers: Containers;
  /** The start of each key of an object, by the start of the object. */
  readonly #objects = new Map<number, Map<string, number>>();
  /** The start of each item of an array, by the start of the array. */
  readonly #arrays = new Map<number, Int32Array>();

  constructor(json: string) {
    this.#json = json;
    this.#containers = containersOf(json);
  }

  /** In a text that has no value, every path leads to its end, and none exists. */
  find(path: JsonPath): Found {
    const json = this.#json;
    let start = skipSpace(json, +json.startsWith(BYTE_ORDER_MARK));
    let key: number | undefined;
    for (const step of keysOf(path)) {
      let next: number | undefined;
      if (step === undefined) return { start, isExact: false };
      if (json[start] === "{") {
        key = this.#keysIn(start).get(step);
        if (key !== undefined) next = this.#after(key);
      } else if (json[start] === "[" && ARRAY_INDEX.test(step)) {
        key = undefined;
        next = this.#itemsIn(start)[Number(step)];
      }
      if (next === undefined) return { start, isExact: false };
      start = next;
    }
    return { start, key, isExact: start < json.length };
  }

  /** The end of the value or key at `start`. */
  endOf(start: number): number {
    const char = this.#json[start];
    if (char !== "[" && char !== "{") return endOfScalar(this.#json, start);
    const { starts, ends, count } = this.#containers;
    return ends[bisect(0, count, (at) => starts[at]! >= start)]!;
  }

  /** The start of the value, key or closing bracket after the value or key at `start`. */
  #after(start: number): number {
    const json = this.#json;
    const at = skipSpace(json, this.endOf(start));
    return json[at] === "," || json[at] === ":" ? skipSpace(json, at + 1) : at;
  }

  #keysIn(object: number): Map<string, number> {
    let keys = this.#objects.get(object);
    if (keys) return keys;
    this.#objects.set(object, keys = new Map());
    const json = this.#json;
    for (let at = skipSpace(json, object + 1); json[at] !== "}";) {
      keys.set(contentOf(json, json, at, endOfString(json, at)), at);
      at = this.#after(this.#after(at));
    }
    return keys;
  }

  #itemsIn(array: number): Int32Array {
    let items = this.#arrays.get(array);
    if (items) return items;
    const json = this.#json;
    const first = skipSpace(json, array + 1);
    // Counted first, as a list that grows takes several times the memory.
    let count = 0;
    for (let at = first; json[at] !== "]"; at = this.#after(at)) count++;
    this.#arrays.set(array, items = new Int32Array(count));
    for (let at = first, index = 0; index < count; at = this.#after(at)) {
      items[index++] = at;
    }
    return items;
  }
}

/** A symbol, which no JSON has, gives `undefined`. */
function keysOf(path: JsonPath = []): (string | undefined)[] {
  if (isText(path)) {
    const [first, ...keys] = path.valueOf().split("/");
    if (first !== "" || /~(?![01])/.test(path.valueOf())) {
      throw new SyntaxError(
        invalid(
          "path",
          'a JSON Pointer such as "/a/0", or an array of keys',
          path,
        ),
      );
    }
    return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  }
  if (!Array.isArray(path)) {
    throw new TypeError(
      invalid("path", "a JSON Pointer or an array of keys", path),
    );
  }
  return path.map((step) => {
    const key = typeof step === "object" && !isText(step) ? step?.key : step;
    if (typeof key === "symbol") return undefined;
    if (typeof key === "number" || isText(key)) return `${key}`;
    throw new TypeError(invalid("path", "keys or { key } objects", step));
  });
}
