/** Joins texts so that each unit keeps its place, and takes them apart again. */

import type { AnyString } from "../core/types.ts";
import {
  dataOf,
  hasSlots,
  keyedOf,
  retext,
  trackOf,
  wrap,
  wrapTracked,
} from "../core/wrapper.ts";
import { type Alignment, defer, layoutOf, pointIn } from "./alignment.ts";
import { composeOwners } from "./compose.ts";
import { KEPT } from "./editor.ts";
import { alignmentOf } from "./older_copies.ts";
import { narrow, settled } from "./piece.ts";
import { cutRuns, joinRuns } from "./rope.ts";
import type { Layout, Owner, Owners, Places } from "./run_map.ts";
import { FIXED, oneRun, type Runs, tabulate, visitRuns } from "./runs.ts";

/** What a text had when it was joined. */
interface Item {
  length: number;
  alignment: Alignment | undefined;
  /** None for a plain text. */
  owner: Owner | undefined;
}

export function joinTexts(texts: AnyString[], value: string): AnyString {
  if (!texts.some(hasSlots)) return value;
  const items = texts.map(itemOf);
  const alignments = items.map(({ alignment }) => alignment);
  const located = alignments.find((each) => each?.isLocated);
  const joined = defer(value, located !== undefined, alignments, () => ({
    places: joinAll(items, ({ length, alignment }): Places => {
      if (!alignment) return oneRun(undefined, FIXED, length);
      const { places, from } = layoutOf(alignment);
      return cutRuns(places, from, from + length);
    }, joinRuns),
    owners: joinAll(items, ownersOf, joinOwners),
    from: 0,
    anchor: located && pointIn(located, 0),
  }));
  return wrapTracked(value, undefined, undefined, joined);
}

export function partsOf(text: AnyString): AnyString[] {
  const value = text.valueOf();
  const whole = trackOf(text)?.verbatim === false
    ? alignmentOf(text)!
    : undefined;
  const layout = whole && layoutOf(whole);
  if (!layout?.owners) return value === "" ? [] : [retext(text, value)];

  const found: AnyString[] = [];
  for (let start = 0; start < value.length;) {
    const from = layout.from + start;
    const { owner, length } = partAt(
      layout.owners,
      from,
      layout.from + value.length,
    );
    const part = value.slice(start, start + length);
    found.push(
      owner
        ? wrapPart(part, owner, layoutOf(narrow(whole!, part, start)))
        : part,
    );
    start += length;
  }
  return found;
}

function itemOf(text: AnyString): Item {
  const alignment = alignmentOf(text);
  const isLocated = alignment?.isLocated ?? false;
  const owner = hasSlots(text)
    ? { data: dataOf(text), keyed: keyedOf(text), isLocated, inner: undefined }
    : undefined;
  return { length: text.length, alignment, owner };
}

function ownersOf({ length, alignment, owner }: Item): Owners {
  const layout = alignment && layoutOf(alignment);
  if (!layout?.owners) return oneRun(owner, FIXED, length);
  const inner = cutRuns(layout.owners, layout.from, layout.from + length);
  const isBare = owner!.data === undefined && !owner!.keyed?.size;
  return isBare ? inner : oneRun({ ...owner!, inner }, 0, length);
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

/** A part ends where its owner does, so one that meets itself gets a second. */
function joinOwners(left: Owners, right: Owners): Owners {
  const { owner } = partAt(left, left.length - 1, left.length);
  if (!owner || partAt(right, 0, 1).owner !== owner) {
    return joinRuns(left, right);
  }
  const { length } = partAt(right, 0, right.length);
  const twin = { ...owner };
  const first: Owners = tabulate((add) =>
    visitRuns(right, 0, length, (_, start, count) => add(twin, start, count))
  );
  return joinRuns(joinRuns(left, first), cutRuns(right, length, right.length));
}

/** The first part of a range. */
function partAt(
  owners: Owners,
  from: number,
  to: number,
): { owner: Owner | undefined; length: number } {
  let owner: Owner | undefined;
  let length = 0;
  visitRuns(owners, from, to, (each, _start, count) => {
    if (length > 0 && each !== owner) return true;
    owner = each;
    length += count;
  });
  return { owner, length };
}

function wrapPart(value: string, owner: Owner, layout: Layout): AnyString {
  const { data, keyed, isLocated, inner } = owner;
  if (!isLocated && !inner) return wrap(value, data, keyed, undefined);
  const { from, anchor } = layout;
  const to = from + value.length;
  const steps: number[] = [];
  visitRuns(layout.owners!, from, inner ? to : from, (_, start, length) => {
    if (start < 0) steps.push(~start, ~start, length);
    else steps.push(start, start + length, KEPT);
  });
  const alignment = settled(value, isLocated, {
    places: isLocated
      ? cutRuns(layout.places, from, to)
      : oneRun(undefined, FIXED, value.length),
    owners: inner && composeOwners(inner, 0, inner.length, steps),
    from: 0,
    anchor: isLocated ? anchor : undefined,
  });
  return wrapTracked(value, data, keyed, alignment);
}
