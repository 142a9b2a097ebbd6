/**
 * Keeps alignment out of a bundle that only edits text, which saves it 1.4 kB.
 * Whatever makes or reads a place installs the aligner as it loads.
 */

import type { Slot } from "../core/wrapper.ts";
import type { Script } from "./editor.ts";

/** Makes the track of `value`, which `script` makes of `old`. */
export type Aligner = (
  track: Slot,
  old: string,
  value: string,
  script: Script,
) => Slot;

let installed: Aligner | undefined;

export function alignLater(
  track: Slot,
  old: string,
  value: string,
  script: Script,
): Slot {
  if (installed) return installed(track, old, value, script);
  // Then the text is from another copy of the package, and gets its whole span.
  if (!track.verbatim) return track;
  return {
    origin: track.origin,
    start: track.start,
    end: track.end,
    verbatim: false,
  };
}

/** Returns `user`. Marked as pure, the call stays in a bundle exactly if `user` does. */
export function withAligner<T>(aligner: Aligner, user: T): T {
  installed = aligner;
  return user;
}
