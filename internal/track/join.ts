/** Joins texts so that each unit keeps its place, and takes them apart again. */

import type { AnyString } from "../core/types.ts";
import { dataOf, isMagicText, keyedOf, wrap } from "../core/wrapper.ts";
import {
  type Alignment,
  defer,
  narrow,
  pointIn,
  runMapOf,
  settled,
} from "./alignment.ts";
import { composeParts } from "./compose.ts";
import { piece } from "./derive.ts";
import { KEPT } from "./editor.ts";
import { alignmentOf } from "./look_up.ts";
import type { Origin } from "./origin.ts";
import { type Part, partAt, type Parts } from "./part.ts";
import { cutRuns, joinRuns } from "./rope.ts";
import type { Places, RunMap } from "./run_map.ts";
import { FIXED, oneRun, type Runs, tabulate, visitRuns } from "./runs.ts";
import { rangeIn } from "./source_range.ts";
import { Stretch } from "./stretch.ts";
import { type Track, trackOf } from "./track.ts";

/** What a text had when it was joined. */
interface Item {
  length: number;
  alignment: Alignment | undefined;
  /** None for a plain text. */
  part: Part | undefined;
}

export function joinTexts(texts: AnyString[], value: string): AnyString {
  if (!texts.some(isMagicText)) return value;
  const items = texts.map(itemOf);
  const alignments = items.map(({ alignment }) => alignment);
  const located = alignments.find((each) => each?.isLocated);
  const joined = defer(value, located !== undefined, alignments, () => ({
    places: joinAll(items, ({ length, alignment }): Places => {
      if (!alignment) return oneRun(undefined, FIXED, length);
      const { places, from } = runMapOf(alignment);
      return cutRuns(places, from, from + length);
    }, joinRuns),
    owners: joinAll(items, partRunsOf, joinParts),
    from: 0,
    anchor: located && pointIn(located, 0),
  }));
  return wrap(value, undefined, undefined, joined);
}

export function partsOf(text: AnyString): AnyString[] {
  const value = text.valueOf();
  const whole = trackOf(text)?.verbatim === false
    ? alignmentOf(text)!
    : undefined;
  const map = whole && runMapOf(whole);
  if (!map?.owners) return value === "" ? [] : [piece(text, value, 0)];

  const found: AnyString[] = [];
  for (let start = 0; start < value.length;) {
    const from = map.from + start;
    const { part, length } = partAt(
      map.owners,
      from,
      map.from + value.length,
    );
    const own = value.slice(start, start + length);
    found.push(
      part ? wrapPart(own, part, runMapOf(narrow(whole!, own, start))) : own,
    );
    start += length;
  }
  return found;
}

function itemOf(text: AnyString): Item {
  const alignment = alignmentOf(text);
  const isLocated = alignment?.isLocated ?? false;
  const part = isMagicText(text)
    ? { data: dataOf(text), keyed: keyedOf(text), isLocated, inner: undefined }
    : undefined;
  return { length: text.length, alignment, part };
}

function partRunsOf({ length, alignment, part }: Item): Parts {
  const map = alignment && runMapOf(alignment);
  if (!map?.owners) return oneRun(part, FIXED, length);
  const inner = cutRuns(map.owners, map.from, map.from + length);
  const isBare = part!.data === undefined && !part!.keyed?.size;
  return isBare ? inner : oneRun({ ...part!, inner }, 0, length);
}

/** Joins by halves, which takes linear time. */
function joinAll<Tag>(
  items: Item[],
  runsOf: (item: Item) => Runs<Tag>,
  join: (left: Runs<Tag>, right: Runs<Tag>) => Runs<Tag>,
  start = 0,
  end = items.length,
): Runs<Tag> {
  if (end - start === 1) return runsOf(items[start]!);
  const middle = (start + end) >>> 1;
  return join(
    joinAll(items, runsOf, join, start, middle),
    joinAll(items, runsOf, join, middle, end),
  );
}

/** A part ends where its object does, so one that meets itself gets a second. */
function joinParts(left: Parts, right: Parts): Parts {
  const { part } = partAt(left, left.length - 1, left.length);
  if (!part || partAt(right, 0, 1).part !== part) {
    return joinRuns(left, right);
  }
  const { length } = partAt(right, 0, right.length);
  const twin = { ...part };
  const first: Parts = tabulate((add) =>
    visitRuns(right, 0, length, (_, start, count) => add(twin, start, count))
  );
  return joinRuns(joinRuns(left, first), cutRuns(right, length, right.length));
}

function wrapPart(value: string, part: Part, map: RunMap): AnyString {
  const { data, keyed, isLocated, inner } = part;
  if (!isLocated && !inner) return wrap(value, data, keyed, undefined);
  const { from, anchor } = map;
  const to = from + value.length;
  const steps: number[] = [];
  visitRuns(map.owners!, from, inner ? to : from, (_, start, length) => {
    if (start < 0) steps.push(~start, ~start, length);
    else steps.push(start, start + length, KEPT);
  });
  const alignment = settled(value, isLocated, {
    places: isLocated
      ? cutRuns(map.places, from, to)
      : oneRun(undefined, FIXED, value.length),
    owners: inner && composeParts(inner, 0, inner.length, steps),
    from: 0,
    anchor: isLocated ? anchor : undefined,
  });
  return wrap(value, data, keyed, alignment);
}

/** The track for all of `origin`. A concatenation keeps its parts. */
export function relocate(text: AnyString, origin: Origin): Track {
  const { length } = text;
  const old = trackOf(text)?.verbatim === false
    ? runMapOf(alignmentOf(text)!)
    : undefined;
  if (!old?.owners) return new Stretch(origin, 0, length);
  return settled(text.valueOf(), true, {
    places: oneRun(origin, 0, length),
    owners: cutRuns(old.owners, old.from, old.from + length),
    from: 0,
    anchor: rangeIn(origin, 0),
  });
}
