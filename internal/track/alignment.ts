/**
 * What the span slot holds. Spans never change: what is worked out late hides
 * in a closure, which a deep copy shares and a deep freeze cannot reach.
 */

import { escapeInvisible, placeName } from "../core/messages.ts";
import type { Slot } from "../core/wrapper.ts";
import type { Origin } from "./origin.ts";
import { hullOf, type Layout, type Place, pointAt } from "./run_map.ts";

/** The method that `console.log` calls, in Node, Deno and Bun. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Names the shape of `Alignment` and `Layout`. Other shapes count as `Slot`s. */
export const VERSION = 1;
/** The most units that alignments not yet worked out may keep alive in a row. */
const MAX_DEBT = 1 << 23;
/** What each step adds, so that no more than 16 wait. */
const STEP_DEBT = MAX_DEBT / 16;

/** The span of a text whose units are each from one unit of a range, in order. */
export class Stretch implements Slot {
  declare readonly origin: Origin;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly verbatim: true;

  constructor(origin: Origin, start: number, length: number) {
    this.origin = origin;
    this.start = start;
    this.end = start + length;
    this.verbatim = true;
  }

  [INSPECT](): string {
    return inspectSpan(this);
  }
}

/** The span of any other text, and the parts of a concatenation. */
export class Alignment implements Slot {
  readonly verbatim = false;
  readonly version = VERSION;

  /**
   * `text` tells whether this is still the alignment of the wrapper that has
   * it: an older copy of the package hands it on to any text that it derives.
   * A piece shares the `layout` of its `parent`, from index `shift`.
   */
  constructor(
    readonly text: string,
    readonly layout: () => Layout,
    readonly isLocated: boolean,
    readonly debt = 0,
    readonly shift = 0,
    readonly parent?: Alignment,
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
    return this.isLocated ? inspectSpan(this) : "[parts]";
  }
}

/** An alignment that `work` makes from those of `parents`, on first use. */
export function defer(
  text: string,
  isLocated: boolean,
  parents: readonly (Alignment | undefined)[],
  work: () => Layout,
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

/** Runs `work` on first use, and then lets go of all that it holds. */
function once<T>(work: (() => T) | undefined): () => T {
  let result: T;
  return () => {
    if (work) result = work();
    work = undefined;
    return result;
  };
}

/** The layout of exactly this text, even if it is a piece. */
export function layoutOf(alignment: Alignment): Layout {
  const layout = alignment.layout();
  if (alignment.parent === undefined) return layout;
  const from = layout.from + alignment.shift;
  return { ...layout, from, anchor: pointIn(alignment, 0) };
}

/** The empty place at an index, by the rules of `positionOf`. */
export function pointIn(
  alignment: Alignment,
  index: number,
): Place | undefined {
  const { places, from, anchor } = alignment.layout();
  if (!alignment.isLocated) return undefined;
  let at = from + alignment.shift + index;
  for (let each: Alignment | undefined = alignment; each; each = each.parent) {
    const start = from + each.shift;
    const point = pointAt(places, start, start + each.text.length, at);
    if (point) return point;
    at = start;
  }
  return anchor;
}

/** The place of a whole located text, by the rules of `spanOf`. */
export function extentOf(alignment: Alignment): Place {
  const { places, from } = alignment.layout();
  const start = from + alignment.shift;
  return hullOf(places, start, start + alignment.text.length) ??
    pointIn(alignment, 0)!;
}

export function inspectSpan({ origin, start }: Slot): string {
  return escapeInvisible(placeName(origin.positionAt(start)));
}
