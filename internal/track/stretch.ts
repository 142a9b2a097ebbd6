/** The track of a text that is one unbroken piece of its source. */

import type { Origin } from "./origin.ts";
import { INSPECT, inspectTrack, type Track } from "./track.ts";

/** Each unit of the text is from one unit of the origin, in order from `start`. */
export class Stretch implements Track {
  declare readonly origin: Origin;
  declare readonly start: number;
  declare readonly length: number;
  declare readonly verbatim: true;

  constructor(origin: Origin, start: number, length: number) {
    this.origin = origin;
    this.start = start;
    this.length = length;
    this.verbatim = true;
  }

  get end(): number {
    return this.start + this.length;
  }

  [INSPECT](): string {
    return inspectTrack(this);
  }
}
