/**
 * Counts, slices, reverses and truncates text by rune, byte, grapheme and
 * display width. A rune is a code point, as a number. Bytes are UTF-8. A lone
 * surrogate counts as one rune and three bytes.
 *
 * ```ts
 * import { byteLength, graphemeCount, runeCount } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals("👋🏾".length, 4);
 * assertEquals([runeCount("👋🏾"), byteLength("👋🏾"), graphemeCount("👋🏾")], [2, 8, 1]);
 * ```
 *
 * @module
 */

import {
  collectGraphemes,
  countGraphemes,
  splitGraphemes,
} from "unicode-segmenter/grapheme";
import {
  checkChoice,
  checkFunction,
  checkInteger,
  checkIterable,
  checkLimit,
  checkNumber,
  checkRune,
  isRune,
} from "./internal/core/checks.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { isText, unwrap } from "./internal/core/wrapper.ts";
import {
  fitGraphemes,
  POSITIONS,
  truncateText,
  UNITS,
} from "./internal/runes/truncation.ts";
import {
  isAmbiguousWide,
  type WidthOptions,
} from "./internal/runes/width_options.ts";
import { editTo, piece } from "./internal/track/derive.ts";
import { runScript, type Script } from "./internal/track/editor.ts";
import {
  categoriesOf,
  DIGIT,
  LETTER,
  LOWER,
  PUNCT,
  SYMBOL,
  UPPER,
} from "./internal/unicode/categories.ts";
import { nativeByteLength } from "./internal/unicode/native.ts";
import {
  countRunes,
  runesToText,
  seek,
  seekRunes,
  skipRunes,
} from "./internal/unicode/rune_walk.ts";
import { SHORT_TEXT } from "./internal/unicode/text_buffer.ts";
import {
  codePointAt,
  isSpaceUnit,
  isSurrogate,
  REPLACEMENT_RUNE,
  unitsIn,
} from "./internal/unicode/utf16.ts";
import {
  bytesIn,
  concatBytes,
  countBytes,
  decodeRunes,
  encodeUtf8,
} from "./internal/unicode/utf8.ts";
import { textWidth } from "./internal/unicode/width.ts";

export type { WidthOptions };

/**
 * Options for {@linkcode truncate}.
 *
 * @example Usage
 * ```ts
 * import { truncate, type TruncateOptions } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * const options: TruncateOptions = { unit: "byte", ellipsis: "" };
 * assertEquals(truncate("héllo", 3, options), "hé");
 * ```
 */
export interface TruncateOptions extends WidthOptions {
  /** What the limit counts. The default is `"grapheme"`. */
  unit?: "grapheme" | "rune" | "byte" | "utf16" | "width";
  /** What marks the cut. The default is `"…"`. */
  ellipsis?: AnyString;
  /** Where to cut. The default is `"end"`. In the `"middle"`, the start gets an odd unit. */
  position?: "end" | "start" | "middle";
}

/**
 * An immutable sequence of runes, with indexing in constant time. It is plain:
 * it keeps no attachments.
 *
 * Its ranges follow the Go package `stringutil`, not JavaScript. Indices are
 * clamped, a negative `from` counts from the end, and **`to = -1` means through
 * the last item**, so `-2` leaves out one.
 *
 * @example Usage
 * ```ts
 * import { Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * const runes = Runes.from("Hi, 世👍界");
 * assertEquals(runes.length, 7);
 * assertEquals(runes.slice(-3, -1).toString(), "世👍界");
 * assertEquals(runes.splice(0, 2, "Bye").toString(), "Bye, 世👍界");
 * ```
 */
export class Runes implements Iterable<number> {
  readonly #runes: Uint32Array;
  #byteLength: number | undefined;

  private constructor(runes: Uint32Array) {
    if (!(runes instanceof Uint32Array)) {
      throw new TypeError("Cannot construct Runes: use Runes.from()");
    }
    this.#runes = runes;
  }

