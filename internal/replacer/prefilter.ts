/** Lets the engine's regex search pass over text in which no key starts. */

/** With more starts than this, the regex is slower than the automaton. */
const MAX_STARTS = 16;
/** Longer starts would make near misses cost more than linear time. */
const MAX_LENGTH = 4;

export class Prefilter {
  /** Matches the first `#length` units of any key. */
  readonly #starts: RegExp;
  readonly #length: number;

  private constructor(starts: Set<string>, length: number) {
    this.#starts = new RegExp([...starts].map(escapeUnits).join("|"), "g");
    this.#length = length;
  }

  /** Gives `undefined` for keys that it would not speed up. */
  static of(keys: readonly string[]): Prefilter | undefined {
    const length = keys.reduce(
      (least, key) => Math.min(least, key.length),
      MAX_LENGTH,
    );
    const starts = new Set(keys.map((key) => key.slice(0, length)));
    const helps = length > 0 && starts.size > 0 && starts.size <= MAX_STARTS;
    return helps ? new Prefilter(starts, length) : undefined;
  }

  /** The first index from `index` where a key may start, if more text follows too. */
  skip(text: string, index: number): number {
    const starts = this.#starts;
    starts.lastIndex = index;
    return starts.test(text)
      ? starts.lastIndex - this.#length
      : Math.max(index, text.length - this.#length + 1);
  }
}

function escapeUnits(text: string): string {
  return text.replace(
    /[^]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
