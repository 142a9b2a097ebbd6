/** Turns a scanner's chunks into text, or into the reason why they are none. */

import type { Decoded, Decoder, Decoding } from "../encoding/codec.ts";
import { unicodeDecoding } from "../encoding/unicode.ts";
import { BYTE_ORDER_MARK, PairJoiner } from "../unicode/utf16.ts";
import { concatBytes } from "../unicode/utf8.ts";
import type { Anchor, Anchors } from "./batch.ts";
import { type Checkpoint, LEAST_HASHED } from "./checkpoint.ts";
import type { Fault } from "./error.ts";
import type { Chunk } from "./input.ts";
import { findMark, findSign, SNIFF_LENGTH } from "./sniff.ts";

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

export class InputDecoder implements Anchors {
  /** Why the text stops. Nothing may be pushed after it is set. */
  fault: Fault | undefined;
  /** The indices that stand for bad bytes in the last text, unless those are replaced. */
  bad: readonly number[] = [];
  /** The encoding that a byte order mark named, or `""`. */
  mark = "";
  readonly #lossy: boolean;
  readonly #pairs = new PairJoiner();
  #codec: Decoding;
  #sniffs: boolean;
  /** Made once it is known whether there is a byte order mark. */
  #decoder: Decoder | undefined;
  /** The input so far while its encoding is in doubt, and how much is decoded. */
  #head: Uint8Array = NO_BYTES;
  #decoded = 0;
  #hasText = false;
  /** The bytes that the decoder has had; `NaN` once a chunk of text has come. */
  #bytes: number;
  #units: number;
  /** In order. The first is the one in use, and the others are too recent. */
  readonly #anchors: Anchor[];
  #restart: Decoded["restart"];

  /**
   * A byte order mark overrides `codec`. With `sniffs`, a sign refuses it. The
   * first chunk is at the anchor of `from`. The input `isShare` if the file has text before it.
   */
  constructor(
    codec: Decoding,
    lossy: boolean,
    sniffs: boolean,
    from: Checkpoint,
    isShare: boolean,
  ) {
    this.#codec = codec;
    this.#lossy = lossy;
    this.#sniffs = sniffs && from.byte === 0;
    this.#bytes = from.byte;
    this.#units = from.unit;
    this.#anchors = [from];
    if (from.byte === 0 && !isShare) return;
    this.#hasText = true;
    this.#start(from.mark ? unicodeDecoding(from.mark) : undefined);
  }

  /** The fault that each of `bad` is. */
  get bytesFault(): Fault {
    return bytesFault(this.#codec.name, this.mark !== "");
  }

  /** The next text, which never ends inside a surrogate pair. */
  push(chunk: Chunk, atEnd: boolean): string {
    let text: string;
    this.bad = [];
    this.#restart = undefined;
    if (chunk.length === 0 && !atEnd) return "";
    if (typeof chunk === "string") {
      const hasBytes = this.#decoder !== undefined || this.#head.length > 0;
      text = hasBytes ? this.#pushBytes(NO_BYTES, true) : "";
      if (!this.fault) text += this.#pairs.push(chunk, atEnd);
      this.#bytes = NaN;
    } else {
      const half = this.#pairs.push("", true);
      text = half + this.#pushBytes(chunk, atEnd);
      this.#shiftBad(half.length);
    }
    const isFirst = !this.#hasText;
    this.#hasText ||= text !== "";
    if (isFirst && text[0] === BYTE_ORDER_MARK) {
      text = text.slice(1);
      this.#shiftBad(-1);
    }
    this.#units += text.length;
    this.#noteAnchor();
    return text;
  }

  anchorFor(end: number): Anchor {
    const unit = end - LEAST_HASHED;
    const anchors = this.#anchors;
    while (anchors.length > 1 && anchors[1]!.unit <= unit) anchors.shift();
    return anchors[0]!;
  }

  #noteAnchor(): void {
    const restart = this.#restart;
    if (!restart || this.#sniffs || Number.isNaN(this.#bytes)) return;
    const unit = this.#units - restart.units;
    if (unit < this.#anchors.at(-1)!.unit + LEAST_HASHED) return;
    this.#anchors.push({ byte: this.#bytes - restart.bytes, unit });
  }

  #shiftBad(by: number): void {
    if (by !== 0) this.bad = this.bad.map((index) => index + by);
  }

  #start(marked: Decoding | undefined): void {
    this.mark = marked?.name ?? "";
    this.#sniffs &&= !marked;
    this.#codec = marked ?? this.#codec;
    this.#decoder = this.#codec.decoder(this.#lossy ? 0 : Infinity);
  }

  #pushBytes(bytes: Uint8Array, atEnd: boolean): string {
    if (this.#decoder && !this.#sniffs) return this.#decode(bytes, atEnd);
    const head = this.#head = concatBytes(this.#head, bytes);
    if (!this.#decoder) {
      const mark = findMark(head, atEnd);
      if (mark === "wait") return "";
      if (mark === "utf-32") {
        this.fault = wideFault(mark);
        return "";
      }
      this.#start(mark);
    }

    const start = this.#decoded;
    const sign = this.#sniffs ? findSign(head, start, atEnd) : undefined;
    const end = this.#decoded = sign?.index ?? head.length;
    const text = this.#decode(head.subarray(start, end), atEnd && !sign);
    if (sign && sign.verdict !== "wait") this.fault = wideFault(sign.verdict);
    if (!sign && end >= SNIFF_LENGTH) this.#sniffs = false;
    if (!this.#sniffs) this.#head = NO_BYTES;
    return text;
  }

  #decode(bytes: Uint8Array, atEnd: boolean): string {
    const { text, bad, restart } = this.#decoder!(bytes, atEnd);
    this.bad = bad;
    this.#restart = restart;
    this.#bytes += bytes.length;
    return text;
  }
}

function bytesFault(name: string, isMarked: boolean): Fault {
  const examples = name === "utf-8"
    ? ' (such as "windows-1252" or "utf-16le")'
    : "";
  const remedy = isMarked
    ? 'it is damaged, as its byte order mark names that encoding; set "invalid" to "replace" to read on'
    : `set "encoding" to the one it was saved in${examples}, or "invalid" to "replace"`;
  return {
    code: "invalid-bytes",
    message: `Cannot decode the input as ${name}: ${remedy}`,
  };
}

function wideFault(name: "utf-16le" | "utf-16be" | "utf-32"): Fault {
  if (name === "utf-32") {
    return {
      code: "unsupported-encoding",
      message:
        "Cannot decode the input: it looks like UTF-32, which is not supported; save it as UTF-8",
    };
  }
  return {
    code: "unmarked-utf-16",
    message:
      "Cannot decode the input: it looks like UTF-16 without a byte order mark; " +
      `set "encoding" to "${name}", or to "utf-8" if it is not`,
  };
}
