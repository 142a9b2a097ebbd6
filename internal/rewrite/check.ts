/** Reads a result again, and finds the changes that do not read back. */

import { show } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { making, withLf } from "../edits/change.ts";
import { edit } from "../track/derive.ts";
import { splicesOf } from "./overlaps.ts";
import { asSource, type Reader, readPieces } from "./pieces.ts";
import { fromDifference, type Proposal, type Wish } from "./proposal.ts";

/** The text with the proposals made. */
export function applyProposals(
  text: AnyString,
  proposals: Proposal[],
): AnyString {
  return edit(text, making(splicesOf(proposals)));
}

export class Checker {
  /** The proposals that passed together, in the last check that passed. */
  accepted: Proposal[] = [];
  readonly #source: AnyString;
  readonly #pieces: AnyString[];
  readonly #read: Reader;

  /** `read` gave `pieces` for `source`. */
  constructor(source: AnyString, pieces: AnyString[], read: Reader) {
    this.#source = source;
    this.#pieces = pieces;
    this.#read = read;
  }

  /**
   * Accepts the proposals that read back, and finds each that does not by
   * halving. `cause` is known if they have already failed together.
   */
  async settle(
    proposals: Proposal[],
    reject: (wish: Wish, cause: string) => void,
    cause?: string,
  ): Promise<void> {
    if (proposals.length === 0) return;
    const all = this.accepted.concat(proposals);
    cause ??= await this.#faultIn(all);
    if (cause === undefined) this.accepted = all;
    else if (proposals.length === 1) reject(proposals[0]!.wish, cause);
    else {
      const half = proposals.length >> 1;
      const count = this.accepted.length + half;
      await this.settle(proposals.slice(0, half), reject);
      const isFirstFine = this.accepted.length === count;
      await this.settle(
        proposals.slice(half),
        reject,
        isFirstFine ? cause : undefined,
      );
    }
  }

  /** Why the result of some proposals does not give the new pieces, if so. */
  async #faultIn(proposals: Proposal[]): Promise<string | undefined> {
    const result = asSource(applyProposals(this.#source, proposals));
    let read: string[];
    try {
      read = (await readPieces(this.#read, result)).map((piece) =>
        piece.valueOf()
      ).filter((value) => value !== "");
    } catch (error) {
      const thrown = error instanceof Error ? error.message : error;
      return `the reader would then fail with ${show(thrown)}`;
    }
    const changed = new Map(proposals.map((each) => [each.wish.number, each]));
    let at = 0;
    for (const [number, piece] of this.#pieces.entries()) {
      const proposal = changed.get(number);
      const want = proposal?.wish.value ?? piece.valueOf();
      if (want === "") continue;
      const got = read[at++];
      if (got === want) continue;
      if (got === undefined) return `the reader would then miss ${show(want)}`;
      if (!proposal?.isSpelled && withLf(got) === withLf(want)) continue;
      const [wrong, right] = proposal?.isSpelled
        ? fromDifference(got, want)
        : fromDifference(withLf(got), withLf(want));
      return `it would read back as ${show(wrong)}${
        proposal ? "" : `, in place of ${show(right)}`
      }`;
    }
    return at < read.length
      ? `the reader would then also find ${show(read[at])}`
      : undefined;
  }
}
