/**
 * Writes changes back into the file that a text was cut from.
 *
 * ```ts
 * import { applyEdits, editsFor, locate, replaceMatches } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const file = locate("> if (a) b();\r\n");
 * const code = replaceMatches(file, /^> ?/m, "");
 * const fixed = applyEdits(file, editsFor(code, "if (a)\n  b();\n"));
 * assertEquals(`${fixed}`, "> if (a)\r\n>   b();\r\n");
 * ```
 *
 * @module
 */

import {
  checkBytes,
  checkChoice,
  checkOptions,
} from "./internal/core/checks.ts";
import { invalid } from "./internal/core/messages.ts";
import type { AnyString, Derived, Span } from "./internal/core/types.ts";
import { isText, unwrap } from "./internal/core/wrapper.ts";
import { type LspDiagnostic, lspRangeOf } from "./internal/diagnostic/lsp.ts";
import {
  applySplices,
  cannotApply,
  OVERLAPS,
  resolveOverlaps,
  splicesIn,
} from "./internal/edits/apply.ts";
import { spliceBytes } from "./internal/edits/bytes.ts";
import { findChanges, readChanges } from "./internal/edits/change.ts";
import { writeBack } from "./internal/edits/write_back.ts";
import { loadCodec } from "./internal/encoding/load.ts";
import { checkEdits, type Edit, showPosition } from "./internal/report/edit.ts";
import { findMark } from "./internal/scanner/sniff.ts";
import { alignmentOf } from "./internal/track/look_up.ts";
import { locatedTrackOf } from "./internal/track/track.ts";
import { readText, type ScanOptions } from "./scanner.ts";

export type { Edit };

/**
 * Options for {@linkcode applyEdits} and {@linkcode applyEditsToBytes}.
 *
 * @example Usage
 * ```ts
 * import { applyEdits, type ApplyOptions, locate, slice, spanOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const hits = [slice(locate("abcd"), 0, 2), slice(locate("abcd"), 1, 3)];
 * const options: ApplyOptions = { overlap: "merge" };
 * assertEquals(applyEdits("abcd", hits.map((hit) => ({ span: spanOf(hit), text: "*" })), options), "*d");
 * ```
 */
export interface ApplyOptions {
  /**
   * What becomes of edits that overlap: a `RangeError` by default. With `"skip"`
   * the earlier in the file wins. With `"merge"` one edit covers them, with the
   * text of the first. Edits that only touch do not overlap.
   */
  overlap?: "throw" | "skip" | "merge";
}

/**
 * Gives the edits of the sources that make a text read differently. Cut the text
 * out of the edited file in the same way, and you get the new text. Lines that no
 * change touches stay as they are.
 *
 * A line's *margin* is what comes before it in the source, such as `> `.
 *
 * - A new line gets the line break and the margin of its nearest neighbour. A new
 *   blank line gets the margin without trailing space, and a blank line that gains
 *   text gets all of it. The first line has a margin only if `text` is whole lines.
 * - A line that is removed, or joined to another, takes its margin with it.
 * - Other deleted text goes if it is inside a change, and stays if it is beside one.
 * - A change to part of a replacement rewrites all of it.
 * - New text is written as it is, with no escaping.
 *
 * It never guesses. A change to inserted text, or across two sources or places
 * out of order, is a `RangeError` that names it. So are changes that overlap.
 *
 * @example Usage
 * ```ts
 * import { dedent, editsFor, locate } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const code = dedent(locate("    var a;\n"));
 * const [edit] = editsFor(code, [{ range: [0, 3], text: "let" }]);
 * assertEquals([edit?.span.start.column, edit?.span.end.column, edit?.text], [5, 8, "let"]);
 * ```
 *
 * @param text A located text.
 * @param changes The whole new text, or ranges of `text` with their new text, as
 * ESLint gives them. A whole text is compared, so the edits are small, and the
 * kind of its line breaks does not matter.
 * @returns The edits, in the order of `text`.
 */
export function editsFor(
  text: AnyString,
  changes:
    | AnyString
    | Iterable<{ readonly range: readonly number[]; readonly text: AnyString }>,
): Edit[] {
  const value = unwrap(text);
  if (!locatedTrackOf(text)) {
    throw new TypeError(invalid("text", "a located string", text));
  }
  return writeBack(
    alignmentOf(text)!,
    isText(changes)
      ? findChanges(value, changes.valueOf())
      : readChanges(value, changes),
  );
}

