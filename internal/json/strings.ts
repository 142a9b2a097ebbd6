/** Decodes the strings of a JSON text, with their places. */

import type { AnyString, Derived } from "../core/types.ts";
import { editTo, piece } from "../track/derive.ts";
import { editMatches, type Editor } from "../track/editor.ts";
import { endOfString, skipSpace } from "./tokens.ts";

const COLON = 0x3a;
/** An escape, or the two of one rune. */
const ESCAPE = /\\ud[89ab]..\\ud[c-f]..|\\u....|\\./gi;

/** The content of each string. `json` is the plain JSON of `text`. */
export function* stringsOf<S extends AnyString>(
  text: S,
  json: string,
  withKeys: boolean,
): Generator<Derived<S>, undefined> {
  for (let start = json.indexOf('"'); start !== -1;) {
    const end = endOfString(json, start);
    if (withKeys || json.charCodeAt(skipSpace(json, end)) !== COLON) {
      yield contentOf(text, json, start, end);
    }
    start = json.indexOf('"', end);
  }
}

/** The content of the string from `start` to `end`, which take in its quotes. */
export function contentOf<S extends AnyString>(
  text: S,
  json: string,
  start: number,
  end: number,
): Derived<S> {
  const written = json.slice(start + 1, end - 1);
  const body = piece(text, written, start + 1);
  return written.includes("\\")
    ? editTo(body, JSON.parse(json.slice(start, end)), unescaping)
    : body;
}

function unescaping(out: Editor): void {
  editMatches(
    out,
    out.old,
    ESCAPE,
    ([escape], start, end) =>
      out.replace(start, end, JSON.parse(`"${escape}"`)),
  );
}
