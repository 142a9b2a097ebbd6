/**
 * Source maps, from any edited or joined text back to its sources.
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

import { checkOptions } from "./internal/core/checks.ts";
import type { AnyString } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { mapText } from "./internal/source_map/segments.ts";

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
  /** The names of the sources as they were given, and `""` for one without. */
  sources: string[];
  /** Never set here. Add the text of each source, if its consumer cannot load it. */
  sourcesContent?: (string | null)[];
  /** Always empty. */
  names: string[];
  /** The encoded segments. */
  mappings: string;
}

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
 * @param options `file` is the name of the generated file. If that is
 * JavaScript, its lines end at U+2028 and U+2029 too, as engines count them.
 * @returns The map, as a plain object.
 */
export function sourceMap(
  text: AnyString,
  options: { file?: AnyString } = {},
): SourceMap {
  unwrap(text);
  const { file } = checkOptions(options);
  const name = file === undefined ? {} : { file: unwrap(file, "file") };
  const sources = new Map<string, number>();
  const mappings = mapText(text, sources, /\.[cm]?js$/.test(name.file ?? ""));
  return {
    version: 3,
    ...name,
    sources: [...sources.keys()],
    names: [],
    mappings,
  };
}
