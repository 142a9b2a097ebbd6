/** Which of the texts that were joined each unit is from. */

import type { AnyString } from "../core/types.ts";
import { dataOf, isMagicText, type Keyed, keyedOf } from "../core/wrapper.ts";
import { type Runs, visitRuns } from "./runs.ts";
import { locatedTrackOf } from "./track.ts";

/** What a magic text carried when it was joined into another. */
export interface Part {
  readonly data?: unknown;
  readonly keyed?: Keyed | undefined;
  readonly isLocated: boolean;
  /** Its own parts, in which a run's `start` counts; new text has `~start`. */
  readonly inner?: Parts | undefined;
}

/** A plain text has no `Part`. A part ends where the object changes. */
export type Parts = Runs<Part | undefined>;

/** What a text has now, as a new part. A plain text gives none. */
export function partOf(text: AnyString): Part | undefined {
  if (!isMagicText(text)) return undefined;
  const isLocated = locatedTrackOf(text) !== undefined;
  const data = dataOf(text);
  const keyed = keyedOf(text);
  // Leaving out what is missing halves the size, and there may be one for each line.
  return data === undefined && !keyed?.size
    ? { isLocated }
    : { data, keyed, isLocated };
}

export function carriesNothing({ data, keyed }: Part): boolean {
  return data === undefined && keyed === undefined;
}

/** The first part of a range, and how many units of the range it has. */
export function partAt(
  parts: Parts,
  from: number,
  to: number,
): { part: Part | undefined; length: number } {
  let part: Part | undefined;
  let length = 0;
  visitRuns(parts, from, to, (each, _start, count) => {
    if (length > 0 && each !== part) return true;
    part = each;
    length += count;
  });
  return { part, length };
}
