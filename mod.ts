/**
 * Strings that remember where each character came from. Cut a text out of a file,
 * edit it, and hand it to someone else's parser or formatter. An error still
 * points into the file as it is saved, and a fix goes back into it.
 *
 * ```ts
 * import { cut, formatPosition, locate, positionOf, trimSpace } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const [_name, price] = cut(locate("cake; free", { source: "menu.csv" }), ";");
 * assertEquals(formatPosition(positionOf(trimSpace(price))), "menu.csv:1:7");
 * ```
 *
 * @module
 */

export * from "./builder.ts";
export * from "./case.ts";
export * from "./csv.ts";
export * from "./diagnostic.ts";
export * from "./edits.ts";
export * from "./encoding.ts";
export * from "./format.ts";
export * from "./indent.ts";
export * from "./json.ts";
export * from "./magic.ts";
export * from "./maps.ts";
export * from "./pattern.ts";
export * from "./position.ts";
export * from "./realign.ts";
export * from "./replacer.ts";
export * from "./runes.ts";
export * from "./scanner.ts";
export * from "./serialize.ts";
export * from "./source_map.ts";
export * from "./strconv.ts";
export * from "./strings.ts";
export * from "./terminal.ts";
