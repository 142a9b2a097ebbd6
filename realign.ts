/**
 * Gives places back to a text that went through someone else's code.
 *
 * ```ts
 * import { locate, positionOf, realign } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const plain = realign(locate("# Tea\n\nSee [prices](prices.md)."), "Tea. See prices.");
 * assertEquals(positionOf(plain, 9), { line: 3, column: 6, offset: 12 });
 * ```
 *
 * @module
 */

import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { aligning } from "./internal/realign/align.ts";
import { editTo } from "./internal/track/derive.ts";

/**
 * Gives `result`, which some tool made of `text`, the data and places of `text`.
 * **It is an inference**: it compares the two, when a place is first asked for,
 * in about linear time. If the tool gives a source map, use `fromSourceMap`.
 *
 * - It compares tokens. A token is a word of letters, marks and digits (a single
 *   rune in scripts without spaces), or any other visible character, `_` too.
 * - A token that is in both texts, in order, is copied. One that differs only in
 *   case stands for its original.
 * - Where a word could be several, as in a link's text and its address, the one
 *   with the same case and the same punctuation beside it wins.
 * - Between two such tokens, a shared start and end are copied. The rest stands
 *   for what lay there, or is inserted if nothing did.
 * - Moved text is not followed. A long stretch that is too unlike, or too
 *   repetitive, stands as a whole for what lay there.
 *
 * @example Usage
 * ```ts
 * import { locate, realign, slice, spanOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const html = locate("<p>Fish &amp; <b>chips</b></p>");
 * const { start, end } = spanOf(slice(realign(html, "Fish & chips"), 7));
 * assertEquals(html.slice(start.offset, end.offset), "chips");
 * ```
 *
 * @param text The text that the tool was given.
 * @param result What the tool made of it. Any data and places of its own are dropped.
 * @returns `result`, as a plain string if `text` is one.
 */
export function realign<S extends AnyString>(
  text: S,
  result: AnyString,
): Derived<S> {
  const old = unwrap(text);
  const value = unwrap(result, "result");
  return editTo(text, value, aligning(old, value));
}
