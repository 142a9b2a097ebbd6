/** Collects ranges of a text, each with a number. Typed arrays keep those of a long text off the heap. */

export class RangeList {
  #starts: Int32Array;
  #ends: Int32Array;
  #values: Int32Array;
  #count = 0;

  /** `length` is that of the text. */
  constructor(length: number) {
    // There is room for prose, which has a word in about six units.
    const room = (length >> 2) + 1;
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
      starts: this.#starts.subarray(0, this.#count),
      ends: this.#ends.subarray(0, this.#count),
      values: this.#values.subarray(0, this.#count),
    };
  }

  #grow(): void {
    this.#starts = doubled(this.#starts);
    this.#ends = doubled(this.#ends);
    this.#values = doubled(this.#values);
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
