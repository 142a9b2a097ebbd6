/** How new text is spelled in a file. */

/**
 * Says how new text is spelled where a text was cut from. Every member is
 * optional, and without any, new text is written as it is.
 *
 * @example Usage
 * ```ts
 * import type { Syntax } from "@runic/magicstring/edits";
 * import { assertEquals } from "@std/assert";
 *
 * const sqlString: Syntax = { escape: (text) => text.replaceAll("'", "''") };
 * assertEquals(sqlString.escape?.("it's"), "it''s");
 * ```
 */
export interface Syntax {
  /**
   * Spells new text. Unchanged text keeps its own spelling. Line breaks that it
   * leaves alone get the file's break and the margin. Those that it escapes are
   * written exactly, with no margin.
   */
  escape?(text: string): string;
  /**
   * Gives all of the text's span as it must now be written, or `undefined` for
   * small edits. It is for a bare value that now needs quotes.
   */
  encode?(value: string): string | undefined;
  /** What starts a new line, in place of the margin that is inferred. */
  margin?: string;
}
