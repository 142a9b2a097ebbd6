/** The caller's own spellings, for the `acronyms` option. */

import type { AnyString } from "../magic.ts";
import { checkIterable } from "./checks.ts";
import { unwrap } from "./wrapper.ts";

export class Acronyms {
  /** Longest first. */
  readonly #spellings: string[];
  readonly #byLowercase: Map<string, string>;

  constructor(acronyms: Iterable<AnyString>) {
    this.#spellings = Array.from(
      checkIterable(acronyms, "acronyms", "strings"),
      (acronym) => unwrap(acronym, "acronyms"),
    ).filter(Boolean).sort((a, b) => b.length - a.length);
    this.#byLowercase = new Map(
      this.#spellings.map((spelling) => [spelling.toLowerCase(), spelling]),
    );
  }

  /** The spelling of a word that is an acronym, or the plural of one. */
  spell(word: string): string | undefined {
    const small = word.toLowerCase();
    const exact = this.#byLowercase.get(small);
    if (exact !== undefined || !small.endsWith("s")) return exact;
    const singular = this.#byLowercase.get(small.slice(0, -1));
    return singular && `${singular}s`;
  }

  /**
   * Mends word bounds, so that an acronym in its own spelling is one word:
   * "O" and "Auth" become "OAuth", and "XMLHTTP" becomes "XML" and "HTTP".
   */
  regroup(text: string, bounds: number[]): number[] {
    const ends = new Set(bounds.filter((_, index) => index % 2 === 1));
    const mended: number[] = [];
    for (let index = 0; index < bounds.length; index += 2) {
      const start = bounds[index]!;
      if (start < (mended.at(-1) ?? 0)) continue;
      const run = this.#runAt(text, start, ends) ?? [start, bounds[index + 1]!];
      for (const bound of run) mended.push(bound);
    }
    return mended;
  }

  /** The bounds of acronyms that reach from `start` to the end of a word. */
  #runAt(text: string, start: number, ends: Set<number>): number[] | undefined {
    const run: number[] = [];
    do {
      const spelling = this.#spellings.find((each) =>
        text.startsWith(each, start)
      );
      if (spelling === undefined) return undefined;
      run.push(start, start += spelling.length);
    } while (!ends.has(start));
    return run;
  }
}
