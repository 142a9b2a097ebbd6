/** The types of texts and positions. The public modules re-export them. */

/**
 * A `String` wrapper object that carries data of type `T`. It is not a
 * `string`: compare it with {@linkcode equals}, and give other libraries the
 * result of {@linkcode detach}.
 *
 * @example Usage
 * ```ts
 * import { attach, type MagicString, read } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const name: MagicString<number> = attach("Ada", 1815);
 * assertEquals(`${name} was born in ${read(name)}`, "Ada was born in 1815");
 * ```
 *
 * @typeParam T The type of the attached data.
 */
export interface MagicString<T = unknown> extends String {
  /** Exists in types only. Use {@linkcode read} to get the data. */
  readonly "~data": T;
}

/**
 * A magic string that is known to have a source position, so `positionOf`
 * gives one for certain. `locate` and the scanners make them.
 *
 * @example Usage
 * ```ts
 * import { locate, type LocatedString, positionOf, slice } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const text: LocatedString = locate("one\ntwo");
 * assertEquals(positionOf(slice(text, 4)).line, 2);
 * ```
 *
 * @typeParam T The type of the attached data.
 */
export interface LocatedString<T = unknown> extends MagicString<T> {
  /** Exists in types only. Use `positionOf` to get the position. */
  readonly "~located": true;
}

/**
 * A plain or a magic string: what every text parameter takes.
 *
 * @example Usage
 * ```ts
 * import { type AnyString, attach, detach } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * const texts: AnyString[] = ["a", attach("b", 1)];
 * assertEquals(texts.map(detach), ["a", "b"]);
 * ```
 */
export type AnyString = string | MagicString;

/**
 * The type of text derived from an `S`: `string` for a plain string, and the
 * same kind of magic string for a magic one.
 *
 * @example Usage
 * ```ts
 * import { type AnyString, attach, type Derived, read, slice } from "@runic/magicstring/magic";
 * import { assertEquals } from "@std/assert";
 *
 * function initial<S extends AnyString>(name: S): Derived<S> {
 *   return slice(name, 0, 1);
 * }
 * assertEquals(initial("Ada"), "A");
 * assertEquals(read(initial(attach("Ada", 1815))), 1815);
 * ```
 *
 * @typeParam S The type of the original text.
 */
export type Derived<S extends AnyString> =
  // As `S extends string ? string : S`, but generic code can chain calls.
  | S
  | ([S] extends [MagicString] ? never : string);

/**
 * A place in a source, in UTF-16 units of the decoded text, as editors count.
 *
 * @example Usage
 * ```ts
 * import { locate, type Position, positionOf } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * const position: Position = positionOf(locate("a\nbc"), 3);
 * assertEquals(position, { line: 2, column: 2, offset: 3 });
 * ```
 */
export interface Position {
  /** The name of the source, such as a path or a URL. */
  readonly source?: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** The distance from the start of the source, from 0. */
  readonly offset: number;
}

/**
 * A range of a source.
 *
 * @example Usage
 * ```ts
 * import { locate, type Span, spanOf } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * const span: Span = spanOf(locate("a\nbc"));
 * assertEquals(span.end, { line: 2, column: 3, offset: 4 });
 * ```
 */
export interface Span {
  /** Where the first unit starts. */
  readonly start: Position;
  /** Where the last unit ends, so it is exclusive. */
  readonly end: Position;
}
