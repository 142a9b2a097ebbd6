/** The caller's own spellings, for the `acronyms` option. */

import { checkIterable } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";

const NOT_IN_WORD = /[^\p{L}\p{M}\p{N}]/u;
const CAPITALIZED = /^\p{Lu}\p{Ll}/u;
const SMALL = /^[\p{Ll}\p{M}]/u;

export class Acronyms {
  /** Longest first. */
  readonly #spellings: string[];
  readonly #byLowercase: Map<string, string>;

  constructor(acronyms: Iterable<AnyString>) {
    this.#spellings = Array.from(
      checkIterable(acronyms, "acronyms", "strings"),
      checkAcronym,
    ).sort((a, b) => b.length - a.length);
    this.#byLowercase = new Map(
      this.#spellings.map((spelling) => [spelling.toLowerCase(), spelling]),
    );
  }

  /**
   * The spelling of a word that is an acronym. A plural counts only where it is
   * already spelled so, as "https" is no plural of "HTTP".
   */
  spell(word: string): string | undefined {
    const isPlural = word.endsWith("s") &&
      this.#spellings.includes(word.slice(0, -1));
    return isPlural ? word : this.#byLowercase.get(word.toLowerCase());
  }

  /**
   * Mends word bounds, so that an acronym in its own spelling is one word:
   * "O" and "Auth" become "OAuth", and "XMLHTTP" becomes "XML" and "HTTP".
   */
  regroup(text: string, bounds: number[]): number[] {
    const ends = new Set(bounds.filter((_, index) => index % 2 === 1));
    const mended: number[] = [];
    let start = 0;
    for (let index = 0; index < bounds.length; index += 2) {
      const end = bounds[index + 1]!;
      // A run may end inside a word, whose rest is then a word too.
      for (start = Math.max(start, bounds[index]!); start < end;) {
        const run = this.#runAt(text, start, ends) ?? [start, end];
        for (const bound of run) mended.push(start = bound);
      }
    }
    return mended;
  }

  /** The bounds of acronyms from `start` to a word's end, or a capitalized word. */
  #runAt(text: string, start: number, ends: Set<number>): number[] | undefined {
    const run: number[] = [];
    do {
      const end = this.#endAt(text, start, ends);
      if (end === undefined) return undefined;
      run.push(start, start = end);
    } while (
      !ends.has(start) && !CAPITALIZED.test(text.slice(start, start + 4))
    );
    return run;
  }

  /** Where the longest acronym at `start`, or its plural, ends. */
  #endAt(text: string, start: number, ends: Set<number>): number | undefined {
    for (const spelling of this.#spellings) {
      if (!text.startsWith(spelling, start)) continue;
      const end = start + spelling.length;
      if (ends.has(end) || !SMALL.test(text.slice(end, end + 2))) return end;
      if (text[end] === "s" && ends.has(end + 1)) return end + 1;
    }
  }
}

function checkAcronym(acronym: AnyString): string {
  const word = unwrap(acronym, "acronyms");
  if (word !== "" && !NOT_IN_WORD.test(word)) return word;
  throw new RangeError(
    invalid("acronyms", "words of letters and digits", word),
  );
}
