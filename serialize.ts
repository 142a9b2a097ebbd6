/**
 * Takes a text, with its data and places, to a worker or into a store.
 *
 * ```ts
 * import { dedent, deserialize, locate, positionOf, serialize } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const message = structuredClone(serialize(dedent(locate("  a\n  b"))));
 * assertEquals(positionOf(deserialize(message), 2), { line: 2, column: 3, offset: 6 });
 * ```
 *
 * @module
 */

import { checkBoolean, checkOptionsOrIndex } from "./internal/core/checks.ts";
import { checkSpelling } from "./internal/core/spelling.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { checkStoredText } from "./internal/serialize/check.ts";
import { restoreText } from "./internal/serialize/read.ts";
import { storeText } from "./internal/serialize/write.ts";

/**
 * A text as plain data, which survives JSON and `structuredClone`. It is opaque
 * but for the properties here, and none of it may be changed.
 *
 * @example Usage
 * ```ts
 * import { deserialize, locate, type LocatedString, positionOf, serialize, type SerializedText } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const json = JSON.stringify(serialize(locate("a", { line: 3 })));
 * const stored: SerializedText<LocatedString> = JSON.parse(json);
 * assertEquals([stored.text, positionOf(deserialize(stored)).line], ["a", 3]);
 * ```
 *
 * @typeParam S The type of the text.
 */
export interface SerializedText<S extends AnyString = AnyString> {
  /** The version of the format. Later releases go on reading it. */
  readonly version: number;
  /** The bare text. */
  readonly text: string;
  /** Exists in types only. */
  readonly "~type"?: S;
}

/**
 * Turns a text into plain data, whose size follows the text and its edits, not
 * its source. The data of the text and of its parts travels as it is, so it must
 * survive the journey too. Keys do not travel.
 *
 * The result has up to 128 units of the source around each place, for code
 * frames. With `excerpts: false` it has none of the source's text: places stay
 * exact, and a report shows no lines. Use that for a redacted text.
 *
 * @example Usage
 * ```ts
 * import { locate, replaceAll, serialize } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const masked = replaceAll(locate("pin=secret"), "secret", "***");
 * assertEquals(JSON.stringify(serialize(masked, { excerpts: false })).includes("secret"), false);
 * ```
 *
 * @param text The text.
 * @param options Whether to keep `excerpts` of the source. A number, as `map` passes, is ignored.
 * @returns The plain data.
 */
export function serialize<S extends AnyString>(
  text: S,
  options: { excerpts?: boolean } | number = {},
): SerializedText<Derived<S>> {
  unwrap(text);
  const { excerpts = true } = checkOptionsOrIndex(options);
  checkSpelling(options, { excerpts: "boolean" });
  return storeText(text, checkBoolean(excerpts, "excerpts"));
}

/**
 * Makes the text again, with its data, its parts and the places of every slice.
 * Malformed or changed data is a `TypeError`, and an unknown version a
 * `RangeError`. The attached data itself is not checked.
 *
 * @example Usage
 * ```ts
 * import { attach, deserialize, read, serialize } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(read(deserialize(serialize(attach("a", { id: 7 })))).id, 7);
 * ```
 *
 * @param stored The result of {@linkcode serialize}.
 * @returns The text, which is plain if the original was.
 */
export function deserialize<S extends AnyString = AnyString>(
  stored: SerializedText<S>,
): S {
  return restoreText(checkStoredText(stored)) as S;
}
