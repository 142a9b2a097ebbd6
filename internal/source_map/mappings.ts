/**
 * Writes the `mappings` of a source map as its segments are found. An encoder
 * that takes an array for each segment took twice as long over the whole job.
 */

import { encodeUtf8 } from "../unicode/utf8.ts";

export const BASE64 =
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGITS = /* @__PURE__ */ encodeUtf8(BASE64);
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const BLOCK = 16 * 1024;
/** Room for a comma and four numbers. */
const MAX_SEGMENT = 64;

/** Every value counts from 0, and is written as its difference from the last. */
export class Mappings {
  #done = "";
  readonly #bytes = new Uint8Array(BLOCK + MAX_SEGMENT);
  #length = 0;
  /** The last segment's generated column, or -1 at the start of a line. */
  #at = -1;
  #source = 0;
  #line = 0;
  #column = 0;
  #endsUnmapped = false;

  add(at: number, source: number, line: number, column: number): void {
    this.addUnmapped(at);
    this.#write(source - this.#source);
    this.#write(line - this.#line);
    this.#write(column - this.#column);
    this.#source = source;
    this.#line = line;
    this.#column = column;
    this.#endsUnmapped = false;
  }

  /** Adds a segment `step` columns after the last, on both sides. Most are such. */
  addNext(step: number): void {
    if (step > 15 || this.#length >= BLOCK) {
      return this.add(
        this.#at + step,
        this.#source,
        this.#line,
        this.#column + step,
      );
    }
    const bytes = this.#bytes;
    const length = this.#length;
    bytes[length] = COMMA;
    bytes[length + 1] = bytes[length + 4] = DIGITS[2 * step]!;
    bytes[length + 2] = bytes[length + 3] = DIGITS[0]!;
    this.#length = length + 5;
    this.#at += step;
    this.#column += step;
  }

  addUnmapped(at: number): void {
    if (this.#length >= BLOCK) this.#flush();
    if (this.#at >= 0) this.#bytes[this.#length++] = COMMA;
    this.#write(at - Math.max(this.#at, 0));
    this.#at = at;
    this.#endsUnmapped = true;
  }

  endLine(): void {
    this.#bytes[this.#length++] = SEMICOLON;
    this.#at = -1;
    this.#endsUnmapped = false;
  }

  toString(): string {
    // Node 20 misreads a final segment of one field.
    if (this.#endsUnmapped) this.endLine();
    this.#flush();
    return this.#done;
  }

  /** Five bits a digit, lowest first, with the sign in the very lowest. 32 means that more follow. */
  #write(value: number): void {
    let rest = value < 0 ? 1 - 2 * value : 2 * value;
    for (; rest > 31; rest = Math.floor(rest / 32)) {
      this.#bytes[this.#length++] = DIGITS[32 | rest & 31]!;
    }
    this.#bytes[this.#length++] = DIGITS[rest]!;
  }

  #flush(): void {
    this.#done += new TextDecoder().decode(
      this.#bytes.subarray(0, this.#length),
    );
    this.#length = 0;
  }
}
