/** The option of every function that measures width. */

import { checkChoice, checkOptions } from "../core/checks.ts";

/**
 * How to measure display width.
 *
 * @example Usage
 * ```ts
 * import { displayWidth, type WidthOptions } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * const eastAsian: WidthOptions = { ambiguous: "wide" };
 * assertEquals(displayWidth("±5", eastAsian), 3);
 * ```
 */
export interface WidthOptions {
  /**
   * Whether characters such as `±`, `…` and Cyrillic take one column, as by
   * default, or two, as in many East Asian terminals.
   */
  ambiguous?: "narrow" | "wide";
}

export function isAmbiguousWide(options: WidthOptions): boolean {
  const { ambiguous } = checkOptions(options);
  return ambiguous !== undefined &&
    checkChoice(ambiguous, "ambiguous", ["narrow", "wide"]) === "wide";
}
