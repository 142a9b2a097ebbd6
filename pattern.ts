/**
 * Regular expressions whose results keep data and places. No function here
 * reads or changes a pattern's `lastIndex`, and neither `g` nor `d` is needed.
 * The engine is the platform's, so nothing guards against a pattern that
 * backtracks.
 *
 * ```ts
 * import { locate, match, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const found = match(locate("GET /a took=12ms"), /took=(?<time>\d+)/)!;
 * assertEquals(positionOf(found.groups.time!).column, 13);
 * ```
 *
 * @module
 */

import { checkInteger } from "./internal/core/checks.ts";
import { invalid } from "./internal/core/messages.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import {
  dataOf,
  isMagicText,
  isText,
  keyedOf,
  unwrap,
} from "./internal/core/wrapper.ts";
import {
  compile,
  type Compiled,
  forEachMatch,
} from "./internal/pattern/compiled.ts";
import { deriveMatch } from "./internal/pattern/groups.ts";
import { templateScript } from "./internal/pattern/template.ts";
import { edit, editTo, piece } from "./internal/track/derive.ts";
import { ingredientOf } from "./internal/track/ingredient.ts";
import { trackOf } from "./internal/track/track.ts";
import { splitsPair } from "./internal/unicode/utf16.ts";

/**
 * A match and its groups, as from `exec`. A group that took no part is
 * `undefined`.
 *
 * @example Usage
 * ```ts
 * import { type Match, match } from "@runic/magicstring/pattern";
 * import { assertEquals } from "@std/assert";
 *
 * const found: Match = match("a=1", /(?<sign>-)?(\d)/)!;
 * assertEquals([found.index, found.groups.sign, found[2]], [2, undefined, "1"]);
 * ```
 *
 * @typeParam S The type of the texts.
 */
export interface Match<S extends AnyString = string>
  extends Array<S | undefined> {
  /** The whole match. */
  0: S;
  /** Where it starts in the text that was searched. */
  index: number;
  /** The named groups. It is an object even if there are none. */
  groups: Readonly<Record<string, S | undefined>>;
}

/**
 * Finds the first match from an index, or with the `y` flag at that index.
 *
 * @example Usage
 * ```ts
 * import { locate, match, spanOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const [, key, value] = match(locate("7 = 7"), /(\w+) = (\w+)/)!;
 * assertEquals([spanOf(key!).start.offset, spanOf(value!).start.offset], [0, 4]);
 * ```
 *
 * @param text The text.
 * @param pattern The pattern.
 * @param start The index to start at. Past the end there is no match.
 * @returns The match, or `null`.
 */
export function match<S extends AnyString>(
  text: S,
  pattern: RegExp,
  start = 0,
): Match<Derived<S>> | null {
  const value = unwrap(text);
  const compiled = compile(pattern, "index() or cut()");
  const regex = compiled.global;
  regex.lastIndex = start === 0 ? 0 : checkInteger(start, "start", 0);
  const found = regex.exec(value);
  return found &&
    deriveMatch(text, value, compiled, found) as Match<Derived<S>>;
}

/**
 * Finds every match, each only when it is asked for. It steps past an empty
 * match as the native `matchAll` does.
 *
 * @example Usage
 * ```ts
 * import { locate, matchAll, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const numbers = [...matchAll(locate("a1\nb22"), /\d+/)];
 * assertEquals(numbers.map(([digits]) => positionOf(digits).line), [1, 2]);
 * ```
 *
 * @param text The text.
 * @param pattern The pattern.
 * @returns The matches, to iterate over once.
 */
export function matchAll<S extends AnyString>(
  text: S,
  pattern: RegExp,
): IterableIterator<Match<Derived<S>>> {
  return matchLazily(
    text,
    unwrap(text),
    compile(pattern, "index() or count()"),
  );
}

/**
 * Replaces every match. A text is a native template, with `$1`, `$<name>`,
 * `$&`, `$$` and the rest: what it copies keeps its own place, and its literal
 * text stands for the match. A function gets the match and returns literal
 * text. If `text` is magic, a magic result keeps its data, as a part (see
 * `parts`), and a located one its places. Any other result stands for the match,
 * or is a copy if it has the same text.
 *
 * @example Usage
 * ```ts
 * import { locate, positionOf, replaceMatches } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const name = replaceMatches(locate("Lovelace, Ada"), /(\w+), (\w+)/, "$2 $1");
 * assertEquals([`${name}`, positionOf(name).column], ["Ada Lovelace", 11]);
 * assertEquals(replaceMatches("a1", /\d/, ([digit]) => `<${digit}>`), "a<1>");
 * ```
 *
 * @param text The text.
 * @param pattern The pattern.
 * @param replacement A template, or a function that runs once for each match.
 * @returns The new text.
 */
