/**
 * Source maps, in both directions: the map of any edited or joined text, and
 * places for the code that a compiler made, from its map.
 *
 * ```ts
 * import { dedent, locate, sourceMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const script = dedent(locate("    run();", { source: "README.md", line: 9 }));
 * assertEquals(sourceMap(script).sources, ["README.md"]);
 * ```
 *
 * @module
 */

import {
  checkBoolean,
  checkChoice,
  checkOptions,
} from "./internal/core/checks.ts";
import { invalid } from "./internal/core/messages.ts";
import { checkSpelling } from "./internal/core/spelling.ts";
import type {
  AnyString,
  LocatedString,
  MagicString,
} from "./internal/core/types.ts";
import { isText, unwrap } from "./internal/core/wrapper.ts";
import type { LineIndexOptions } from "./internal/position/line_index.ts";
import { newlineOf } from "./internal/source_map/counting.ts";
import { followingMap } from "./internal/source_map/following.ts";
import { parseMap } from "./internal/source_map/parsed_map.ts";
import { mapText } from "./internal/source_map/segments.ts";
import { SourceList } from "./internal/source_map/source_list.ts";
import {
  gatherSources,
  type SourceFinder,
} from "./internal/source_map/sources.ts";
import { editTo } from "./internal/track/derive.ts";

/**
 * A source map of version 3, ready for `JSON.stringify`.
 *
 * @example Usage
 * ```ts
 * import { locate, type SourceMap, sourceMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const map: SourceMap = sourceMap(locate("a"), { file: "out.js" });
 * assertEquals(map, { version: 3, file: "out.js", sources: [""], names: [], mappings: "AAAA" });
 * ```
 */
export interface SourceMap {
  /** The version of the format. */
  version: 3;
  /** The name of the generated file, if one was given. */
  file?: string;
  /** The names of the sources as they were given, and `""` for one without. Two files of one name are listed apart. */
  sources: string[];
  /** With the option `sourcesContent`: the text of each source, or `null` if it is not held whole. */
  sourcesContent?: (string | null)[];
  /** Always empty. */
  names: string[];
  /** The encoded segments. */
  mappings: string;
}

/**
 * Options for {@linkcode sourceMap}.
 *
 * @example Usage
 * ```ts
 * import { locate, sourceMap, type SourceMapOptions } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const options: SourceMapOptions = { sourcesContent: true };
 * assertEquals(sourceMap(locate("a"), options).sourcesContent, ["a"]);
 * ```
 */
export interface SourceMapOptions {
  /** The name of the generated file. */
  file?: AnyString;
  /** Whether to embed each source that is held whole, as after `locate`. */
  sourcesContent?: boolean;
  /**
   * With `"script"`, generated lines also end at U+2028 and U+2029, as engines
   * count them. That is the default if `file` ends in `.js`, `.ts`, `.jsx` or the like.
   */
  newline?: "any" | "script";
}

/**
 * Makes the source map of a text for a named file. The type then says that the
 * map has a `file` and no `null` content, as the package `source-map` demands.
 *
 * @example Usage
 * ```ts
 * import { locate, sourceMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sourceMap(locate("a"), { file: "a.js" }).file.length, 4);
 * ```
 *
 * @param text The generated text.
 * @param options The name of the generated file, and what ends its lines.
 * @returns The map, as a plain object.
 */
export function sourceMap(
  text: AnyString,
  options: SourceMapOptions & { file: AnyString; sourcesContent?: false },
): Omit<SourceMap, "file" | "sourcesContent"> & {
  file: string;
  get sourcesContent(): string[] | undefined;
  set sourcesContent(contents: (string | null)[] | undefined);
};
/**
 * Makes the source map of a text. There is a segment at the start of each line,
 * each word, each other visible character and each seam, so any token maps
 * exactly. Inserted text, and a text without a position, is unmapped.
 *
 * @example Usage
 * ```ts
 * import { concat, locate, sourceMap } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const bundle = concat([locate("a", { source: "a.js" }), locate("b", { source: "b.js" })], "\n");
 * assertEquals(sourceMap(bundle).mappings, "AAAA,C;ACAA");
 * ```
 *
 * @param text The generated text.
 * @param options The name of the generated file, whether to embed the sources,
 * and what ends a line.
 * @returns The map, as a plain object.
 */
