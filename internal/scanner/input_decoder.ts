/** Turns a scanner's chunks into text, or into the reason why they are none. */

import type { Codec, Decoder } from "../encoding/codec.ts";
import { BYTE_ORDER_MARK, PairJoiner } from "../unicode/utf16.ts";
import { concatBytes } from "../unicode/utf8.ts";
import type { Chunk } from "./chunk_source.ts";
import type { ScanErrorCode } from "./error.ts";
import { findMark, findSign, SNIFF_LENGTH } from "./sniff.ts";

export interface Fault {
  code: ScanErrorCode;
  message: string;
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

export class InputDecoder {
  /** Why the text stops. Nothing may be pushed after it is set. */
  fault: Fault | undefined;
  readonly #lossy: boolean;
  readonly #pairs = new PairJoiner();
  #codec: Codec;
  #isMarked = false;
  #sniffs: boolean;
  /** Made once it is known whether there is a byte order mark. */
  #decoder: Decoder | undefined;
  /** The input so far while its encoding is in doubt, and how much is decoded. */
  #head: Uint8Array = NO_BYTES;
  #decoded = 0;
  #hasText = false;

  /** A byte order mark overrides `codec`. With `sniffs`, a sign refuses it. */
  constructor(codec: Codec, lossy: boolean, sniffs: boolean) {
    this.#codec = codec;
    this.#lossy = lossy;
    this.#sniffs = sniffs;
  }

  /** The next text, which never ends inside a surrogate pair. */
  push(chunk: Chunk, atEnd: boolean): string {
    let text: string;
    if (chunk.length === 0 && !atEnd) return "";
    if (typeof chunk === "string") {
      const hasBytes = this.#decoder !== undefined || this.#head.length > 0;
      text = hasBytes ? this.#pushBytes(NO_BYTES, true) : "";
      if (!this.fault) text += this.#pairs.push(chunk, atEnd);
    } else {
      text = this.#pairs.push("", true) + this.#pushBytes(chunk, atEnd);
    }
    const isFirst = !this.#hasText;
    this.#hasText ||= text !== "";
    return isFirst && text[0] === BYTE_ORDER_MARK ? text.slice(1) : text;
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
      this.#isMarked = mark !== undefined;
      this.#sniffs &&= !this.#isMarked;
      this.#codec = mark ?? this.#codec;
      this.#decoder = this.#codec.decoder(this.#lossy);
    }

    const start = this.#decoded;
    const sign = this.#sniffs ? findSign(head, start, atEnd) : undefined;
    const end = this.#decoded = sign?.index ?? head.length;
    const text = this.#decode(head.subarray(start, end), atEnd && !sign);
    if (sign && sign.verdict !== "wait") this.fault ??= wideFault(sign.verdict);
    if (!sign && end >= SNIFF_LENGTH) this.#sniffs = false;
    if (!this.#sniffs) this.#head = NO_BYTES;
    return text;
  }

  #decode(bytes: Uint8Array, atEnd: boolean): string {
    const { text, valid } = this.#decoder!(bytes, atEnd);
    if (!valid) this.fault = bytesFault(this.#codec.name, this.#isMarked);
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
