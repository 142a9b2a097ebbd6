/**
 * Derives an edited text. Each function here takes a script, and works out the
 * places from its steps only when one is asked for.
 */

import type { AnyString, Derived } from "../core/types.ts";
import { inherit, retext, trackOf } from "../core/wrapper.ts";
import { alignLater } from "./aligner.ts";
import { defer } from "./alignment.ts";
import { compose } from "./compose.ts";
import { Editor, KEPT, type Script } from "./editor.ts";
import { alignmentOf } from "./older_copies.ts";
import { piece } from "./piece.ts";

/** Runs `script` once, now. So it may call a caller's function. */
export function edit<S extends AnyString>(
  parent: S,
  script: Script,
): Derived<S> {
  const old = parent.valueOf();
  const out = new Editor(old, true, trackOf(parent) !== undefined);
  script(out);
  return finish(parent, out);
}

/** Derives the text of an editor that wrote, and recorded if there was a need. */
export function finish<S extends AnyString>(
  parent: S,
  out: Editor,
): Derived<S> {
  const value = out.toString();
  const { steps, grafts } = out;
  if (!grafts && (!steps || !trackOf(parent) || value === parent.valueOf())) {
    return retext(parent, value);
  }
  if (!grafts && steps!.length === 3 && steps![2] === KEPT) {
    return piece(parent, value, steps![0]!);
  }
  const before = alignmentOf(parent);
  const after = defer(
    value,
    grafts !== undefined || before!.isLocated,
    [before, ...grafts?.values() ?? []],
    () => compose(before, steps!, grafts),
  );
  return inherit(parent, value, after);
}

/**
 * For a `value` that a quicker way has already made. `script` must give the
 * same, and runs later or never.
 */
export function editTo<S extends AnyString>(
  parent: S,
  value: string,
  script: Script,
): Derived<S> {
  return trackOf(parent) === undefined || value === parent.valueOf()
    ? retext(parent, value)
    : rearrangeTo(parent, value, script);
}

/** Like `editTo`, for a script that moves text: an equal result may differ in places. */
export function rearrangeTo<S extends AnyString>(
  parent: S,
  value: string,
  script: Script,
): Derived<S> {
  const track = trackOf(parent);
  return track
    ? inherit(parent, value, alignLater(track, parent.valueOf(), value, script))
    : retext(parent, value);
}

/** For a `value` that stands for all of `parent`, in a way that is not known. */
export function editWhole<S extends AnyString>(
  parent: S,
  value: string,
): Derived<S> {
  return trackOf(parent)
    ? editTo(parent, value, replacingAll(parent.length, value))
    : retext(parent, value);
}

/** Inserts text before and after `parent`. */
export function surround<S extends AnyString>(
  parent: S,
  before: string,
  after: string,
): Derived<S> {
  const value = before + parent.valueOf() + after;
  return trackOf(parent)
    ? editTo(parent, value, surrounding(parent.length, before, after))
    : retext(parent, value);
}

// A function with a closure in it pays for that on every call, so these two are apart.
function replacingAll(length: number, value: string): Script {
  return (out) => out.replace(0, length, value);
}

function surrounding(length: number, before: string, after: string): Script {
  return (out) => {
    out.insert(0, before);
    out.keep(0, length);
    out.insert(length, after);
  };
}
