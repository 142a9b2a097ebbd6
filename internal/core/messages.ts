/** Shows values in error messages: short, and safe to print on a terminal. */

import { splitsPair } from "../unicode/utf16.ts";

const MAX_SHOWN = 60;

// Joiners and emoji tags are format characters too, but belong to their glyph.
const INVISIBLE =
  /(?![\u200c\u200d\u{e0020}-\u{e007f}])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Spells out the characters that a terminal would hide or obey. */
export function escapeInvisible(text: string): string {
  return text.replace(INVISIBLE, (char) => {
    const named = "\t\n\r".indexOf(char);
    if (named >= 0) return `\\${"tnr"[named]}`;
    const hex = char.codePointAt(0)!.toString(16);
    if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
    return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\u{${hex}}`;
  });
}

/** Names any value without running its code or printing its contents. */
export function show(value: unknown): string {
  if (typeof value === "string" || value instanceof String) {
    return showText(value.valueOf());
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return name && name !== "Object" ? `an instance of ${name}` : "an object";
}

/** The one wording for a bad argument or option. */
export function invalid(
  name: string,
  expected: string,
  value: unknown,
): string {
  return `Invalid "${name}": expected ${expected}, received ${show(value)}`;
}

/** A rune as `U+0041`. */
export function codePointName(rune: number): string {
  return `U+${rune.toString(16).toUpperCase().padStart(4, "0")}`;
}

function showText(text: string): string {
  const end = splitsPair(text, MAX_SHOWN) ? MAX_SHOWN - 1 : MAX_SHOWN;
  const head = escapeInvisible(text.slice(0, end).replace(/["\\]/g, "\\$&"));
  return `"${head}${text.length > end ? "…" : ""}"`;
}
