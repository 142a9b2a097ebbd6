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

export type { KeyOptions } from "./internal/maps/key_rules.ts";
export * from "./maps/functions.ts";
export * from "./maps/text_map.ts";
export * from "./maps/text_set.ts";
