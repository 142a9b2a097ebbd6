/**
 * Go's `strings.Builder` and `strings.Reader`.
 *
 * ```ts
 * import { Builder, Reader } from "@runic/magicstring/builder";
 * import { assertEquals } from "@std/assert";
 *
 * const text = new Builder().write("n").writeRune(0xe9).toString();
 * assertEquals(new Reader(text).size, 3);
 * ```
 *
 * @module
 */

import {
  checkBytes,
  checkChoice,
  checkInteger,
  checkRune,
} from "./internal/core/checks.ts";
import type { AnyString } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { TextBuffer } from "./internal/unicode/text_buffer.ts";
import { REPLACEMENT_RUNE } from "./internal/unicode/utf16.ts";
import { bytesIn, decodeRune, encodeUtf8 } from "./internal/unicode/utf8.ts";
import { byteLength } from "./runes.ts";

/**
 * Builds a plain string from many texts, in linear time.
 *
 * @example Usage
 * ```ts
 * import { Builder } from "@runic/magicstring/builder";
 * import { assertEquals } from "@std/assert";
 *
 * const builder = new Builder();
 * for (const count of [3, 2, 1]) builder.write(`${count} `);
 * builder.writeRune(0x1f680);
 * assertEquals(builder.toString(), "3 2 1 🚀");
 * assertEquals([builder.length, builder.byteLength], [8, 10]);
 * ```
 */
export class Builder {
  // Bytes are counted on demand, and only once, so that a loop may ask freely.
  #counted = new TextBuffer();
  #fresh = new TextBuffer();
  #bytes = 0;
  #lastCounted = "";

  /** The number of UTF-16 units written. */
  get length(): number {
    return this.#counted.length + this.#fresh.length;
  }

  /** The number of UTF-8 bytes written. */
  get byteLength(): number {
    if (this.#fresh.length > 0) {
      const fresh = this.#fresh.toString();
      // The last counted unit may be the first half of a surrogate pair.
      const last = this.#lastCounted;
      this.#bytes += byteLength(last + fresh) - byteLength(last);
      this.#lastCounted = fresh.slice(-1);
      this.#counted.add(fresh);
      this.#fresh = new TextBuffer();
    }
    return this.#bytes;
  }

  /** Appends a text, and returns the builder. */
  write(text: AnyString): this {
    this.#fresh.add(unwrap(text));
    return this;
  }

  /** Appends a code point, and returns the builder. */
  writeRune(rune: number): this {
    return this.write(String.fromCodePoint(checkRune(rune)));
  }

  /** Empties the builder. */
  reset(): void {
    this.#counted = new TextBuffer();
    this.#fresh = new TextBuffer();
    this.#lastCounted = "";
    this.#bytes = 0;
  }

  /** The text so far. Writing can go on afterwards. */
  toString(): string {
    return this.#counted.toString() + this.#fresh.toString();
  }
}

/**
 * Reads the UTF-8 bytes of a text, in which a lone surrogate is U+FFFD. At the
 * end, each way of reading gives `null`.
 *
 * @example Usage
 * ```ts
 * import { Reader } from "@runic/magicstring/builder";
 * import { assertEquals } from "@std/assert";
 *
 * const reader = new Reader("né!");
 * assertEquals([reader.readByte(), reader.readRune()], [0x6e, 0xe9]);
 * reader.unreadRune();
 * assertEquals(await new Response(reader.readable).text(), "é!");
 * assertEquals(reader.readRune(), null);
 * ```
 */
export class Reader {
  readonly #bytes: Uint8Array<ArrayBuffer>;
  #offset = 0;
  /** Where the last rune started, if reading it was the last operation. */
  #runeStart: number | undefined;
  #readable: ReadableStream<Uint8Array<ArrayBuffer>> | undefined;

  /** Starts at the first byte of `text`. */
  constructor(text: AnyString) {
    this.#bytes = encodeUtf8(unwrap(text));
  }

  /** The number of bytes in the whole text. */
  get size(): number {
    return this.#bytes.length;
  }

  /** The number of bytes not yet read. */
  get remaining(): number {
    return Math.max(this.size - this.#offset, 0);
  }

  /** The unread bytes as a stream. Reading it advances this reader. */
  get readable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    return this.#readable ??= new ReadableStream({
      pull: (controller) => {
        const chunk = this.#take(STREAM_CHUNK);
        if (chunk === null) controller.close();
        else controller.enqueue(chunk.slice());
      },
    }, { highWaterMark: 0 });
  }

  /** Fills `buffer` as far as it can, and returns the number of bytes. */
  read(buffer: Uint8Array): number | null {
    const chunk = this.#take(checkBytes(buffer, "buffer").length);
    if (chunk === null) return null;
    buffer.set(chunk);
    return chunk.length;
  }

  /** Reads one byte. */
  readByte(): number | null {
    this.#runeStart = undefined;
    return this.remaining > 0 ? this.#bytes[this.#offset++]! : null;
  }

  /** Reads one rune. Inside a rune, it reads one byte and gives U+FFFD. */
  readRune(): number | null {
    this.#runeStart = undefined;
    if (this.remaining === 0) return null;
    const rune = decodeRune(this.#bytes, this.#offset);
    this.#runeStart = this.#offset;
    this.#offset += rune < 0 ? 1 : bytesIn(rune);
    return rune < 0 ? REPLACEMENT_RUNE : rune;
  }

  /** Undoes `readRune`. After any other operation it throws a `TypeError`. */
  unreadRune(): void {
    if (this.#runeStart === undefined) {
      throw new TypeError(
        "Cannot unread a rune: the last operation did not read one",
      );
    }
    this.#offset = this.#runeStart;
    this.#runeStart = undefined;
  }

  /**
   * Moves `offset` bytes from `whence`, and returns the distance from the
   * start. Past the end is allowed; before the start is a `RangeError`.
   */
  seek(offset: number, whence: "start" | "current" | "end" = "start"): number {
    const bases = { start: 0, current: this.#offset, end: this.size };
    const base =
      bases[checkChoice(whence, "whence", ["start", "current", "end"])];
    this.#offset = base + checkInteger(offset, "offset", -base);
    this.#runeStart = undefined;
    return this.#offset;
  }

  #take(most: number): Uint8Array<ArrayBuffer> | null {
    this.#runeStart = undefined;
    if (this.remaining === 0) return null;
    const chunk = this.#bytes.subarray(this.#offset, this.#offset + most);
    this.#offset += chunk.length;
    return chunk;
  }
}

const STREAM_CHUNK = 64 * 1024;
