/** Shows values in error messages: short, and safe to print on a terminal. */

import { splitsPair } from "../unicode/utf16.ts";
import type { Position } from "./types.ts";

const MAX_SHOWN = 60;
const NEEDS_NO_ESCAPE = /^[ !$-[\]-~]*$/;

const HIDDEN = "[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\p{DI}\\u2800]";
let anyHidden: RegExp | undefined;
let invisible: RegExp | undefined;

/** Matches hidden characters. Group 1 has one that does no job where it stands. */
export function invisiblePattern(): RegExp {
  if (invisible) return invisible;
  // GitHub's runner obeys `##[`, and Azure's `##vso[`, anywhere in a line. So that bracket counts as hidden.
  const commandBracket = String.raw`\[(?<=##(?:[vV][sS][oO])?\[)`;
  // A letter or mark of a script that joins: from Arabic to Sinhala, Myanmar, Khmer, Mongolian.
  const joining = String
    .raw`(?!\p{DI})(?=[\p{L}\p{M}])[\u0600-\u0dff\u1000-\u109f\u1780-\u18af]`;
  // Where a hidden character does its job.
  const atWork = [
    String.raw`(?<=\p{ExtPict}[\ufe0f\p{EMod}]?)\u200d(?=\p{ExtPict})`,
    String.raw`(?<=\p{ExtPict})[\ufe0e\ufe0f]|(?<=[\d#*])\ufe0f(?=\u20e3)`,
    // The flag of a region, such as Wales.
    String.raw`(?<=\u{1f3f4})[\u{e0030}-\u{e007a}]{3,6}\u{e007f}`,
    String.raw`(?<=${joining})(?:\u200d|(?<=\p{M})\u200c|\u200c(?=${joining}))`,
    String.raw`(?<=\p{Ideo})\p{VS}|(?<=[\u1820-\u18aa])[\u180b-\u180f]`,
  ];
  return invisible = new RegExp(
    `(?=${HIDDEN}|${commandBracket})(?:${atWork.join("|")}|(.))`,
    "gsu",
  );
}

/** Spells out the characters that a terminal or a CI runner would hide or obey. */
export function escapeInvisible(text: string): string {
  anyHidden ??= new RegExp(HIDDEN, "u");
  if (!anyHidden.test(text) && !text.includes("##")) return text;
  return text.replace(
    invisiblePattern(),
    (match, idle?: string) => idle ? spellOut(idle) : match,
  );
}

/** A rune as an escape. */
export function spellOut(char: string): string {
  const named = "\t\n\r".indexOf(char);
  if (named >= 0) return `\\${"tnr"[named]}`;
  const hex = char.codePointAt(0)!.toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\u{${hex}}`;
}

/** Names a rune at fault. Alone, a mark would cling to the quote, and a space looks like any. */
export function showRune(char: string): string {
  return char > "~" && /[\p{M}\p{Zs}]/u.test(char)
    ? `"${spellOut(char)}"`
    : showText(char);
}

/** Names any value without running its code or printing its contents. */
export function show(value: unknown): string {
  if (typeof value === "string" || value instanceof String) {
    return showText(value.valueOf());
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) {
    return escapeInvisible(String(value));
  }
  if (Array.isArray(value)) return "an array";
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return name && name !== "Object"
    ? `an instance of ${escapeInvisible(`${name}`)}`
    : "an object";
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
  const start = text.slice(0, end);
  const head = NEEDS_NO_ESCAPE.test(start)
    ? start
    : escapeInvisible(start.replace(/["\\]/g, "\\$&"));
  return `"${head}${text.length > end ? "…" : ""}"`;
}

/** `source:line:column`, or `line:column` without a source. */
export function placeName({ source, line, column }: Position): string {
  return source ? `${source}:${line}:${column}` : `${line}:${column}`;
}
