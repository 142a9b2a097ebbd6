/**
 * The three ways to derive a text from a parent. Each gives a primitive for a
 * primitive, and otherwise hands on the parent's data, keys, places and parts.
 *
 * - `piece`: the result is a slice of the parent, or all of it.
 * - `edit`: a script makes the result. It runs once, now, so it may call a
 *   caller's function.
 * - `editTo`: something quicker, such as a native method, has made the result.
 *   The script tells how, and runs only if a place is asked for.
 *
 * A script says what it keeps, replaces and inserts (see `Editor`), and never
 * computes a position.
 */

import type { AnyString, Derived } from "../core/types.ts";
import { isMagicText, wrapLike } from "../core/wrapper.ts";
import { type Alignment, defer, narrow } from "./alignment.ts";
import { compose } from "./compose.ts";
import { Editor, KEPT, type Script } from "./editor.ts";
import { alignGrafted } from "./graft.ts";
import { alignmentOf } from "./look_up.ts";
import { Stretch } from "./stretch.ts";
import { trackOf } from "./track.ts";

/** Derives `value`, whose units stand for those from index `start` of `parent`. */
export function piece<S extends AnyString>(
  parent: S,
  value: string,
  start: number,
): Derived<S> {
  if (typeof parent === "string") return value as Derived<S>;
  const track = trackOf(parent);
  if (track === undefined) {
    return isMagicText(parent)
      ? wrapLike(parent, value, undefined)
      : value as Derived<S>;
  }
  if (!track.verbatim) return alignedPiece(parent, value, start);
  return wrapLike(
    parent,
    value,
    value.length === track.length
      ? track
      : new Stretch(track.origin, track.start + start, value.length),
  );
}

/** Derives the text that `script` writes. */
export function edit<S extends AnyString>(
  parent: S,
  script: Script,
): Derived<S> {
  const old = parent.valueOf();
  const out = new Editor(old, true, trackOf(parent) !== undefined);
  script(out);
  const value = out.toString();
  const { steps, grafts } = out;
  if (grafts) {
    return wrapLike(parent, value, alignGrafted(parent, value, steps!, grafts));
  }
  if (!steps || value === old) return piece(parent, value, 0);
  const isSlice = steps.length === 3 && steps[2] === KEPT &&
    trackOf(parent)!.verbatim;
  return isSlice
    ? piece(parent, value, steps[0]!)
    : wrapLike(parent, value, alignSteps(alignmentOf(parent)!, value, steps));
}

/**
 * Derives `value`, which must be what `script` would write. A value that equals
 * the parent is a copy of it, unless the script `moves` text: puts it in another order, as `reverse` does.
 */
export function editTo<S extends AnyString>(
  parent: S,
  value: string,
  script: Script,
  moves = false,
): Derived<S> {
  return !trackOf(parent) || (!moves && value === parent.valueOf())
    ? piece(parent, value, 0)
    : wrapLike(parent, value, alignScript(alignmentOf(parent)!, value, script));
}

function alignedPiece<Result>(
  parent: AnyString,
  value: string,
  start: number,
): Result {
  const whole = alignmentOf(parent)!;
  return value === whole.text
    ? wrapLike(parent, whole.text, whole)
    : wrapLike(parent, value, narrow(whole, value, start));
}

// These two are apart, as a function with a closure in it pays for that on every call.
function alignSteps(
  before: Alignment,
  value: string,
  steps: number[],
): Alignment {
  return defer(value, before.isLocated, [before], () => compose(before, steps));
}

function alignScript(
  before: Alignment,
  value: string,
  script: Script,
): Alignment {
  return defer(value, before.isLocated, [before], () => {
    const out = new Editor(before.text, false, true);
    script(out);
    // Should the two ever disagree, a wide place is better than a wrong one.
    const agrees = out.length === value.length;
    return compose(
      before,
      agrees ? out.steps! : [0, before.text.length, value.length],
    );
  });
}
