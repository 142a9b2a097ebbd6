/** The track of an edited or joined text, whose run map is worked out late. */

import { hullOf } from "./hull.ts";
import type { Origin } from "./origin.ts";
import { pointAt, pointBetween, type RunMap } from "./run_map.ts";
import type { SourceRange } from "./source_range.ts";
import { INSPECT, inspectTrack, type Track } from "./track.ts";

/** Names the shape of an `Alignment`, and of all that it reaches, for other installed copies. */
export const VERSION = 1;

/** The most units that alignments not yet worked out may keep alive in a row. */
const MAX_DEBT = 1 << 23;
/** What each step adds, so that no more than 16 wait. */
const STEP_DEBT = MAX_DEBT / 16;
/** A piece of a piece remembers this many, in case it has no place of its own. */
const MAX_DEPTH = 16;

/** Make one with `defer`, `settled` or `narrow`, and get a text's with `alignmentOf`. */
export class Alignment implements Track {
  readonly verbatim = false;
  readonly version = VERSION;

  constructor(
    /** The text that it describes. */
    readonly text: string,
    /** Gives the run map, which the first call works out. */
    readonly layout: () => RunMap,
    readonly isLocated: boolean,
    /** How much the steps that may still wait before this one keep alive. */
    readonly debt = 0,
    /** A piece shares the run map of its `parent`, from this index. */
    readonly shift = 0,
    readonly parent?: Alignment,
    /** How many parents there are. */
    readonly depth = 0,
  ) {}

  get origin(): Origin {
    return extentOf(this).first;
  }

  get start(): number {
    return extentOf(this).start;
  }

  get end(): number {
    const { first, last, end } = extentOf(this);
    return end + last.positionAt(0).offset - first.positionAt(0).offset;
  }

  [INSPECT](): string {
    return this.isLocated ? inspectTrack(this) : "[parts]";
  }
}

/** An alignment that `work` makes from those of `parents`, on first use. */
export function defer(
  text: string,
  isLocated: boolean,
  parents: readonly (Alignment | undefined)[],
  work: () => RunMap,
): Alignment {
  let debt = 0;
  for (const parent of parents) {
    if (parent === undefined) continue;
    // This bounds both the depth of the calls and the steps that stay alive.
    if (parent.debt >= MAX_DEBT) parent.layout();
    else debt = Math.max(debt, parent.debt + parent.text.length);
  }
  return new Alignment(text, once(work), isLocated, debt + STEP_DEBT);
}

/** An alignment that is already worked out, and so holds no other. */
export function settled(
  text: string,
  isLocated: boolean,
  map: RunMap,
): Alignment {
  return new Alignment(text, () => map, isLocated);
}

/** The alignment of the piece `value`, from index `start`, in constant time. */
export function narrow(
  whole: Alignment,
  value: string,
  start: number,
): Alignment {
  const parent = whole.depth < MAX_DEPTH
    ? whole
    : settled(whole.text, whole.isLocated, runMapOf(whole));
  const { layout, isLocated, debt, shift, depth } = parent;
  return new Alignment(
    value,
    layout,
    isLocated,
    debt,
    shift + start,
    parent,
    depth + 1,
  );
}

/** The run map of exactly this text, even if it is a piece. */
export function runMapOf(alignment: Alignment): RunMap {
  const map = alignment.layout();
  if (alignment.parent === undefined) return map;
  const from = map.from + alignment.shift;
  const isLast = from + alignment.text.length === map.places.length;
  const oldEnd = isLast ? map.oldEnd : undefined;
  return { ...map, from, oldEnd, anchor: pointIn(alignment, 0) };
}

/** The empty range at an index, by the rules of `positionOf`. */
export function pointIn(
  alignment: Alignment,
  index: number,
): SourceRange | undefined {
  const map = alignment.layout();
  const { from, anchor } = map;
  if (!alignment.isLocated) return undefined;
  let isEmpty = alignment.text === "";
  let at = from + alignment.shift + index;
  for (let each: Alignment | undefined = alignment; each; each = each.parent) {
    const start = from + each.shift;
    const end = start + each.text.length;
    // An empty piece looks at its neighbours in the first text that has any.
    const point = isEmpty && start < end && pointBetween(map, start, end, at) ||
      pointAt(map, start, end, at);
    if (point) return point;
    isEmpty &&= start === end;
    at = start;
  }
  return anchor;
}

/** The range of a whole located text, by the rules of `spanOf`. */
export function extentOf(alignment: Alignment): SourceRange {
  const { places, from } = alignment.layout();
  const start = from + alignment.shift;
  return hullOf(places, start, start + alignment.text.length) ??
    pointIn(alignment, 0)!;
}

/** Runs `work` on first use, and then lets go of all that it holds. */
function once<T>(work: (() => T) | undefined): () => T {
  let result: T;
  return () => {
    if (work) result = work();
    work = undefined;
    return result;
  };
}
