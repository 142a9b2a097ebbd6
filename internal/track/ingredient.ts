/** A text that goes into another, through `concat` or as a replacement. */

import type { AnyString } from "../core/types.ts";
import { type Alignment, runMapOf } from "./alignment.ts";
import { alignmentOf } from "./look_up.ts";
import { type Part, partOf, type Parts } from "./part.ts";
import { cutRuns } from "./rope.ts";
import { FIXED, oneRun } from "./runs.ts";

/** What the text had at that moment. Its data may change later. */
export interface Ingredient {
  readonly length: number;
  readonly alignment: Alignment | undefined;
  /** None for a plain text. */
  readonly part: Part | undefined;
}

export function ingredientOf(text: AnyString): Ingredient {
  return {
    length: text.length,
    alignment: alignmentOf(text),
    part: partOf(text),
  };
}

/** Its parts in the new text. With `isFlat`, parts of its own are not wrapped in one. */
export function partsWithin(
  { length, alignment, part }: Ingredient,
  isFlat: boolean,
): Parts {
  const map = alignment && runMapOf(alignment);
  if (!map?.owners) return oneRun(part, FIXED, length);
  const inner = cutRuns(map.owners, map.from, map.from + length);
  return isFlat ? inner : oneRun({ ...part!, inner }, 0, length);
}