  /** Makes runes from a text or from code points. */
  static from(source: AnyString | Iterable<number>): Runes {
    return Runes.#from(source, "source");
  }

  /** `name` is the parameter, for the error. */
  static #from(source: AnyString | Iterable<number>, name: string): Runes {
    if (source instanceof Runes) return source;
    if (isText(source)) return new Runes(textToRunes(unwrap(source)));
    const runes = checkIterable(source, name, "code points, or a string");
    return new Runes(Uint32Array.from(runes, (rune) => checkRune(rune)));
  }

  /** The number of runes. */
  get length(): number {
    return this.#runes.length;
  }

  /** The number of UTF-8 bytes. */
  get byteLength(): number {
    return this.#byteLength ??= this.#runes.reduce(
      (sum, rune) => sum + bytesIn(rune),
      0,
    );
  }

  /** The rune at `index`, counted from the end if negative, if there is one. */
  at(index: number): number | undefined {
    return this.#runes.at(checkInteger(index, "index"));
  }

  /** The runes in a range, which is empty if `to` is before `from`. */
  slice(from = 0, to = -1): Runes {
    return new Runes(this.#runes.slice(...goRange(from, to, this.length)));
  }

  /** Replaces the runes in a range; an empty range inserts at `from`. */
  splice(
    from: number,
    to: number,
    insert: AnyString | Iterable<number> = "",
  ): Runes {
    const [start, end] = goRange(from, to, this.length);
    const middle = Runes.#from(insert, "insert").#runes;
    const runes = new Uint32Array(this.length - (end - start) + middle.length);
    runes.set(this.#runes.subarray(0, start));
    runes.set(middle, start);
    runes.set(this.#runes.subarray(end), start + middle.length);
    return new Runes(runes);
  }

  /**
   * The runes in a range of `bytes()`, in time linear in the whole text. A cut
   * rune leaves one U+FFFD for each byte.
   */
  byteSlice(from = 0, to = -1): Runes {
    const range = goRange(from, to, this.byteLength);
    return new Runes(decodeRunes(this.bytes().subarray(...range)));
  }

  /** Replaces a range of `bytes()`. A cut rune leaves one U+FFFD for each byte. */
  byteSplice(
    from: number,
    to: number,
    insert: AnyString | Iterable<number> = "",
  ): Runes {
    const [start, end] = goRange(from, to, this.byteLength);
    const bytes = this.bytes();
    return new Runes(decodeRunes(concatBytes(
      bytes.subarray(0, start),
      Runes.#from(insert, "insert").bytes(),
      bytes.subarray(end),
    )));
  }

  /** These runes, followed by those of `other`. */
  append(other: AnyString | Iterable<number>): Runes {
    return this.splice(this.length, -1, Runes.#from(other, "other"));
  }

  /** The runes in reverse. To keep graphemes whole, use {@linkcode reverse}. */
  reverse(): Runes {
    return new Runes(this.#runes.slice().reverse());
  }

  /** The UTF-8 bytes, with U+FFFD for each lone surrogate. */
  bytes(): Uint8Array<ArrayBuffer> {
    return encodeUtf8(runesToText(
      this.#runes.map((rune) => isSurrogate(rune) ? REPLACEMENT_RUNE : rune),
    ));
  }

  /** An equal `Runes` that is another object. */
  clone(): Runes {
    return new Runes(this.#runes);
  }

  /** Whether `other` has the same runes. */
  equals(other: AnyString | Iterable<number>): boolean {
    const runes = Runes.#from(other, "other").#runes;
    return runes.length === this.length &&
      runes.every((rune, index) => rune === this.#runes[index]);
  }

  /** The number of leading runes that pass `test`. */
  countPrefix(test: (rune: number) => boolean): number {
    checkFunction(test, "test");
    const index = this.#runes.findIndex((rune) => !test(rune));
    return index < 0 ? this.length : index;
  }

  /** The text. */
  toString(): string {
    return runesToText(this.#runes);
  }

  /** Iterates over the code points. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.#runes.values();
  }
}

/**
 * Counts the runes of a text.
 *
 * @example Usage
 * ```ts
 * import { runeCount } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(runeCount("a世👍"), 3);
 * ```
 *
 * @param text The text.
 * @returns The number of code points.
 */
export function runeCount(text: AnyString): number {
  return countRunes(unwrap(text));
}

/**
 * Counts the UTF-8 bytes of a text, without encoding it.
 *
 * @example Usage
 * ```ts
 * import { byteLength } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(byteLength("a世👍"), 8);
 * ```
 *
 * @param text The text.
 * @returns The number of bytes.
 */
export function byteLength(text: AnyString): number {
  const value = unwrap(text);
  return nativeByteLength(value) ?? countBytes(value);
}

/**
 * Counts the graphemes of a text: the characters that a reader sees.
 *
 * @example Usage
 * ```ts
 * import { graphemeCount } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(graphemeCount("🇳🇴e\u0301"), 2);
 * ```
 *
 * @param text The text.
 * @returns The number of extended grapheme clusters.
 */
export function graphemeCount(text: AnyString): number {
  return countGraphemes(unwrap(text));
}

/**
 * Measures a text in terminal columns. Wide East Asian characters and emoji
 * take two. Combining marks and control characters, tabs included, take none.
 * Nor do terminal escapes, such as colours and links.
 *
 * @example Usage
 * ```ts
 * import { displayWidth } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(displayWidth("a世👍e\u0301"), 6);
 * ```
 *
 * @param text The text.
 * @param options The ambiguous width. A number, as `map` passes, is ignored.
 * @returns The number of columns.
 */
export function displayWidth(
  text: AnyString,
  options?: WidthOptions | number,
): number {
  return textWidth(
    unwrap(text),
    options !== undefined && typeof options !== "number" &&
      isAmbiguousWide(options),
  );
}

/**
 * Iterates lazily over the graphemes of a text.
 *
 * @example Usage
 * ```ts
 * import { graphemes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...graphemes("ok👋🏾")], ["o", "k", "👋🏾"]);
 * ```
 *
 * @param text The text.
 * @returns Its graphemes, each with its data and position.
 */
export function graphemes<S extends AnyString>(
  text: S,
): IterableIterator<Derived<S>> {
  return graphemePieces(text, unwrap(text));
}

/**
 * Counts the leading runes of a text that pass a test.
 *
 * @example Usage
 * ```ts
 * import { countPrefix, isLetter } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(countPrefix("世界!", isLetter), 2);
 * ```
 *
 * @param text The text.
 * @param test Gets each rune until it returns `false`.
 * @returns The number of runes.
 */
export function countPrefix(
  text: AnyString,
  test: (rune: number) => boolean,
): number {
  const value = unwrap(text);
  checkFunction(test, "test");
  return countRunes(value.slice(0, skipRunes(value, test, true)));
}

/**
 * Reverses a text by grapheme, so that accents and emoji stay whole.
 *
 * @example Usage
 * ```ts
 * import { reverse } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(reverse("ok👋🏾"), "👋🏾ko");
 * ```
 *
 * @param text The text.
 * @returns The reversed text.
 */
export function reverse<S extends AnyString>(text: S): Derived<S> {
  const value = unwrap(text);
  const script: Script = (out) => {
    const bounds = new Uint32Array(value.length + 1);
    let count = 0;
    for (const { length } of splitGraphemes(value)) {
      bounds[count + 1] = bounds[count++]! + length;
    }
    for (; count > 0; count--) out.keep(bounds[count - 1]!, bounds[count]!);
  };
  const result = value.length > SHORT_TEXT
    ? runScript(value, script)
    : collectGraphemes(value).reverse().join("");
  return editTo(text, result, script, true);
}

/**
 * Slices by rune, with indices as in `String.prototype.slice`. It reads only
 * as far as the indices reach.
 *
 * @example Usage
 * ```ts
 * import { sliceRunes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sliceRunes("a👍b👎", 1, -1), "👍b");
 * ```
 *
 * @param text The text.
 * @param start The first rune; a negative index counts from the end.
 * @param end The rune to stop before; a negative index counts from the end.
 * @returns The piece.
 */
export function sliceRunes<S extends AnyString>(
  text: S,
  start = 0,
  end: number = Infinity,
): Derived<S> {
  return sliceBy(seekRunes, text, start, end);
}

/**
 * Slices by UTF-8 byte, with indices as in `String.prototype.slice`. A rune
 * that the range cuts is left out. It reads only as far as the indices reach.
 *
 * @example Usage
 * ```ts
 * import { sliceBytes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sliceBytes("é日x本", 1, 8), "日x");
 * ```
 *
 * @param text The text.
 * @param start The first byte; a negative index counts from the end.
 * @param end The byte to stop before; a negative index counts from the end.
 * @returns The piece.
 */
export function sliceBytes<S extends AnyString>(
  text: S,
  start = 0,
  end: number = Infinity,
): Derived<S> {
  return sliceBy(seekBytes, text, start, end);
}

/**
 * Slices by grapheme, with indices as in `String.prototype.slice`. Only a
 * negative index makes it read the whole text.
 *
 * @example Usage
 * ```ts
 * import { sliceGraphemes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sliceGraphemes("🇳🇴🇸🇪🇩🇰", 1, 2), "🇸🇪");
 * ```
 *
 * @param text The text.
 * @param start The first grapheme; a negative index counts from the end.
 * @param end The grapheme to stop before; a negative index counts from the end.
 * @returns The piece.
 */
export function sliceGraphemes<S extends AnyString>(
  text: S,
  start = 0,
  end: number = Infinity,
): Derived<S> {
  return sliceBy(seekGraphemes, text, start, end);
}

/**
 * Shortens a text to at most `max`, ellipsis included, and cuts only between
 * graphemes. An ellipsis larger than `max` is left off. By `"width"`, terminal
 * escapes are neither counted nor cut, and all are kept, so that a colour or a link
 * still opens and closes. Those of a dropped start come before the ellipsis, and
 * any other dropped ones after it.
 *
 * @example Usage
 * ```ts
 * import { truncate } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(truncate("northwest", 6), "north…");
 * assertEquals(truncate("src/app/main.ts", 8, { position: "start" }), "…main.ts");
 * assertEquals(truncate("世界世界", 5, { unit: "width" }), "世界…");
 * ```
 *
 * @param text The text.
 * @param max The limit: an integer from 0, or `Infinity`.
 * @param options The unit, the ellipsis, and where to cut.
 * @returns The text, unchanged if it fits.
 */
export function truncate<S extends AnyString>(
  text: S,
  max: number,
  options: TruncateOptions = {},
): Derived<S> {
  unwrap(text);
  checkLimit(max, "max", 0);
  const isWide = isAmbiguousWide(options);
  const { unit = "grapheme", ellipsis = "…", position = "end" } = options;
  const name = checkChoice(unit, "unit", UNITS);
  return truncateText(
    text,
    max,
    name === "width" && isWide ? "wide" : name,
    unwrap(ellipsis, "ellipsis"),
    checkChoice(position, "position", POSITIONS),
  );
}

/**
 * Tells whether a rune is Unicode `White_Space`. Unlike JavaScript's `\s`,
 * that includes U+0085 and leaves out U+FEFF.
 *
 * @example Usage
 * ```ts
 * import { isSpace } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([0x20, 0x3000, 0xfeff].map(isSpace), [true, true, false]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is whitespace.
 */
export function isSpace(rune: number): boolean {
  return isRune(rune) && isSpaceUnit(rune);
}

/**
 * Tells whether a rune is a letter (category L). A combining mark is not.
 *
 * @example Usage
 * ```ts
 * import { isLetter, Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...Runes.from("a世1")].map(isLetter), [true, true, false]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is a letter.
 */
export function isLetter(rune: number): boolean {
  return (classesOf(rune) & LETTER) !== 0;
}

/**
 * Tells whether a rune is a decimal digit of any script (category Nd).
 *
 * @example Usage
 * ```ts
 * import { isDigit, Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...Runes.from("7٤½")].map(isDigit), [true, true, false]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is a digit.
 */
export function isDigit(rune: number): boolean {
  return (classesOf(rune) & DIGIT) !== 0;
}

/**
 * Tells whether a rune is an uppercase letter (category Lu).
 *
 * @example Usage
 * ```ts
 * import { isUpper, Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...Runes.from("Éé")].map(isUpper), [true, false]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is uppercase.
 */
export function isUpper(rune: number): boolean {
  return (classesOf(rune) & UPPER) !== 0;
}

/**
 * Tells whether a rune is a lowercase letter (category Ll).
 *
 * @example Usage
 * ```ts
 * import { isLower, Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...Runes.from("Éé")].map(isLower), [false, true]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is lowercase.
 */
export function isLower(rune: number): boolean {
  return (classesOf(rune) & LOWER) !== 0;
}

/**
 * Tells whether a rune is punctuation (category P). Symbols such as `$` and
 * `+` are not.
 *
 * @example Usage
 * ```ts
 * import { isPunct, Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...Runes.from("!。$")].map(isPunct), [true, true, false]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is punctuation.
 */
export function isPunct(rune: number): boolean {
  return (classesOf(rune) & PUNCT) !== 0;
}

/**
 * Tells whether a rune is a symbol (category S), such as a sign of mathematics
 * or of a currency, or a pictograph. An emoji may also have joiners, variation
 * selectors and digits, which are not symbols: "❤️" is a symbol and a selector.
 *
 * @example Usage
 * ```ts
 * import { isSymbol, Runes } from "@runic/magicstring/runes";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...Runes.from("$👍!")].map(isSymbol), [true, true, false]);
 * ```
 *
 * @param rune A code point.
 * @returns Whether it is a symbol.
 */
export function isSymbol(rune: number): boolean {
  return (classesOf(rune) & SYMBOL) !== 0;
}

function classesOf(rune: number): number {
  return isRune(rune) ? categoriesOf(rune) : 0;
}

function textToRunes(text: string): Uint32Array {
  const runes = new Uint32Array(countRunes(text));
  for (let count = 0, index = 0; index < text.length; count++) {
    index += unitsIn(runes[count] = codePointAt(text, index)!);
  }
  return runes;
}

function goRange(from: number, to: number, length: number): [number, number] {
  checkLimit(from, "from");
  checkLimit(to, "to");
  const start = Math.min(Math.max(from < 0 ? length + from : from, 0), length);
  const end = Math.min(to < 0 ? length + 1 + to : to, length);
  return [start, Math.max(start, end)];
}

function* graphemePieces<S extends AnyString>(
  text: S,
  value: string,
): Generator<Derived<S>> {
  let index = 0;
  for (const grapheme of splitGraphemes(value)) {
    yield piece(text, grapheme, index);
    index += grapheme.length;
  }
}

function sliceBy<S extends AnyString>(
  find: (text: string, amount: number, isStart: boolean) => number,
  text: S,
  start: number,
  end: number,
): Derived<S> {
  const value = unwrap(text);
  const from = find(value, Math.trunc(checkNumber(start, "start")) || 0, true);
  const to = find(value, Math.trunc(checkNumber(end, "end")) || 0, false);
  return piece(text, value.slice(from, to), from);
}

function seekBytes(text: string, count: number, roundUp: boolean): number {
  return seek(text, count, bytesIn, roundUp);
}

function seekGraphemes(text: string, count: number): number {
  return fitGraphemes(
    text,
    count < 0 ? countGraphemes(text) + count : count,
    () => 1,
  );
}
