/** The words of a text, and the list that collects them. */

export interface Words {
  readonly text: string;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Of each word's form */
  readonly hashes: Int32Array;
}

export class WordList {
  readonly #text: string;
  #starts: Int32Array;
  #ends: Int32Array;
  #hashes: Int32Array;
  #count = 0;

  constructor(text: string) {
    // There is room for prose, which has a word in about six units.
    const room = (text.length >> 2) + 1;
    this.#text = text;
    this.#starts = new Int32Array(room);
    this.#ends = new Int32Array(room);
    this.#hashes = new Int32Array(room);
  }

  add(start: number, end: number, hash: number): void {
    if (this.#count === this.#starts.length) this.#grow();
    this.#starts[this.#count] = start;
    this.#ends[this.#count] = end;
    this.#hashes[this.#count++] = hash;
  }

  finish(): Words {
    return {
      text: this.#text,
      starts: this.#starts.subarray(0, this.#count),
      ends: this.#ends.subarray(0, this.#count),
      hashes: this.#hashes.subarray(0, this.#count),
    };
  }

  #grow(): void {
    this.#starts = doubled(this.#starts);
    this.#ends = doubled(this.#ends);
    this.#hashes = doubled(this.#hashes);
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
