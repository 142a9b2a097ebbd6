/** Collects ranges of a text, each with a number. Typed arrays keep those of a long text off the heap. */

/** V8 makes an array of up to this length, or a copy, several times as fast as a longer one, or a view. */
const SHORT = 16;

export class RangeList {
  #starts: Int32Array;
  #ends: Int32Array;
  #values: Int32Array;
  #count = 0;

  /** `length` is that of the text. */
  constructor(length: number) {
    // There is room for prose, which has a word in about six units.
    const room = Math.max(length >> 2, SHORT);
    this.#starts = new Int32Array(room);
    this.#ends = new Int32Array(room);
    this.#values = new Int32Array(room);
  }

  add(start: number, end: number, value: number): void {
    if (this.#count === this.#starts.length) this.#grow();
    this.#starts[this.#count] = start;
    this.#ends[this.#count] = end;
    this.#values[this.#count++] = value;
  }

  finish(): { starts: Int32Array; ends: Int32Array; values: Int32Array } {
    return {
      starts: firstOf(this.#starts, this.#count),
      ends: firstOf(this.#ends, this.#count),
      values: firstOf(this.#values, this.#count),
    };
  }

  #grow(): void {
    this.#starts = doubled(this.#starts);
    this.#ends = doubled(this.#ends);
    this.#values = doubled(this.#values);
  }
}

function firstOf(array: Int32Array, count: number): Int32Array {
  return count <= SHORT ? array.slice(0, count) : array.subarray(0, count);
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
