/**
 * The output of a stream. It holds back chunks as they came, as joining them
 * for each new one would take quadratic time under a long key.
 */

import { TextBuffer } from "../unicode/text_buffer.ts";
import type { Output } from "./pass.ts";

export class HeldText implements Output {
  #chunks: string[] = [];
  /** The first chunk that is still needed, and where it starts in the input. */
  #first = 0;
  #start = 0;
  #result = new TextBuffer();

  add(chunk: string): void {
    if (2 * this.#first >= this.#chunks.length) {
      this.#chunks = this.#chunks.slice(this.#first);
      this.#first = 0;
    }
    if (chunk !== "") this.#chunks.push(chunk);
  }

  /** The result since the last call. */
  take(): string {
    const text = this.#result.toString();
    this.#result = new TextBuffer();
    return text;
  }

  slice(start: number, end: number): string {
    const chunks = this.#chunks;
    while (
      this.#first < chunks.length &&
      this.#start + chunks[this.#first]!.length <= start
    ) {
      this.#start += chunks[this.#first++]!.length;
    }
    let text = "";
    for (
      let at = this.#first, offset = this.#start;
      offset < end;
      offset += chunks[at++]!.length
    ) {
      text += chunks[at]!.slice(Math.max(start - offset, 0), end - offset);
    }
    return text;
  }

  keep(start: number, end: number): void {
    this.#result.add(this.slice(start, end));
  }

  replace(_start: number, _end: number, text: string): void {
    this.#result.add(text);
  }
}
