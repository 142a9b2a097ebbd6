/**
 * Every WHATWG encoding, in both directions. A character that an encoding lacks
 * is an error unless you ask for a replacement.
 *
 * ```ts
 * import { loadEncoding, utf8 } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const latin = await loadEncoding("windows-1252");
 * assertEquals(latin.encode("5€"), Uint8Array.of(0x35, 0x80));
 * assertEquals(utf8.decode(utf8.encode("5€")), "5€");
 * ```
 *
 * @module
 */

import {
  checkBoolean,
  checkBytes,
  checkOptions,
  isBytes,
  toBytes,
} from "./internal/core/checks.ts";
import { codePointName, showRune } from "./internal/core/messages.ts";
import { checkSpelling } from "./internal/core/spelling.ts";
import type { AnyString } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import type { Codec } from "./internal/encoding/codec.ts";
import { mendingEncoder } from "./internal/encoding/mending.ts";
import {
  isLossy,
  unicodeDecoding,
  UTF16BE,
  UTF16LE,
  UTF8,
} from "./internal/encoding/unicode.ts";
import { unicodeCodec } from "./internal/encoding/unicode_encoders.ts";
import {
  diagnosticAt,
  prefixOf,
  withDiagnostic,
} from "./internal/report/parse_error.ts";
import {
  BYTE_ORDER_MARK,
  PairJoiner,
  unpin,
} from "./internal/unicode/utf16.ts";

/**
 * Options for turning text into bytes.
 *
 * @example Usage
 * ```ts
 * import { type EncodeOptions, utf16le } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const options: EncodeOptions = { bom: true };
 * assertEquals(utf16le.encode("a", options), Uint8Array.of(0xff, 0xfe, 0x61, 0));
 * ```
 */
export interface EncodeOptions {
  /**
   * Whether to start with a byte order mark, which only UTF-8 and UTF-16 have.
   * The default is `false`.
   */
  bom?: boolean;
  /**
   * What a character that the encoding lacks, or a lone surrogate, becomes: a
   * `RangeError` by default, or `?` with `"replace"`.
   */
  invalid?: "throw" | "replace";
}

/**
 * Options for turning bytes into text.
 *
 * @example Usage
 * ```ts
 * import { type DecodeOptions, utf8 } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const options: DecodeOptions = { invalid: "replace" };
 * assertEquals(utf8.decode(Uint8Array.of(0x61, 0xff), options), "a\ufffd");
 * ```
 */
export interface DecodeOptions {
  /** What bad bytes become: a `TypeError` by default, or U+FFFD with `"replace"`. */
  invalid?: "throw" | "replace";
}

/**
 * One character encoding. Its streams give the same result as its one-shot
 * methods, however their input is cut up.
 *
 * @example Usage
 * ```ts
 * import { type Encoding, loadEncoding } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const japanese: Encoding = await loadEncoding("sjis");
 * const bytes = ReadableStream.from(["日本"]).pipeThrough(japanese.encoderStream());
 * assertEquals(await Array.fromAsync(bytes.pipeThrough(japanese.decoderStream())), ["日本"]);
 * ```
 */
export interface Encoding {
  /** The WHATWG name, in lowercase, such as `"shift_jis"`. */
  readonly name: string;
  /** Turns a text into bytes. */
  encode(text: AnyString, options?: EncodeOptions): Uint8Array<ArrayBuffer>;
  /** Turns bytes into text, and drops this encoding's own byte order mark. */
  decode(bytes: Uint8Array | ArrayBuffer, options?: DecodeOptions): string;
  /** A stream that does what `encode` does. */
  encoderStream(
    options?: EncodeOptions,
  ): TransformStream<AnyString, Uint8Array<ArrayBuffer>>;
  /** A stream that does what `decode` does. */
  decoderStream(
    options?: DecodeOptions,
  ): TransformStream<Uint8Array | ArrayBuffer, string>;
}

/**
 * UTF-8.
 *
 * @example Usage
 * ```ts
 * import { utf8 } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(utf8.encode("é"), Uint8Array.of(0xc3, 0xa9));
 * ```
 */
export const utf8: Encoding = /* @__PURE__ */ toEncoding(
  /* @__PURE__ */ unicodeCodec(UTF8),
);

/**
 * UTF-16 with the low byte first, as Windows writes it.
 *
 * @example Usage
 * ```ts
 * import { utf16le } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(utf16le.encode("é"), Uint8Array.of(0xe9, 0));
 * ```
 */
export const utf16le: Encoding = /* @__PURE__ */ toEncoding(
  /* @__PURE__ */ unicodeCodec(UTF16LE),
);

/**
 * UTF-16 with the high byte first.
 *
 * @example Usage
 * ```ts
 * import { utf16be } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(utf16be.encode("é"), Uint8Array.of(0, 0xe9));
 * ```
 */
export const utf16be: Encoding = /* @__PURE__ */ toEncoding(
  /* @__PURE__ */ unicodeCodec(UTF16BE),
);

/**
 * Gives the encoding for a WHATWG label. The tables of the legacy encodings are
 * imported on first use. As on the web, `"latin1"` and `"ascii"` both mean
 * windows-1252.
 *
 * @example Usage
 * ```ts
 * import { loadEncoding } from "@runic/magicstring/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const cyrillic = await loadEncoding("cp1251");
 * assertEquals(cyrillic.name, "windows-1251");
 * assertEquals(cyrillic.decode(Uint8Array.of(0xe4, 0xe0)), "да");
 * ```
 *
 * @param label A label, in any case.
 * @returns The encoding. An unknown label rejects with a `RangeError`.
 */
