/**
 * Coloured text. A terminal escape is whatever ECMA-48 calls one: a colour or
 * another CSI sequence; `ESC ( B` and the like; and a link or another OSC, DCS,
 * APC, PM or SOS string. `displayWidth` and `truncate` know them too.
 *
 * ```ts
 * import { pad, stripAnsi } from "@runic/magicstring/terminal";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(stripAnsi(pad("\x1b[31mred\x1b[0m", 5)), "red  ");
 * ```
 *
 * @module
 */

import { checkChoice, checkInteger } from "./internal/core/checks.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import {
  isAmbiguousWide,
  type WidthOptions,
} from "./internal/runes/width_options.ts";
import { editTo } from "./internal/track/derive.ts";
import {
  editMatches,
  type Script,
  surrounding,
} from "./internal/track/editor.ts";
import { ESCAPE_SEQUENCE, withoutEscapes } from "./internal/unicode/escapes.ts";
import { textWidth } from "./internal/unicode/width.ts";

/**
 * Options for {@linkcode pad}.
 *
 * @example Usage
 * ```ts
 * import { pad, type PadOptions } from "@runic/magicstring/terminal";
 * import { assertEquals } from "@std/assert";
 *
 * const options: PadOptions = { align: "center" };
 * assertEquals(pad("a", 4, options), " a  ");
 * ```
 */
export interface PadOptions extends WidthOptions {
  /** Where the text goes. The default is `"left"`. An odd space goes on the right. */
  align?: "left" | "right" | "center";
}

/**
 * Removes terminal escapes. One that does not end before the next escape or
 * line break is left as it is, and so are other control characters.
 *
 * @example Usage
 * ```ts
 * import { locate, positionOf, stripAnsi } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const text = stripAnsi(locate("\x1b[31mred\x1b[0m"));
 * assertEquals([`${text}`, positionOf(text).column], ["red", 6]);
 * ```
 *
 * @param text The text.
 * @returns The rest of the text.
 */
export function stripAnsi<S extends AnyString>(text: S): Derived<S> {
  const value = unwrap(text);
  const result = withoutEscapes(value);
  if (typeof text === "string") return result as Derived<S>;
  return editTo(text, result, stripping(value));
}

/**
 * Adds spaces up to a display width. A text that is wider stays as it is.
 *
 * @example Usage
 * ```ts
 * import { pad } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pad("世界", 5, { align: "right" }), " 世界");
 * ```
 *
 * @param text The text.
 * @param width The number of columns: an integer from 0.
 * @param options The alignment, and the ambiguous width.
 * @returns The new text.
 */
export function pad<S extends AnyString>(
  text: S,
  width: number,
  options: PadOptions = {},
): Derived<S> {
  const value = unwrap(text);
  checkInteger(width, "width", 0);
  const missing = Math.max(
    width - textWidth(value, isAmbiguousWide(options)),
    0,
  );
  const { align = "left" } = options;
  const before = Math.floor(
    missing * SHARE_BEFORE[checkChoice(align, "align", ALIGNS)],
  );
  const left = " ".repeat(before);
  const right = " ".repeat(missing - before);
  const result = left + value + right;
  if (typeof text === "string") return result as Derived<S>;
  return editTo(text, result, surrounding(left, right));
}

const ALIGNS = ["left", "right", "center"] as const;
const SHARE_BEFORE = { left: 0, right: 1, center: 0.5 };

function stripping(value: string): Script {
  return (out) =>
    editMatches(
      out,
      value,
      ESCAPE_SEQUENCE,
      (_, start, end) => out.replace(start, end, ""),
    );
}
