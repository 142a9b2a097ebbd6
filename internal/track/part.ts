/** Which of the texts that were joined each unit is from. */

import type { Keyed } from "../core/wrapper.ts";
import { type Runs, visitRuns } from "./runs.ts";

/** What a magic text carried when it was joined into another. */
export interface Part {
  readonly data: unknown;
  readonly keyed: Keyed | undefined;
  readonly isLocated: boolean;
  /** Its own parts, in which a run's `start` counts; new text has `~start`. */
  readonly inner: Parts | undefined;
}

/** A plain text has no `Part`. A part ends where the object changes. */
export type Parts = Runs<Part | undefined>;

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