export async function loadEncoding(label: AnyString): Promise<Encoding> {
  const text = unwrap(label, "label");
  const name = unicodeDecoding(text)?.name;
  // The legacy tables take 40 ms to import.
  return [utf8, utf16le, utf16be].find((each) => each.name === name) ??
    toEncoding(
      (await import("./internal/encoding/legacy.ts")).legacyCodec(
        text,
        "label",
      ),
    );
}

function toEncoding(codec: Codec): Encoding {
  return Object.freeze<Encoding>({
    name: codec.name,
    encode: (text, options) =>
      startEncoding(codec, options)(text, true, "text"),
    decode(bytes, options) {
      let text = "";
      startDecoding(codec, options)(
        toBytes(bytes) ?? checkBytes(bytes, "bytes"),
        true,
        (all) => text = all,
      );
      return text;
    },
    encoderStream(options) {
      const encode = startEncoding(codec, options);
      return streamOf(
        "" as AnyString,
        (chunk, atEnd, send) => send(encode(chunk, atEnd, "chunk")),
      );
    },
    decoderStream(options) {
      const decode = startDecoding(codec, options);
      return streamOf<Uint8Array | ArrayBuffer, string>(
        new Uint8Array(0),
        (chunk, atEnd, send) =>
          decode(toBytes(chunk) ?? checkBytes(chunk, "chunk"), atEnd, send),
      );
    },
  });
}

/** Converts one chunk. It may send a result and then throw. */
type Step<In, Out> = (
  chunk: In,
  atEnd: boolean,
  send: (result: Out) => void,
) => void;

function streamOf<In, Out extends ArrayLike<unknown>>(
  empty: In,
  step: Step<In, Out>,
): TransformStream<In, Out> {
  const sendTo =
    (to: TransformStreamDefaultController<Out>) => (result: Out) => {
      if (result.length > 0) to.enqueue(result);
    };
  return new TransformStream({
    transform: (chunk, to) => step(chunk, false, sendTo(to)),
    flush: (to) => step(empty, true, sendTo(to)),
  });
}

function startEncoding(
  codec: Codec,
  options: EncodeOptions = {},
): (text: AnyString, atEnd: boolean, name: string) => Uint8Array<ArrayBuffer> {
  const { bom = false, invalid } = checkOptions(options);
  checkSpelling(options, { bom: "boolean", invalid: "string" });
  const lossy = isLossy(invalid);
  let mark = checkBoolean(bom, "bom") ? BYTE_ORDER_MARK : "";
  if (mark && !codec.mark) {
    throw new RangeError(
      `Cannot use "bom": ${codec.name} has no byte order mark`,
    );
  }
  const encode = mendingEncoder(codec);
  const pairs = new PairJoiner();
  let previous: AnyString = "";
  /** The units of all the chunks before this one, and how many of them are encoded. */
  let received = 0;
  let done = 0;
  return (text, atEnd, name) => {
    const whole = pairs.push(unwrap(text, name), atEnd);
    const bytes = encode(mark + whole, atEnd, lossy);
    if (!isBytes(bytes)) {
      const index = done + bytes.index - mark.length;
      // The first half of a pair may have come with the last chunk.
      const chunk = index < received ? previous : text;
      const start = index < received ? previous.length - 1 : index - received;
      previous = "";
      throw cannotEncode(codec, bytes.char, index, chunk, start);
    }
    received += text.length;
    done += whole.length;
    if (text.length > 0) previous = text;
    mark = "";
    return bytes;
  };
}

/** `index` counts in the whole input, and `start` in `text`. */
function cannotEncode(
  { name }: Codec,
  char: string,
  index: number,
  text: AnyString,
  start: number,
): Error {
  const message = unpin(
    `Cannot encode ${showRune(char)} (${
      codePointName(char.codePointAt(0)!)
    }) ` +
      `at index ${index} as ${name}: set "invalid" to "replace" to write "?"`,
  );
  return withDiagnostic(
    new RangeError(prefixOf(text, start) + message),
    diagnosticAt(
      text,
      message,
      start,
      Math.min(start + char.length, text.length),
    ),
  );
}

function startDecoding(
  codec: Codec,
  options: DecodeOptions = {},
): Step<Uint8Array, string> {
  const decode = codec.decoder(isLossy(checkOptions(options).invalid) ? 0 : 1);
  checkSpelling(options, { invalid: "string" });
  let mayHaveMark = codec.mark !== undefined;
  let length = 0;
  return (bytes, atEnd, send) => {
    const { text: all, bad } = decode(bytes, atEnd);
    const text = all.slice(0, bad[0]);
    const start = mayHaveMark && text[0] === BYTE_ORDER_MARK ? 1 : 0;
    mayHaveMark &&= text === "";
    length += text.length - start;
    send(text.slice(start));
    if (bad.length === 0) return;
    throw new TypeError(
      `Cannot decode the bytes as ${codec.name}: they are invalid at index ${length} of the text; ` +
        'use the encoding they were saved in, or set "invalid" to "replace"',
    );
  };
}
