/** Follows paths through the outline of a JSON text. */

import { invalid } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { isText } from "../core/wrapper.ts";
import type { JsonOutline } from "./outline.ts";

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

export class PathFinder {
  /** The values in each container that a path has gone through, by key. */
  readonly #contents = new Map<number, Map<string, number> | number[]>();

  constructor(readonly text: string, readonly outline: JsonOutline) {}

  /** The number of the value, or else of its nearest ancestor. */
  find(path: JsonPath): { value: number; isExact: boolean } {
    let value = 0;
    for (const key of keysOf(path)) {
      const contents = this.#contentsOf(value);
      const next = key === undefined
        ? undefined
        : contents instanceof Map
        ? contents.get(key)
        : /^(?:0|[1-9]\d*)$/.test(key)
        ? contents[Number(key)]
        : undefined;
      if (next === undefined) return { value, isExact: false };
      value = next;
    }
    return { value, isExact: true };
  }

  #contentsOf(container: number): Map<string, number> | number[] {
    let contents = this.#contents.get(container);
    if (contents) return contents;
    const { text, outline: { starts, keyStarts, keyEnds, nexts } } = this;
    contents = text[starts[container]!] === "{" ? new Map() : [];
    for (
      let value = container + 1;
      value < nexts[container]!;
      value = nexts[value]!
    ) {
      if (contents instanceof Map) {
        contents.set(
          JSON.parse(text.slice(keyStarts[value], keyEnds[value])),
          value,
        );
      } else contents.push(value);
    }
    this.#contents.set(container, contents);
    return contents;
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
