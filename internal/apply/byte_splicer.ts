/** Makes edits in the bytes of a file, a block at a time, and leaves every other byte as it was. */

import { codePointName } from "../core/messages.ts";
import type { Codec, Decoder } from "../encoding/codec.ts";
import { mendingEncoder } from "../encoding/mending.ts";
import type { Edit } from "../report/edit.ts";
import { findMark } from "../scanner/sniff.ts";
import { sharedLength } from "../unicode/search.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { concatBytes, joinBytes } from "../unicode/utf8.ts";
import { type Block, ByteFinder, decodeAll, LONGEST } from "./byte_finder.ts";
import { ASCII, hasModes, inMode, modeAfter, withoutReset } from "./modes.ts";
import type { Refuse } from "./refusal.ts";

/** A range of the text of a file, with its byte order mark, and the edit for it. */
export interface ByteSplice {
  readonly start: number;
  readonly end: number;
  readonly edit: Edit;
  readonly refuse: Refuse;
}

export class ByteSplicer {
  /** The units and the bytes of the file that are done. The next block starts there. */
  units = 0;
  bytes = 0;
  readonly #codec: Codec;
  readonly #encode: ReturnType<typeof mendingEncoder>;
  readonly #decode: Decoder;
  /** The mode in which the next block starts, and that in which the output ends. */
  #inputMode = ASCII;
  #outputMode = ASCII;
  #hasMark = false;
  /** The first bytes of the output. */
  #head: Uint8Array = new Uint8Array(0);
  /** Reads the output back, from the first block in which new bytes could fuse with old ones. */
  #reader: Decoder | undefined;
  /** The text of the bytes that `#reader` is still holding. */
  #unread = "";
  #latest: ByteSplice | undefined;

  constructor(codec: Codec) {
    this.#codec = codec;
    this.#encode = mendingEncoder(codec);
    this.#decode = codec.decoder(0);
  }

  /** The new bytes up to the unit `end`, which is `Infinity` in the last call. `splices` are in order, and before `end`. */
  splice(
    block: Block,
    splices: readonly ByteSplice[],
    end: number,
  ): Uint8Array<ArrayBuffer> {
    const base = this.units;
    if (base === 0) this.#hasMark = block.text[0] === BYTE_ORDER_MARK;
    const finder = new ByteFinder(block, this.#codec, this.#inputMode);
    const parts: Uint8Array[] = [];
    for (const splice of splices) {
      const { mode } = finder;
      const kept = finder.moveTo(splice.start - base);
      if (!kept || !finder.moveTo(splice.end - base)) {
        const cause = "it starts or ends inside a character";
        return splice.refuse("unencodable", splice.edit, cause);
      }
      this.#write(parts, kept, mode);
      this.#write(parts, this.#bytesOf(splice), ASCII);
    }
    const { mode } = finder;
    const isLast = end === Infinity;
    const rest = isLast
      ? block.bytes.subarray(finder.byte)
      : finder.moveTo(end - base);
    if (rest) this.#write(parts, rest, mode, isLast);
    this.#inputMode = finder.mode;

    const result = joinBytes(parts);
    const text = isLast ? block.text : block.text.slice(0, finder.index);
    this.#checkHead(result, splices);
    this.#readBack({ bytes: result, text, isLast }, splices);
    this.#latest = splices.at(-1) ?? this.#latest;
    this.units += finder.index;
    this.bytes += finder.byte;
    return result;
  }

  /** `bytes` start in `mode`. */
  #write(
    parts: Uint8Array[],
    bytes: Uint8Array,
    mode: string,
    isLast = false,
  ): void {
    if (!hasModes(this.#codec)) parts.push(bytes);
    // A file that ended in ASCII still does.
    else if (bytes.length > 0 || (isLast && mode === ASCII)) {
      parts.push(...inMode(bytes, mode, this.#outputMode));
      this.#outputMode = modeAfter(bytes, mode);
    }
  }

  #bytesOf({ edit, refuse }: ByteSplice): Uint8Array {
    const codec = this.#codec;
    const bytes = this.#encode(edit.text, true, false);
    if ("char" in bytes) {
      const name = codePointName(bytes.char.codePointAt(0)!);
      return refuse("unencodable", edit, `${codec.name} lacks ${name}`);
    }
    // These write some characters as others, such as a yen sign as a backslash.
    if (codec.isMultibyte && this.#decode(bytes, true).text !== edit.text) {
      refuse("unencodable", edit, this.#misreading);
    }
    return hasModes(codec) ? withoutReset(bytes) : bytes;
  }

  /** The first bytes must not come to look like a byte order mark, or like another one. */
  #checkHead(result: Uint8Array, splices: readonly ByteSplice[]): void {
    if (this.#head.length >= LONGEST) return;
    const head = this.#head = concatBytes(
      this.#head,
      result.subarray(0, LONGEST),
    );
    const culprit = splices[0] ?? this.#latest;
    const mark = findMark(head, true);
    const isMisread = this.#hasMark ? mark === "utf-32" : mark !== undefined ||
      decodeAll(this.#codec, head)[0] === BYTE_ORDER_MARK;
    if (isMisread) culprit?.refuse("misread", culprit.edit, this.#misreading);
  }

  /** New bytes may fuse with a bad one before them. `text` is the old one. */
  #readBack(
    { bytes, text, isLast }: Block,
    splices: readonly ByteSplice[],
  ): void {
    if (hasModes(this.#codec) || text.includes("\ufffd")) {
      this.#reader ??= this.#codec.decoder(0);
    }
    if (!this.#reader) return;
    const parts = [this.#unread];
    /** Where each new text starts in what is wanted. */
    const starts: number[] = [];
    let [done, length] = [0, this.#unread.length];
    for (const { start, end, edit } of splices) {
      const kept = text.slice(done, start - this.units);
      parts.push(kept, edit.text);
      starts.push(length += kept.length);
      length += edit.text.length;
      done = end - this.units;
    }
    const want = parts.join("") + text.slice(done);
    const read = this.#reader(bytes, isLast).text;
    this.#unread = want.slice(read.length);
    if (read === (isLast ? want : want.slice(0, read.length))) return;

    const fault = sharedLength(read, 0, want, 0, want.length);
    const culprit =
      splices.find(({ edit }, at) => starts[at]! + edit.text.length >= fault) ??
        splices.at(-1) ?? this.#latest!;
    culprit.refuse("misread", culprit.edit, this.#misreading);
  }

  get #misreading(): string {
    return `in ${this.#codec.name} the result would read as another text`;
  }
}
