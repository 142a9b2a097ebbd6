/** Makes a text of its stored form, which has been checked. */

import type { AnyString } from "../core/types.ts";
import { wrap } from "../core/wrapper.ts";
import { type Claim, Origin } from "../track/origin.ts";
import type { Parts } from "../track/part.ts";
import { partsFrom } from "../track/part_list.ts";
import { RunsBuilder } from "../track/runs_builder.ts";
import { rangeIn, type SourceRange } from "../track/source_range.ts";
import { type Ends, mapEnds, plainEnds } from "../track/text_runs.ts";
import { withoutBomColumns } from "./bom_columns.ts";
import { walkNested } from "./nested.ts";
import { fromLineLengths } from "./outline.ts";
import type {
  StoredOrigin,
  StoredPart,
  StoredPoint,
  StoredText,
} from "./stored_text.ts";

export function restoreText(stored: StoredText): AnyString {
  const { text, kind, data, parts } = stored;
  if (kind === "plain") return text;
  if (kind === "magic" && !parts) return wrap(text, data, undefined, undefined);
  const runs = new RunsBuilder();
  let ends = plainEnds();
  if (kind === "located") ends = restorePlaces(stored, runs);
  else runs.insert(text.length);
  const track = runs.toTrack(text, ends, parts && restoreParts(parts));
  return wrap(text, data, undefined, track);
}

/** Tells `runs` those of a located text, and gives its ends. */
function restorePlaces(stored: StoredText, runs: RunsBuilder): Ends {
  const ids = new Map<number, symbol>();
  const origins = withoutBomColumns(stored.origins!).map((origin) =>
    restoreOrigin(origin, ids)
  );
  const last = origins.length - 1;
  let refersToLast = false;
  const originAt = (number: number) => {
    refersToLast ||= number === last;
    return origins[number]!;
  };
  for (const run of stored.runs!) {
    if (run.length === 1) runs.insert(run[0]);
    else if (run.length === 3) runs.copy(run[0], originAt(run[1]), run[2]);
    else {
      const [length, first, start, last, end] = run;
      runs.replace(length, {
        first: originAt(first),
        start,
        last: originAt(last),
        end,
      });
    }
  }
  const ends = mapEnds<StoredPoint, SourceRange>(
    { anchor: stored.anchor, endTrace: stored.endMark, oldEnd: undefined },
    ([number, index]) => rangeIn(originAt(number), index),
  );
  return refersToLast ? ends : { ...ends, oldEnd: rangeIn(origins[last]!, 0) };
}

function restoreOrigin(
  { source, start: [line, column, offset], claim: claimed, excerpt, outline }:
    StoredOrigin,
  ids: Map<number, symbol>,
): Origin {
  const start = { source, line, column, offset };
  let claim: Claim | undefined;
  if (claimed) {
    const [number, firstLine, lastLine] = claimed;
    if (!ids.has(number)) ids.set(number, Symbol());
    claim = { id: ids.get(number)!, firstLine, lastLine: lastLine || Infinity };
  }
  if (outline) return fromLineLengths(outline, start, claim);
  const [prequel, text, after, newline, isOpen] = excerpt!;
  return new Origin(text, start, {
    newline,
    prequel,
    sequel: () => after,
    isOpen,
    claim,
  });
}

function restoreParts(outermost: StoredPart[]): Parts {
  const inners = new Map<StoredPart, Parts>();
  const restore = (list: StoredPart[]) =>
    partsFrom(list.map((stored) => {
      const { length, kind, data } = stored;
      const part = {
        data,
        isLocated: kind === "located",
        inner: inners.get(stored),
      };
      return { length, part: kind === "plain" ? undefined : part };
    }));
  walkNested(
    outermost,
    ({ parts }) => parts,
    (stored) => stored.parts && inners.set(stored, restore(stored.parts)),
  );
  return restore(outermost);
}
