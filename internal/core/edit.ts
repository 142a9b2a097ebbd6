/**
 * Derives an edited text. Each function here takes a script, and works out the
 * places from its steps only when one is asked for.
 */

import { Editor, KEPT, type Script } from "./editor.ts";
import { hullOf, type Layout, type Owners, type Places } from "./layout.ts";
import { piece } from "./piece.ts";
import {
  FIXED,
  oneRun,
  type Runs,
  tabulate,
  type Visitor,
  visitRuns,
} from "./runs.ts";
import {
  type Alignment,
  alignmentOf,
  alignSlot,
  defer,
  layoutOf,
  pointIn,
} from "./spans.ts";
import type { AnyString, Derived } from "./types.ts";
import { inherit, retext, trackOf } from "./wrapper.ts";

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
  if (track === undefined) return retext(parent, value);
  // A plain span waits to become an alignment too.
  const known = track.verbatim ? undefined : alignmentOf(parent);
  const text = parent.valueOf();
  const after = defer(value, known?.isLocated ?? true, [known], () => {
    const before = known ?? alignSlot(track, text);
    const out = new Editor(text, false, true);
    script(out);
    // Should the two ever disagree, a wide place is better than a wrong one.
    const agrees = out.length === value.length;
    return compose(
      before,
      agrees ? out.steps! : [0, text.length, value.length],
    );
  });
  return inherit(parent, value, after);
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

/** The parts of a text after some steps, whose indices count from `from`. */
export function composeOwners(
  owners: Owners,
  from: number,
  to: number,
  steps: number[],
): Owners {
  return applySteps(owners, from, steps, (add, start, _end, length) => {
    const index = Math.min(start, to - 1);
    const isOwned = index >= from &&
      visitRuns(owners, index, index + 1, (owner, at) => {
        add(owner, at < 0 ? at : ~at, length);
        return true;
      });
    if (!isOwned) add(undefined, FIXED, length);
  });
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

function compose(
  before: Alignment | undefined,
  steps: number[],
  grafts?: Map<number, Alignment>,
): Layout {
  const old = before && layoutOf(before);
  const from = old?.from ?? 0;
  const places: Places = old?.places ?? oneRun(undefined, FIXED, Infinity);
  const [firstGraft] = grafts?.values() ?? [];
  return {
    places: applySteps(places, from, steps, (add, start, end, length, step) => {
      const graft = grafts?.get(step);
      if (!graft) return add(hullOf(places, start, end), FIXED, length);
      const own = layoutOf(graft);
      visitRuns(own.places, own.from, own.from + length, add);
    }),
    owners: old?.owners &&
      composeOwners(old.owners, from, from + before!.text.length, steps),
    from: 0,
    anchor: before && pointIn(before, 0) ||
      firstGraft && pointIn(firstGraft, 0),
  };
}

function applySteps<Tag>(
  runs: Runs<Tag>,
  from: number,
  steps: number[],
  replace: (
    add: Visitor<Tag>,
    start: number,
    end: number,
    length: number,
    step: number,
  ) => void,
): Runs<Tag> {
  return tabulate((add) => {
    for (let step = 0; step < steps.length; step += 3) {
      const start = from + steps[step]!;
      const end = from + steps[step + 1]!;
      const length = steps[step + 2]!;
      if (length === KEPT) visitRuns(runs, start, end, add);
      else replace(add, start, end, length, step);
    }
  });
}
