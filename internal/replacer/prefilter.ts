/** Lets the engine's regex search pass over text in which no key starts. */

import { foldTable } from "../unicode/folding.ts";

/** With more starts than this, the regex is slower than the automaton. */
const MAX_STARTS = 16;
/** Longer starts would make near misses cost more than linear time. */
const MAX_LENGTH = 4;

export class Prefilter {
  /** Matches the first `#length` units of any key. */
  readonly #starts: RegExp;
  readonly #length: number;

  private constructor(
    starts: Set<string>,
    length: number,
    ignoreCase: boolean,
  ) {
    this.#starts = new RegExp(
      [...starts].map((start) => patternOf(start, ignoreCase)).join("|"),
      "g",
    );
    this.#length = length;
  }

  /** Gives `undefined` for keys that it would not speed up. */
  static of(
    keys: readonly string[],
    ignoreCase: boolean,
  ): Prefilter | undefined {
    const length = keys.reduce(
      (least, key) => Math.min(least, key.length),
      MAX_LENGTH,
    );
    const starts = new Set(keys.map((key) => key.slice(0, length)));
    const helps = length > 0 && starts.size > 0 && starts.size <= MAX_STARTS;
    return helps ? new Prefilter(starts, length, ignoreCase) : undefined;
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

/** The `i` flag folds as we do only with `u`, under which a start could not end in half a pair. */
function patternOf(start: string, ignoreCase: boolean): string {
  const folds = ignoreCase ? foldTable() : new Map<number, number>();
  return start.replace(/[^]/g, (char) => {
    const unit = char.charCodeAt(0);
    const lowest = folds.get(unit) ?? unit;
    const cases = [lowest];
    for (const [rune, other] of folds) if (other === lowest) cases.push(rune);
    return `[${
      cases.map((each) => `\\u${each.toString(16).padStart(4, "0")}`).join("")
    }]`;
  });
}
