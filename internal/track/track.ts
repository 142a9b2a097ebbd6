/** What a wrapper holds to know where its text came from. */

import { escapeInvisible, placeName } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { LOCATED_SLOT, UNLOCATED_SLOT } from "../core/wrapper.ts";
import type { Origin } from "./origin.ts";

/**
 * A `Stretch` or an `Alignment`. A track never changes: what is worked out late
 * hides in a closure, which a deep copy shares and a deep freeze cannot reach.
 */
export interface Track {
  /** With `start` and `end`, the range of the source that the whole text covers. */
  readonly origin: Origin;
  readonly start: number;
  readonly end: number;
  /** Whether the text's units stand for those of that range, one for one. */
  readonly verbatim: boolean;
  /** The length of the text, if it is verbatim. */
  readonly length?: number;
  /** `false` if it has only parts, and none of the above. */
  readonly isLocated?: boolean;
}

// An imported binding is checked on each use, which made `positionOf` a quarter slower.
const LOCATED = LOCATED_SLOT;
const UNLOCATED = UNLOCATED_SLOT;

type Slots = Record<symbol, Track | undefined>;

/** The method that `console.log` calls, in Node, Deno and Bun. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** The track of a text that has a position, or parts, or both. */
export function trackOf(text: AnyString): Track | undefined {
  if (typeof text === "string") return undefined;
  const slots = text as unknown as Slots;
  return slots[LOCATED] ?? slots[UNLOCATED];
}

/** The track of a text that has a position. */
export function locatedTrackOf(text: AnyString): Track | undefined {
  return typeof text === "string"
    ? undefined
    : (text as unknown as Slots)[LOCATED];
}

export function inspectTrack({ origin, start }: Track): string {
  return escapeInvisible(placeName(origin.positionAt(start)));
}
