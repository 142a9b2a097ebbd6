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
} from "./internal/core/checks.ts";
import { codePointName, show } from "./internal/core/messages.ts";
import { placeOf } from "./internal/core/parse_error.ts";
import type { AnyString } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import type { Codec } from "./internal/encoding/codec.ts";
import {
  isLossy,
  loadCodec,
  UTF16BE,
  UTF16LE,
  UTF8,
} from "./internal/encoding/codecs.ts";
import { BYTE_ORDER_MARK, PairJoiner } from "./internal/unicode/utf16.ts";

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
  decode(bytes: Uint8Array, options?: DecodeOptions): string;
  /** A stream that does what `encode` does. */
  encoderStream(
    options?: EncodeOptions,
  ): TransformStream<AnyString, Uint8Array<ArrayBuffer>>;
  /** A stream that does what `decode` does. */
  decoderStream(options?: DecodeOptions): TransformStream<Uint8Array, string>;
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
export const utf8: Encoding = /* @__PURE__ */ toEncoding(UTF8);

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
export const utf16le: Encoding = /* @__PURE__ */ toEncoding(UTF16LE);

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
export const utf16be: Encoding = /* @__PURE__ */ toEncoding(UTF16BE);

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
  const codec = await loadCodec(unwrap(label, "label"), "label");
  return [utf8, utf16le, utf16be].find(({ name }) => name === codec.name) ??
    toEncoding(codec);
}

function toEncoding(codec: Codec): Encoding {
  return Object.freeze<Encoding>({
    name: codec.name,
    encode: (text, options) => startEncoding(codec, options)(text, true),
    decode(bytes, options) {
      let text = "";
      startDecoding(codec, options)(
        checkBytes(bytes, "bytes"),
        true,
        (all) => text = all,
      );
      return text;
    },
    encoderStream(options) {
      const encode = startEncoding(codec, options);
      const pairs = new PairJoiner();
      return streamOf(
        "" as AnyString,
        (chunk, atEnd, send) => {
          const value = unwrap(chunk, "chunk");
          const whole = pairs.push(value, atEnd);
          // The chunk itself may have a position, for the error.
          send(encode(whole === value ? chunk : whole, atEnd));
        },
      );
    },
    decoderStream(options) {
      const decode = startDecoding(codec, options);
      return streamOf<Uint8Array, string>(
        new Uint8Array(0),
        (chunk, atEnd, send) => decode(checkBytes(chunk, "chunk"), atEnd, send),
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
): (text: AnyString, atEnd: boolean) => Uint8Array<ArrayBuffer> {
  const { bom = false, invalid } = checkOptions(options);
  const lossy = isLossy(invalid);
  let mark = checkBoolean(bom, "bom") ? BYTE_ORDER_MARK : "";
  if (mark && !codec.mark) {
    throw new RangeError(
      `Cannot use "bom": ${codec.name} has no byte order mark`,
    );
  }
  const encode = codec.encoder();
  const probe = codec.encoder();
  const answers = new Map<string, boolean>();
  let length = 0;

  const mend = (text: AnyString) =>
    unwrap(text).replace(/./gsu, (char, index: number) => {
      if (!answers.has(char)) {
        answers.set(char, probe(char, true) !== undefined);
      }
      if (answers.get(char)) return char;
      if (lossy) return "?";
      throw new RangeError(
        `${placeOf(text, index)}Cannot encode ${show(char)} (${
          codePointName(char.codePointAt(0)!)
        }) ` +
          `at index ${
            length + index
          } as ${codec.name}: set "invalid" to "replace" to write "?"`,
      );
    });
  return (text, atEnd) => {
    const value = unwrap(text);
    const bytes = encode(mark + value, atEnd) ??
      encode(mark + mend(text), atEnd)!;
    length += value.length;
    mark = "";
    return bytes;
  };
}

function startDecoding(
  codec: Codec,
  options: DecodeOptions = {},
): Step<Uint8Array, string> {
  const decode = codec.decoder(isLossy(checkOptions(options).invalid));
  let mayHaveMark = codec.mark !== undefined;
  let length = 0;
  return (bytes, atEnd, send) => {
    const { text, valid } = decode(bytes, atEnd);
    const start = mayHaveMark && text[0] === BYTE_ORDER_MARK ? 1 : 0;
    mayHaveMark &&= text === "";
    length += text.length - start;
    send(text.slice(start));
    if (valid) return;
    throw new TypeError(
      `Cannot decode the bytes as ${codec.name}: they are invalid at index ${length} of the text; ` +
        'use the encoding they were saved in, or set "invalid" to "replace"',
    );
  };
}
