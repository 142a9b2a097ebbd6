/** Makes edits in a text, in the bytes of a file, or in an editor. */

import { spliceBytes } from "../internal/apply/bytes.ts";
import {
  applySplices,
  cannotApply,
  OVERLAPS,
  resolveOverlaps,
  splicesIn,
} from "../internal/apply/splices.ts";
import {
  checkBytes,
  checkChoice,
  checkOptions,
} from "../internal/core/checks.ts";
import type { AnyString, Derived, Span } from "../internal/core/types.ts";
import { unwrap } from "../internal/core/wrapper.ts";
import { type LspDiagnostic, lspRangeOf } from "../internal/diagnostic/lsp.ts";
import { loadCodec } from "../internal/encoding/load.ts";
import { checkEdits, showPosition } from "../internal/report/edit.ts";
import { findMark } from "../internal/scanner/sniff.ts";
import { readText, type ScanOptions } from "../scanner.ts";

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