export function sourceMap(
  text: AnyString,
  options?: SourceMapOptions,
): SourceMap;
export function sourceMap(
  text: AnyString,
  options: SourceMapOptions = {},
): SourceMap {
  unwrap(text);
  const { file, sourcesContent = false, newline } = checkOptions(options);
  checkSpelling(options, {
    file: "string",
    sourcesContent: "boolean",
    newline: "string",
  });
  const name = file === undefined ? {} : { file: unwrap(file, "file") };
  checkBoolean(sourcesContent, "sourcesContent");
  const breaks = newline === undefined
    ? newlineOf(name.file ?? "")
    : checkChoice(newline, "newline", ["any", "script"]);
  const sources = new SourceList();
  const mappings = mapText(text, sources, breaks === "script");
  return {
    version: 3,
    ...name,
    sources: sources.names,
    ...sourcesContent && { sourcesContent: sources.contents() },
    names: [],
    mappings,
  };
}

/**
 * Gives a tool's output the data and places of its input, by the source map that
 * the tool wrote. If the input was itself cut from a file, the places are in that
 * file, and `sourceMap` of the result is the composed map.
 *
 * From each segment, text is copied as far as whole tokens equal the source's.
 * The rest stands for the source's token there, as a shortened name does for the
 * long one. Text that is unmapped, or mapped outside the source, is inserted.
 * A map that is malformed in a way that could give a wrong place is an error that
 * names the cause. `names` and `ignoreList` are not read.
 *
 * @example Usage
 * ```ts
 * import { fromSourceMap, locate, slice, spanOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const input = locate("let total;", { source: "guide.md", line: 9 });
 * const map = { version: 3, sources: ["in.js"], mappings: "AAAA,IAAI,CAAK" };
 * const { start, end } = spanOf(slice(fromSourceMap("let t;", map, input), 4, 5));
 * assertEquals([start.line, start.column, end.column], [9, 5, 10]);
 * ```
 *
 * @param code The tool's output.
 * @param map Its map, as an object or as JSON. It may be an index map.
 * @param source The text that the tool was given. One without a position is
 * located under its name in the map, after any `sourceRoot`.
 * @param options `newline` says what ends a line, as for `LineIndex`. It matters
 * only for a text with a lone CR, U+2028 or U+2029. By default it is the way
 * in which the map's segments fit the texts best. With `"script"`, a source is still
 * counted as by `"any"` where that fits better, since `sourceMap` writes so.
 * @returns `code`, with places.
 */
export function fromSourceMap<T = undefined>(
  code: AnyString,
  map: object | string,
  source: string | MagicString<T>,
  options?: Pick<LineIndexOptions, "newline">,
): LocatedString<T>;
/**
 * The same for a map of several sources, or one that has `sourcesContent`.
 *
 * @example Usage
 * ```ts
 * import { fromSourceMap, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const map = { version: 3, sources: ["a.ts"], sourcesContent: ["\nrun()"], mappings: "AACA" };
 * assertEquals(positionOf(fromSourceMap("run()", map))?.line, 2);
 * ```
 *
 * @param code The tool's output.
 * @param map Its map, as an object or as JSON. It may be an index map.
 * @param source Gives the text for a name in the map's `sources`. Where it gives
 * none, it is asked for that name after the `sourceRoot`. Failing that, or if it
 * is left out, the map's `sourcesContent` is used.
 * @param options What ends a line, as above.
 * @returns `code`, which is plain if none of it maps to a known source.
 */
export function fromSourceMap(
  code: AnyString,
  map: object | string,
  source?: AnyString | ((name: string) => AnyString | null | undefined),
  options?: Pick<LineIndexOptions, "newline">,
): AnyString;
export function fromSourceMap(
  code: AnyString,
  map: object | string,
  source?: AnyString | SourceFinder,
  options: Pick<LineIndexOptions, "newline"> = {},
): AnyString {
  const value = unwrap(code, "code");
  if (source !== undefined && typeof source !== "function" && !isText(source)) {
    throw new TypeError(invalid("source", "a string or a function", source));
  }
  const { newline } = checkOptions(options);
  checkSpelling(options, { newline: "string" });
  const breaks = newline === undefined
    ? undefined
    : checkChoice(newline, "newline", ["any", "lf", "script"]);
  const parsed = parseMap(map);
  const { whole, sources } = gatherSources(parsed, source);
  return editTo(
    whole,
    value,
    followingMap(value, breaks, parsed, sources),
    true,
  );
}