/**
 * Makes edits in a file's text. They may come in any order, and insertions at
 * one place keep theirs. An edit of another source, or whose line and column do
 * not fit its offset in this text, is a `RangeError`.
 *
 * @example Usage
 * ```ts
 * import { applyEdits, locate, match, spanOf, stripAnsi } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const log = "pin \x1b[1m12\x1b[0m34";
 * const [hit] = match(stripAnsi(locate(log)), /\d{4}/)!;
 * assertEquals(applyEdits(log, [{ span: spanOf(hit), text: "***" }]), "pin \x1b[1m***");
 * ```
 *
 * @param file The text that was located, or the same as a plain string.
 * @param edits The edits.
 * @param options What becomes of edits that overlap.
 * @returns The new text. If `file` is located, its places are still those of the
 * old file: `locate` it afresh before another round of edits.
 */
export function applyEdits<S extends AnyString>(
  file: S,
  edits: Iterable<{ readonly span: Span; readonly text: AnyString }>,
  options: ApplyOptions = {},
): Derived<S> {
  unwrap(file, "file");
  return applySplices(
    file,
    splicesIn(file, checkEdits(edits, "edits"), overlapOf(options)),
  );
}

/**
 * Like {@linkcode applyEdits}, for a file as it is saved. It decodes as a scanner
 * does. Every byte outside the edits stays as it was: the byte order mark, bad
 * bytes, and characters that have two spellings. What cannot be written so, such
 * as a character that the encoding lacks, is a `RangeError`.
 *
 * @example Usage
 * ```ts
 * import { applyEditsToBytes, editsFor, locate } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const edits = editsFor(locate("é=1"), "é=€");
 * const saved = await applyEditsToBytes(Uint8Array.of(0xe9, 0x3d, 0x31), edits, { encoding: "windows-1252" });
 * assertEquals([...saved], [0xe9, 0x3d, 0x80]);
 * ```
 *
 * @param bytes The file, which is left unchanged.
 * @param edits The edits, whose offsets do not count a byte order mark.
 * @param options The `encoding` and `invalid` that the file was read with, and
 * what becomes of edits that overlap.
 * @returns The new file.
 */
export async function applyEditsToBytes(
  bytes: Uint8Array,
  edits: Iterable<{ readonly span: Span; readonly text: AnyString }>,
  options: ApplyOptions & Pick<ScanOptions, "encoding" | "invalid"> = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkBytes(bytes, "bytes");
  const all = checkEdits(edits, "edits");
  const overlap = overlapOf(options);
  const { encoding, invalid } = options;
  const text = `${await readText(bytes, {
    encoding,
    invalid,
    source: all[0]?.span.start.source,
    maxSize: Infinity,
  })}`;
  const marked = findMark(bytes, true);
  const codec = await loadCodec(
    typeof marked === "object" ? marked.name : `${encoding ?? "utf-8"}`,
    "encoding",
  );
  return spliceBytes(bytes, text, codec, splicesIn(text, all, overlap));
}

/**
 * Converts the edits of one source for the Language Server Protocol, which counts
 * from 0. Edits that overlap, or are of several sources, are a `RangeError`.
 *
 * @example Usage
 * ```ts
 * import { editsFor, locate, toLspEdits } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toLspEdits(editsFor(locate("a b"), "a c")), [{
 *   range: { start: { line: 0, character: 2 }, end: { line: 0, character: 3 } },
 *   newText: "c",
 * }]);
 * ```
 *
 * @param edits The edits.
 * @returns The protocol's `TextEdit`s, in the order of the source.
 */
export function toLspEdits(
  edits: Iterable<{ readonly span: Span; readonly text: AnyString }>,
): { range: LspDiagnostic["range"]; newText: string }[] {
  const all = checkEdits(edits, "edits");
  const other = all.find(({ span }) =>
    span.start.source !== all[0]!.span.start.source
  );
  if (other) {
    cannotApply(
      other,
      `it is of another source than the one at ${
        showPosition(all[0]!.span.start)
      }`,
    );
  }
  resolveOverlaps(
    all.map((edit) => ({
      start: edit.span.start.offset,
      end: edit.span.end.offset,
      edit,
    })),
    "throw",
  );
  return all.map(({ span, text }) => ({
    range: lspRangeOf(span),
    newText: text,
  }));
}

function overlapOf(options: ApplyOptions): typeof OVERLAPS[number] {
  const { overlap = "throw" } = checkOptions(options);
  return checkChoice(overlap, "overlap", OVERLAPS);
}
