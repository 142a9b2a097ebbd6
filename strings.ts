/**
 * Go's `strings` package, in camelCase and with Go's argument order. Every
 * result keeps the data and the exact position of the text it came from.
 * Indices are UTF-16 units, and no match ever splits a surrogate pair.
 *
 * ```ts
 * import { cut, locate, positionOf, trimSpace } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const [key, value] = cut(locate("port = 80"), "=");
 * assertEquals(`${trimSpace(key)}`, "port");
 * assertEquals(positionOf(trimSpace(value)).column, 8);
 * ```
 *
 * @module
 */

export * from "./strings/edit.ts";
export * from "./strings/join.ts";
export * from "./strings/letter_case.ts";
export * from "./strings/search.ts";
export * from "./strings/split.ts";
export * from "./strings/trim.ts";
