/** The error for a mistake in JSON. */

import { showRune } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { type Excerpt, REPORT_VERSION } from "../report/diagnostic.ts";
import { excerptOfText } from "../report/excerpt.ts";
import {
  diagnosticAt,
  placeAt,
  withDiagnostic,
} from "../report/parse_error.ts";
import { codePointAt } from "../unicode/utf16.ts";
import type { JsonMistake } from "./grammar.ts";

export function jsonError(
  text: AnyString,
  { at, expected, openedAt, help }: JsonMistake,
): SyntaxError {
  const rune = codePointAt(text.valueOf(), at);
  const char = rune === undefined ? "" : String.fromCodePoint(rune);
  const message = `Cannot parse the JSON: expected ${expected}, found ${
    char ? showRune(char) : "the end of the text"
  }`;
  // The end has no character to point at, but it has a place.
  const excerpt = char
    ? diagnosticAt(text, message, at, at + char.length).excerpts![0] as Excerpt
    : excerptOfText(text, 0, at, at);
  const opener = openedAt === undefined
    ? []
    : [excerptOfText(text, 0, openedAt, openedAt + 1)];
  const placed = ({ isAlone, span }: Excerpt) => isAlone ? {} : { span };
  const { start } = excerpt.span;
  return withDiagnostic(
    new SyntaxError(
      excerpt.isAlone
        ? `${message}, at line ${start.line}, column ${start.column}`
        : placeAt(start) + message,
    ),
    {
      version: REPORT_VERSION,
      severity: "error",
      message,
      ...placed(excerpt),
      ...help && { help },
      related: opener.map((each) => ({
        message: "this is not closed",
        ...placed(each),
      })),
      excerpts: [excerpt, ...opener],
    },
  );
}
