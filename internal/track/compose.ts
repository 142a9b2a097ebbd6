/** Carries a run map through the steps of an edit. */

import { type Alignment, pointIn, runMapOf } from "./alignment.ts";
import { KEPT } from "./editor.ts";
import type { Parts } from "./part.ts";
import { hullOf, type Places, type RunMap } from "./run_map.ts";
import {
  FIXED,
  oneRun,
  type Runs,
  tabulate,
  type Visitor,
  visitRuns,
} from "./runs.ts";

/** `before` is missing for a text that gets its first places from `grafts`. */
export function compose(
  before: Alignment | undefined,
  steps: number[],
  grafts?: Map<number, Alignment>,
): RunMap {
  const old = before && runMapOf(before);
  const from = old?.from ?? 0;
  const places: Places = old?.places ?? oneRun(undefined, FIXED, Infinity);
  const [firstGraft] = grafts?.values() ?? [];
  return {
    places: applySteps(places, from, steps, (add, start, end, length, step) => {
      const graft = grafts?.get(step);
      if (!graft) return add(hullOf(places, start, end), FIXED, length);
      const own = runMapOf(graft);
      visitRuns(own.places, own.from, own.from + length, add);
    }),
    owners: old?.owners &&
      composeParts(old.owners, from, from + before!.text.length, steps),
    from: 0,
    anchor: before && pointIn(before, 0) ||
      firstGraft && pointIn(firstGraft, 0),
  };
}

/** The parts of a text after some steps, whose indices count from `from`. */
export function composeParts(
  parts: Parts,
  from: number,
  to: number,
  steps: number[],
): Parts {
  return applySteps(parts, from, steps, (add, start, _end, length) => {
    const index = Math.min(start, to - 1);
    const isInPart = index >= from &&
      visitRuns(parts, index, index + 1, (part, at) => {
        // New text stays at one index of the part, and does not count up.
        add(part, at < 0 ? at : ~at, length);
        return true;
      });
    if (!isInPart) add(undefined, FIXED, length);
  });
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
