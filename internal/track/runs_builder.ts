/** The one way for other modules to give a text places that no edit made. */

import { settled } from "./alignment.ts";
import type { Origin } from "./origin.ts";
import type { Parts } from "./part.ts";
import { type Ends, makeRunMap } from "./run_map.ts";
import { FIXED, LeafWriter } from "./runs.ts";
import type { SourceRange } from "./source_range.ts";
import type { Track } from "./track.ts";

/** Is told the runs of a text, from its start to its end. */
export class RunsBuilder {
  readonly #places = new LeafWriter<Origin | SourceRange | undefined>();

  /** Adds units that stand for those of an origin from `start`, one for one. */
  copy(length: number, origin: Origin, start: number): void {
    this.#places.add(origin, start, length);
  }

  /** Adds units that stand for a range together. For an empty range they are inserted, with it as their trace. */
  replace(length: number, range: SourceRange): void {
    this.#places.add(range, FIXED, length);
  }

  insert(length: number): void {
    this.#places.add(undefined, FIXED, length);
  }

  /** The track of `text`, which has a position if `ends` has an anchor. */
  toTrack(text: string, ends: Ends, parts?: Parts): Track {
    return settled(
      text,
      ends.anchor !== undefined,
      makeRunMap(this.#places.toLeaf(), parts, ends),
    );
  }
}
