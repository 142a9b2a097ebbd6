/** Derives a piece of a text, in constant time. */

import type { AnyString, Derived } from "../core/types.ts";
import { inherit, respan, trackOf, untracked } from "../core/wrapper.ts";
import { Alignment, layoutOf, Stretch } from "./alignment.ts";
import { alignmentOf } from "./older_copies.ts";
import type { Layout } from "./run_map.ts";

/** A piece of a piece remembers this many, in case it has no place of its own. */
const MAX_DEPTH = 16;

/** Derives `value`, whose units stand for those from index `start` of `parent`. */
export function piece<S extends AnyString>(
  parent: S,
  value: string,
  start: number,
): Derived<S> {
  if (typeof parent === "string") return value as Derived<S>;
  const track = trackOf(parent);
  if (track === undefined) return untracked(parent, value);
  return track.verbatim
    ? respan(
      parent,
      value,
      new Stretch(track.origin, track.start + start, value.length),
    )
    : inherit(parent, value, narrow(alignmentOf(parent)!, value, start));
}

export function narrow(
  whole: Alignment,
  value: string,
  start: number,
): Alignment {
  const parent = whole.depth < MAX_DEPTH
    ? whole
    : settled(whole.text, whole.isLocated, layoutOf(whole));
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

/** An alignment that is already worked out, and so holds no other. */
export function settled(
  text: string,
  isLocated: boolean,
  layout: Layout,
): Alignment {
  return new Alignment(text, () => layout, isLocated);
}
