/** A piece whose start is worked out late, as for a group of a match. */

import type { AnyString } from "../core/types.ts";
import { wrapLike } from "../core/wrapper.ts";
import { type Alignment, defer, narrow, runMapOf } from "./alignment.ts";
import { alignmentOf } from "./look_up.ts";
import type { Origin } from "./origin.ts";
import { INSPECT, inspectTrack, type Track } from "./track.ts";

/** The index in the parent at which a group starts. */
export type Finder = (group: number) => number;

/** Like `piece`, for a parent that has `track`. It calls `find(group)` only if a place is asked for. */
export function latePiece(
  parent: AnyString,
  track: Track,
  value: string,
  find: Finder,
  group: number,
): AnyString {
  return wrapLike(
    parent,
    value,
    track.verbatim
      ? new LateStretch(track.origin, track.start, find, group, value.length)
      : alignGroup(alignmentOf(parent)!, value, find, group),
  );
}

function alignGroup(
  whole: Alignment,
  value: string,
  find: Finder,
  group: number,
): Alignment {
  return defer(
    value,
    whole.isLocated,
    [whole],
    () => runMapOf(narrow(whole, value, find(group))),
  );
}

/** A `Stretch` whose start is worked out late, as `find(group)` units after `base`. */
class LateStretch implements Track {
  declare readonly origin: Origin;
  declare readonly verbatim: true;
  declare readonly base: number;
  declare readonly find: Finder;
  declare readonly group: number;
  declare readonly length: number;

  constructor(
    origin: Origin,
    base: number,
    find: Finder,
    group: number,
    length: number,
  ) {
    this.origin = origin;
    this.verbatim = true;
    this.base = base;
    this.find = find;
    this.group = group;
    this.length = length;
  }

  get start(): number {
    return this.base + this.find(this.group);
  }

  get end(): number {
    return this.start + this.length;
  }

  [INSPECT](): string {
    return inspectTrack(this);
  }
}