export function replaceMatches<S extends AnyString>(
  text: S,
  pattern: RegExp,
  replacement: AnyString | ((match: Match<Derived<S>>) => AnyString),
): Derived<S> {
  const value = unwrap(text);
  const compiled = compile(pattern, "replaceAll()");
  if (typeof replacement === "function") {
    return replaceByCalls(text, value, compiled, replacement);
  }
  if (!isText(replacement)) {
    throw new TypeError(
      invalid("replacement", "a string or a function", replacement),
    );
  }
  const template = replacement.valueOf();
  compiled.global.lastIndex = 0;
  const result = value.replace(compiled.global, template);
  if (typeof text === "string") return result as Derived<S>;
  const moves = template.includes("$");
  return editTo(text, result, templateScript(compiled, value, template), moves);
}

/**
 * Splits a text at each match, as the native `split` does: the groups of each
 * match come between the pieces, and one that took no part is `undefined`,
 * though the type, like the native one, does not say so.
 *
 * @example Usage
 * ```ts
 * import { splitOn } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(splitOn("a ,  b,c", /[ ,]+/), ["a", "b", "c"]);
 * assertEquals(splitOn("1+2", /([-+])/), ["1", "+", "2"]);
 * ```
 *
 * @param text The text.
 * @param pattern The pattern.
 * @returns The pieces.
 */
export function splitOn<S extends AnyString>(
  text: S,
  pattern: RegExp,
): Derived<S>[] {
  const value = unwrap(text);
  const compiled = compile(pattern, "split()");
  if (!isMagicText(text) || value === "") {
    const pieces = value.split(compiled.global);
    return (isMagicText(text)
      ? pieces.map((empty) => piece(text, empty, 0))
      : pieces) as Derived<S>[];
  }
  const pieces: Derived<S>[] = [];
  let last = 0;
  forEachMatch(compiled, compiled.searching, value, (found, start, end) => {
    if (
      end === last || start === value.length ||
      (splitsPair(value, start) && splitKeepsPairs(compiled))
    ) return;
    pieces.push(piece(text, value.slice(last, start), last));
    last = end;
    if (found.length > 1) {
      pieces.push(
        ...(deriveMatch(text, value, compiled, found) as Derived<S>[]).slice(1),
      );
    }
  });
  pieces.push(piece(text, value.slice(last), last));
  return pieces;
}

function* matchLazily<S extends AnyString>(
  text: S,
  value: string,
  compiled: Compiled,
): Generator<Match<Derived<S>>> {
  const regex = compiled.global;
  for (let from = 0;;) {
    regex.lastIndex = from;
    const found = regex.exec(value);
    if (found === null) return;
    from = compiled.nextIndex(value, found);
    yield deriveMatch(text, value, compiled, found) as Match<Derived<S>>;
  }
}

function replaceByCalls<S extends AnyString>(
  text: S,
  value: string,
  compiled: Compiled,
  replacement: (match: Match<Derived<S>>) => AnyString,
): Derived<S> {
  return edit(text, (out) => {
    forEachMatch(compiled, compiled.global, value, (found, start, end) => {
      const result = replacement(
        deriveMatch(text, value, compiled, found) as Match<Derived<S>>,
      );
      const literal = unwrap(result, "replacement()");
      out.keepTo(start);
      if (isMagicText(text) && bringsItsOwn(result, text)) {
        out.graft(start, end, literal, ingredientOf(result));
      } else out.replace(start, end, literal);
    });
    out.keepTo(value.length);
  });
}

/** Whether a replacement has places, parts or data that `text` would not give it. */
function bringsItsOwn(result: AnyString, text: AnyString): boolean {
  return isMagicText(result) &&
    (trackOf(result) !== undefined || trackOf(text)?.verbatim === false ||
      dataOf(result) !== dataOf(text) || keyedOf(result) !== keyedOf(text));
}

/**
 * V8 can find an empty match inside a pair, but only its quick `split` looks for
 * one there. It gives that up with `y`, and for good once any code has set the
 * `constructor` of a RegExp. So it is asked each time.
 */
function splitKeepsPairs({ isUnicode, global }: Compiled): boolean {
  return isUnicode &&
    (global.sticky || "a\u{1f44d}".split(/(?<!a)/u).length === 1);
}
