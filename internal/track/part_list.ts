/** The parts of a text as a list, and back. */

import type { AnyString } from "../core/types.ts";
import { runMapOf } from "./alignment.ts";
import { alignmentOf } from "./look_up.ts";
import { type Part, partAt, type Parts } from "./part.ts";
import { innerParts } from "./parts.ts";
import { cutRuns } from "./rope.ts";
import { FIXED, tabulate } from "./runs.ts";

/** One part of a list that covers a text. */
export interface ListedPart {
  length: number;
  /** None for a plain text. */
  part: Part | undefined;
}

/** The parts of a text that was joined. */
export function ownPartsOf(text: AnyString): Parts | undefined {
  const alignment = alignmentOf(text);
  const map = alignment && runMapOf(alignment);
  return map?.owners && cutRuns(map.owners, map.from, map.from + text.length);
}

/** The `inner` of each part that it gives has just that part's units. */
export function listParts(parts: Parts): ListedPart[] {
  const list: ListedPart[] = [];
  for (let start = 0; start < parts.length;) {
    const { part, length } = partAt(parts, start, parts.length);
    const inner = part?.inner &&
      innerParts(part.inner, parts, start, start + length);
    list.push({ length, part: part && { ...part, inner } });
    start += length;
  }
  return list;
}

/** The reverse of `listParts`. */
export function partsFrom(list: ListedPart[]): Parts {
  return tabulate((add) => {
    for (const { length, part } of list) {
      add(part, part?.inner ? 0 : FIXED, length);
    }
  });
}
