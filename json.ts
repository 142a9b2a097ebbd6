/**
 * Parses JSON, and tells where any value or key of it is written.
 *
 * ```ts
 * import { formatPosition, locate, parseJson, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const config = parseJson(locate('{\n  "port": "80"\n}', { source: "app.json" }));
 * assertEquals(formatPosition(positionOf(config.at("/port"))), "app.json:2:11");
 * ```
 *
 * @module
 */

import { checkBoolean, checkOptionsOrIndex } from "./internal/core/checks.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { jsonError } from "./internal/json/error.ts";
import { type JsonOutline, outlineJson } from "./internal/json/outline.ts";
import { type JsonPath, PathFinder } from "./internal/json/paths.ts";
import { editTo, piece } from "./internal/track/derive.ts";
import {
  editMatches,
  type Editor,
  runScript,
} from "./internal/track/editor.ts";

export type { JsonPath };

/**
 * A JSON value, and the ways to the pieces of text that spell it. A repeated key
 * means its last use, as in `JSON.parse`.
 *
 * @example Usage
 * ```ts
 * import { type ParsedJson, parseJson } from "@runic/magicstring/json";
 * import { assertEquals } from "@std/assert";
 *
 * const { at, keyAt, stringAt }: ParsedJson = parseJson('{"a": "\\u00e9"}');
 * assertEquals([at("/a"), keyAt("/a"), stringAt("/a")], ['"\\u00e9"', '"a"', "é"]);
 * ```
 *
 * @typeParam S The type of the pieces.
 */
export interface ParsedJson<S extends AnyString = string> {
  /** What `JSON.parse` gives. */
  readonly value: unknown;
  /** The piece that spells a value. A path that is missing gives its nearest ancestor. */
  at(path: JsonPath): S;
  /** The key of a value, with its quotes. Where there is none, it is as `at`. */
  keyAt(path: JsonPath): S;
  /** The decoded content of a string, with exact places, or `undefined` for anything else. */
  stringAt(path: JsonPath): S | undefined;
}

/**
 * Parses what `JSON.parse` does, after any byte order mark. It uses the native
 * parser, and looks for places only when one is asked for.
 *
 * A mistake is a `SyntaxError` that says what was expected. Its diagnostic (see
 * `diagnosticOf`) is at the offending character, with an unclosed bracket as a
 * related place.
 *
 * @example Usage
 * ```ts
 * import { parseJson } from "@runic/magicstring/json";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseJson("[1, 2,] // Two items.", { comments: true }).value, [1, 2]);
 * assertThrows(() => parseJson("[1 2]"), SyntaxError, 'expected "," or "]", found "2"');
 * ```
 *
 * @param text The JSON.
 * @param options `comments` allows the comments and trailing commas of JSONC. A
 * number, as `map` passes, is ignored.
 * @returns The value, and the ways to its places.
 */
export function parseJson<S extends AnyString>(
  text: S,
  options: { comments?: boolean } | number = {},
): ParsedJson<Derived<S>> {
  const json = unwrap(text);
  const { comments = false } = checkOptionsOrIndex(options);
  checkBoolean(comments, "comments");
  let value: unknown;
  let outline: JsonOutline | undefined;
  try {
    value = JSON.parse(withoutMark(json));
  } catch {
    const found = outlineJson(json, comments);
    if ("expected" in found) throw jsonError(text, found);
    value = JSON.parse(withoutMark(withoutExtras(json, outline = found)));
  }
  return parsedJson(text, value, outline);
}

function withoutMark(json: string): string {
  return json.charCodeAt(0) === 0xfeff ? json.slice(1) : json;
}

function withoutExtras(json: string, { extras }: JsonOutline): string {
  return runScript(json, (out) => {
    for (const [start, end] of extras.sort((a, b) => a[0] - b[0])) {
      out.keepTo(start);
      out.replace(start, end, "");
    }
    out.keepTo(json.length);
  });
}

/** An escape, or the two of one rune. */
const ESCAPE = /\\ud[89ab]..\\ud[c-f]..|\\u....|\\./gi;

function parsedJson<S extends AnyString>(
  text: S,
  value: unknown,
  outline: JsonOutline | undefined,
): ParsedJson<Derived<S>> {
  let known: PathFinder | undefined;
  const finder = () =>
    known ??= new PathFinder(
      text.valueOf(),
      outline ??= outlineJson(text.valueOf(), false) as JsonOutline,
    );
  const cut = (start: number, end: number) =>
    piece(text, text.valueOf().slice(start, end), start);
  const at = (path: JsonPath) => {
    const { value } = finder().find(path);
    return cut(outline!.starts[value]!, outline!.ends[value]!);
  };
  return {
    value,
    at,
    keyAt(path) {
      const { value, isExact } = finder().find(path);
      const start = outline!.keyStarts[value]!;
      return isExact && start >= 0
        ? cut(start, outline!.keyEnds[value]!)
        : at(path);
    },
    stringAt(path) {
      const { value, isExact } = finder().find(path);
      const start = outline!.starts[value]!;
      if (!isExact || text.valueOf()[start] !== '"') return undefined;
      const body = cut(start + 1, outline!.ends[value]! - 1);
      return editTo(body, JSON.parse(`"${body}"`), unescaping);
    },
  };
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
