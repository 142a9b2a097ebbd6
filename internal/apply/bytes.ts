/** Makes edits in the bytes of a file, and leaves every other byte as it was. */

import { codePointName } from "../core/messages.ts";
import type { Codec, Decoder } from "../encoding/codec.ts";
import { mendingEncoder } from "../encoding/mending.ts";
import { findMark } from "../scanner/sniff.ts";
import { sharedLength } from "../unicode/search.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { joinBytes } from "../unicode/utf8.ts";
import { applySplices, cannotApply, type Splice } from "./splices.ts";

/** The most bytes of one character, in any encoding. */
const LONGEST = 4;

/** `text` is what a scanner makes of `bytes` with `codec`. */
export function spliceBytes(
  bytes: Uint8Array,
  text: string,
  codec: Codec,
  splices: Splice[],
): Uint8Array<ArrayBuffer> {
  const mark =
    decodeAll(codec, bytes.subarray(0, LONGEST))[0] === BYTE_ORDER_MARK
      ? BYTE_ORDER_MARK
      : "";
  const finder = new ByteFinder(bytes, mark + text, codec);
  const encode = mendingEncoder(codec);
  const parts: Uint8Array[] = [];
  let done = 0;
  for (const { start, end, edit } of splices) {
    const [from, to] = [start, end].map((index) =>
      finder.byteAt(mark.length + index) ??
        cannotApply(edit, "it starts or ends inside a character")
    );
    const added = encode(edit.text, true, false);
    if ("char" in added) {
      cannotApply(
        edit,
        `${codec.name} lacks ${codePointName(added.char.codePointAt(0)!)}`,
      );
    }
    parts.push(bytes.subarray(done, from), added);
    done = to!;
  }
  const result = joinBytes([...parts, bytes.subarray(done)]);

  // New bytes may fuse with a bad one, need another mode, or look like a byte order mark.
  const want = mark + applySplices(text, splices);
  const read = decodeAll(codec, result);
  const gainsMark = !mark &&
    (findMark(result, true) !== undefined || read[0] === BYTE_ORDER_MARK);
  if (read === want && !gainsMark) return result;
  const index = gainsMark
    ? 0
    : sharedLength(read, 0, want, 0, want.length) - mark.length;
  let shift = 0;
  const culprit =
    splices.find(({ start, end, edit }) =>
      (shift += edit.text.length - (end - start)) + end >= index
    ) ?? splices.at(-1)!;
  return cannotApply(
    culprit.edit,
    `in ${codec.name} the result would read as another text`,
  );
}

function decodeAll(codec: Codec, bytes: Uint8Array): string {
  return codec.decoder(0)(bytes, true).text;
}

/** Goes through a file once. It asks the decoder, as encoding the text again may give other bytes. */
class ByteFinder {
  #decoder: Decoder;
  #byte = 0;
  #index = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly text: string,
    readonly codec: Codec,
  ) {
    this.#decoder = codec.decoder(0);
  }

  /** The byte at which a unit starts, unless that is inside a character. */
  byteAt(index: number): number | undefined {
    const { bytes, text, codec } = this;
    const [fromByte, fromIndex] = [this.#byte, this.#index];
    // No byte gives more than one unit, but a few may be waiting in the decoder.
    while (this.#index < index && this.#byte < bytes.length) {
      const end = Math.min(
        this.#byte + Math.max(index - this.#index - LONGEST, 1),
        bytes.length,
      );
      this.#index +=
        this.#decoder(bytes.subarray(this.#byte, end), end === bytes.length)
          .text.length;
      this.#byte = end;
    }
    if (
      index === fromIndex ||
      (this.#index === index && text[index - 1] !== "\ufffd")
    ) return this.#byte;

    if (index === text.length) return bytes.length;

    // Bytes are known to be bad only when a later one comes, so the end is a little way back.
    const step = codec.name.startsWith("utf-16") ? 2 : 1;
    const want = text.slice(fromIndex, index);
    for (
      let byte = this.#byte - this.#byte % step;
      byte > fromByte && byte >= this.#byte - 2 * LONGEST;
      byte -= step
    ) {
      if (
        decodeAll(codec, bytes.subarray(fromByte, byte)) !== want ||
        !this.#startsAt(byte, index)
      ) continue;
      this.#decoder = codec.decoder(0);
      this.#index = index;
      return this.#byte = byte;
    }
  }

  #startsAt(byte: number, index: number): boolean {
    return decodeAll(
      this.codec,
      this.bytes.subarray(byte, byte + 2 * LONGEST),
    )[0] === this.text[index];
  }
}
