/** Writes and reads Go's string and rune literals. */

import { show } from "../core/messages.ts";
import { cannotParse, unexpected } from "../core/parse_error.ts";
import type { AnyString, Derived } from "../core/types.ts";
import { edit, piece, unwrap } from "../core/wrapper.ts";
import { countRunes } from "../unicode/rune_walk.ts";
import { isSurrogate, MAX_RUNE } from "../unicode/utf16.ts";
import { bytesIn, decodeRune } from "../unicode/utf8.ts";

const CONTROLS = "\x07\b\f\n\r\t\v";
const CONTROL_LETTERS = "abfnrtv";
const UNPRINTABLE = /[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/u;
const NOT_PLAIN_ASCII = /["'\\]|[^ -~]/gu;
// Bytes are matched as a run, because several may spell one rune.
const ESCAPE =
  /((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+)|\\(u[\da-fA-F]{4}|U[\da-fA-F]{8})|\\([xuU\d][\da-fA-F]{0,7}|.?)|["'\n]/gsu;

export function isPrintable(char: string): boolean {
  return !UNPRINTABLE.test(char);
}

/** The inside of a literal that `mark` encloses. */
export function escapeText(
  text: string,
  mark: string,
  asciiOnly = false,
): string {
  return text.replace(NOT_PLAIN_ASCII, (char) => {
    if (char === mark || char === "\\") return `\\${char}`;
    const rune = char.codePointAt(0)!;
    if (isPrintable(char) && (rune < 0x80 || !asciiOnly)) return char;
    const control = CONTROLS.indexOf(char);
    if (control >= 0) return `\\${CONTROL_LETTERS[control]}`;
    if (rune < 0x80) return escapeByte(rune);
    // Go rejects `\ud800`, but accepts the three bytes that would encode it.
    if (isSurrogate(rune)) {
      return [0xed, 0x80 | rune >> 6 & 0x3f, 0x80 | rune & 0x3f].map(escapeByte)
        .join("");
    }
    return rune > 0xffff ? `\\U${hex(rune, 8)}` : `\\u${hex(rune, 4)}`;
  });
}

export function escapeByte(byte: number): string {
  return `\\x${hex(byte, 2)}`;
}

export function parseLiteral<S extends AnyString>(text: S): Derived<S> {
  const literal = unwrap(text);
  const fail = (cause: string): never => {
    throw new SyntaxError(cannotParse(text, "a quoted string", cause));
  };
  const mark = literal[0];
  if (mark !== '"' && mark !== "'" && mark !== "`") {
    return fail(literal ? "it has no opening quote" : unexpected(literal, 0));
  }
  if (literal.length < 2 || !literal.endsWith(mark)) {
    return fail(
      literal.includes(mark, 1)
        ? "it does not end at a closing quote"
        : "it has no closing quote",
    );
  }
  const body = literal.slice(1, -1);
  if (mark === "`" && body.includes(mark)) fail(unexpected(mark, 0));
  const value = mark === "`"
    ? body.replaceAll("\r", "")
    : unescape(body, mark, fail);
  if (mark === "'" && countRunes(value) !== 1) {
    fail("single quotes must hold exactly one rune");
  }
  return value === body ? piece(text, value, 1) : edit(text, value);
}

type Fail = (cause: string) => never;

function unescape(body: string, mark: string, fail: Fail): string {
  return body.replace(
    ESCAPE,
    (match, bytes?: string, code?: string, letter?: string) => {
      if (bytes !== undefined) return decodeEscapedBytes(bytes, mark, fail);
      if (code !== undefined) {
        const rune = parseInt(code.slice(1), 16);
        if (rune <= MAX_RUNE && !isSurrogate(rune)) {
          return String.fromCodePoint(rune);
        }
        return fail(`${show(match)} is not a Unicode character`);
      }
      if (letter === undefined) {
        return match === mark || match === "\n"
          ? fail(unexpected(match, 0))
          : match;
      }
      if (letter === mark || letter === "\\") return letter;
      if (letter === "") return fail("its closing quote is escaped");
      return CONTROLS[CONTROL_LETTERS.indexOf(letter)] ??
        fail(`invalid escape ${show(match)}`);
    },
  );
}

function decodeEscapedBytes(escapes: string, mark: string, fail: Fail): string {
  const bytes = escapes.slice(1).split("\\").map((digits) =>
    digits[0] === "x" ? parseInt(digits.slice(1), 16) : parseInt(digits, 8)
  );
  if (mark === "'" && bytes.length > 1) {
    fail("single quotes must hold exactly one rune");
  }
  let text = "";
  for (let index = 0; index < bytes.length;) {
    const rune = decodeRune(bytes, index, true);
    if (rune < 0) fail(`the bytes ${show(escapes)} are not UTF-8`);
    text += String.fromCodePoint(rune);
    index += bytesIn(rune);
  }
  return text;
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}
