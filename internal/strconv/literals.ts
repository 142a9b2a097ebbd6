/** Reads Go's string and rune literals. */

import { show } from "../core/messages.ts";
import type { AnyString, Derived } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import {
  cannotParse,
  type Refusal,
  unexpected,
} from "../report/parse_error.ts";
import { edit, piece } from "../track/derive.ts";
import { editMatches, type Editor } from "../track/editor.ts";
import { countRunes } from "../unicode/rune_walk.ts";
import { isSurrogate, MAX_RUNE } from "../unicode/utf16.ts";
import { bytesIn, decodeRune } from "../unicode/utf8.ts";
import { CONTROL_LETTERS, CONTROLS } from "./escapes.ts";

// Up to four bytes are matched together, because they may spell one rune.
const ESCAPE =
  /((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2}){1,4})|\\(u[\da-fA-F]{4}|U[\da-fA-F]{8})|\\([xuU\d][\da-fA-F]{0,7}|.?)|["'\n]/gsu;
const BYTE_LENGTH = 4;
/** As many escaped bytes as a message can show. */
const BYTE_RUN = /(?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2}){1,16}/y;
const ONE_RUNE = "single quotes must hold exactly one rune";

/** Throws for a range of the literal's body, or without one for the whole literal. */
type Fail = (cause: string, start?: number, end?: number) => never;

export function parseLiteral<S extends AnyString>(text: S): Derived<S> {
  try {
    return readLiteral(text, unwrap(text));
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    throw cannotParse(SyntaxError, text, "a quoted string", thrown as Refusal);
  }
}

/** It throws a bare refusal, as an error made down here would pin the text. */
const fail: Fail = (cause, start, end) => {
  throw start === undefined
    ? { cause }
    : { cause, start: start + 1, end: end! + 1 };
};

function readLiteral<S extends AnyString>(
  text: S,
  literal: string,
): Derived<S> {
  const mark = literal[0];
  if (mark !== '"' && mark !== "'" && mark !== "`") {
    return fail(
      literal ? "it has no opening quote" : unexpected(literal, 0).cause,
    );
  }
  if (literal.length < 2 || !literal.endsWith(mark)) {
    return fail(
      literal.includes(mark, 1)
        ? "it does not end at a closing quote"
        : "it has no closing quote",
    );
  }
  const body = literal.slice(1, -1);
  const value = edit(piece(text, body, 1), (out) => {
    if (mark !== "`") return unescape(out, body, mark);
    editMatches(out, body, /[`\r]/g, ([char], start, end) => {
      if (char === mark) fail(unexpected(body, start).cause, start, end);
      out.replace(start, end, "");
    });
  });
  if (mark === "'" && countRunes(value.valueOf()) !== 1) fail(ONE_RUNE);
  return value as Derived<S>;
}

function unescape(out: Editor, body: string, mark: string): void {
  /** Where the latest run of escaped bytes starts, and how far it is read. */
  let run = 0;
  let runEnd = -1;
  editMatches(out, body, ESCAPE, ([match, bytes, code, letter], start, end) => {
    if (bytes === undefined) {
      const char = unescapeOne(
        match,
        code,
        letter,
        mark,
        (cause) => fail(cause, start, end),
      );
      return out.replace(start, end, char);
    }
    if (start !== runEnd) run = start;
    const values = bytes.slice(1).split("\\").map((digits) =>
      digits[0] === "x" ? parseInt(digits.slice(1), 16) : parseInt(digits, 8)
    );
    if (mark === "'" && values.length > 1) fail(ONE_RUNE);
    const rune = decodeRune(values, 0, true);
    if (rune < 0) {
      BYTE_RUN.lastIndex = run;
      fail(
        `the bytes ${show(BYTE_RUN.exec(body)![0])} are not UTF-8`,
        start,
        start + BYTE_LENGTH,
      );
    }
    runEnd = start + BYTE_LENGTH * bytesIn(rune);
    out.replace(start, runEnd, String.fromCodePoint(rune));
  });
}

function unescapeOne(
  match: string,
  code: string | undefined,
  letter: string | undefined,
  mark: string,
  fail: Fail,
): string {
  if (code !== undefined) {
    const rune = parseInt(code.slice(1), 16);
    if (rune <= MAX_RUNE && !isSurrogate(rune)) {
      return String.fromCodePoint(rune);
    }
    return fail(`${show(match)} is not a Unicode character`);
  }
  if (letter === undefined) {
    return match === mark || match === "\n"
      ? fail(unexpected(match, 0).cause)
      : match;
  }
  if (letter === mark || letter === "\\") return letter;
  if (letter === "") return fail("its closing quote is escaped");
  return CONTROLS[CONTROL_LETTERS.indexOf(letter)] ??
    fail(`invalid escape ${show(match)}`);
}
