/** Writes the inside of Go's string and rune literals. */

import { editMatches, type Editor, runScript } from "../track/editor.ts";
import { lazyPattern } from "../unicode/lazy_pattern.ts";
import { isSurrogate } from "../unicode/utf16.ts";

export const CONTROLS = "\x07\b\f\n\r\t\v";
export const CONTROL_LETTERS = "abfnrtv";
const unprintablePattern = lazyPattern(
  String.raw`[^\p{L}\p{M}\p{N}\p{P}\p{S} ]`,
  "u",
);

const notPlainPattern = lazyPattern(
  String.raw`["'\\]|[^\p{L}\p{M}\p{N}\p{P}\p{S} ]`,
  "gu",
);
const NOT_PLAIN_ASCII = /["'\\]|[^ -~]/gu;

export function isPrintable(char: string): boolean {
  return !unprintablePattern().test(char);
}

/** The inside of a literal that `mark` encloses. */
export function escapeText(
  text: string,
  mark: string,
  asciiOnly = false,
): string {
  return runScript(text, (out) => writeEscaped(out, text, mark, asciiOnly));
}

export function writeEscaped(
  out: Editor,
  text: string,
  mark: string,
  asciiOnly = false,
): void {
  editMatches(
    out,
    text,
    asciiOnly ? NOT_PLAIN_ASCII : notPlainPattern(),
    ([char], start, end) => out.replace(start, end, escapeRune(char, mark)),
  );
}

function escapeRune(char: string, mark: string): string {
  if (char === mark || char === "\\") return `\\${char}`;
  if (char === '"' || char === "'") return char;
  const control = CONTROLS.indexOf(char);
  if (control >= 0) return `\\${CONTROL_LETTERS[control]}`;
  const rune = char.codePointAt(0)!;
  if (rune < 0x80) return escapeByte(rune);
  // Go rejects `\ud800`, but accepts the three bytes that would encode it.
  if (isSurrogate(rune)) {
    return [0xed, 0x80 | rune >> 6 & 0x3f, 0x80 | rune & 0x3f].map(escapeByte)
      .join("");
  }
  return rune > 0xffff ? `\\U${hex(rune, 8)}` : `\\u${hex(rune, 4)}`;
}

export function escapeByte(byte: number): string {
  return `\\x${hex(byte, 2)}`;
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}
