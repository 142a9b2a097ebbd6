/** The track of a group of a match, in a text that has a `Stretch`. */

import type { Origin } from "./origin.ts";
import { INSPECT, inspectTrack, type Track } from "./track.ts";

/** A `Stretch` whose start is worked out late, as `find(group)` units after `base`. */
export class LateStretch implements Track {
  declare readonly origin: Origin;
  declare readonly verbatim: true;
  declare readonly base: number;
  declare readonly find: (group: number) => number;
  declare readonly group: number;
  declare readonly length: number;

  constructor(
    origin: Origin,
    base: number,
    find: (group: number) => number,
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
