/** Carries a run map through the steps of an edit. */

import { type Alignment, pointIn, runMapOf } from "./alignment.ts";
import { KEPT } from "./editor.ts";
import { hullOf } from "./hull.ts";
import type { Parts } from "./part.ts";
import { makeRunMap, type Places, type RunMap, traceAt } from "./run_map.ts";
import {
  FIXED,
  runAt,
  type Runs,
  tabulate,
  type Visitor,
  visitRuns,
} from "./runs.ts";

/** Runs that new text brings along, by the index of its step. */
export interface OwnRuns {
  places?: Map<number, Places>;
  parts?: Map<number, Parts>;
}

/** The run map of the text that `steps` make of `before`. */
export function compose(
  before: Alignment,
  steps: number[],
  own: OwnRuns = {},
): RunMap {
  const old = runMapOf(before);
  const { from, owners } = old;
  const { length } = before.text;
  const keepsEnd = steps.at(-2) === length;
  return makeRunMap(
    composePlaces(old, steps, own.places),
    owners && composeParts(owners, from, from + length, steps, own.parts),
    {
      anchor: pointIn(before, 0),
      endTrace: keepsEnd ? traceAt(old, from + length) : undefined,
      oldEnd: old.oldEnd ?? pointIn(before, length),
    },
  );
}

/** The parts of a text after some steps, whose indices count from `from`. */
export function composeParts(
  parts: Parts,
  from: number,
  to: number,
  steps: number[],
  own?: Map<number, Parts>,
): Parts {
  return applySteps(parts, from, steps, (add, start, _end, length, step) => {
    const graft = own?.get(step);
    if (graft) return visitRuns(graft, 0, length, add);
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

function composePlaces(
  old: RunMap,
  steps: number[],
  own: Map<number, Places> | undefined,
): Places {
  return applySteps(
    old.places,
    old.from,
    steps,
    (add, start, end, length, step) => {
      const graft = own?.get(step);
      if (graft) return visitRuns(graft, 0, length, add);
      const hull = start < end ? hullOf(old.places, start, end) : undefined;
      const trace = hull ? undefined : traceAt(old, start);
      if (trace) add(trace, FIXED, 1);
      add(hull, FIXED, trace ? length - 1 : length);
    },
  );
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
  // Each step starts a run, and most steps go through the old runs once.
  const oldRuns = "left" in runs || steps.length === 0
    ? 0
    : runAt(runs, from + steps.at(-2)!) - runAt(runs, from + steps[0]!);
  return tabulate((add) => {
    for (let step = 0; step < steps.length; step += 3) {
      const start = from + steps[step]!;
      const end = from + steps[step + 1]!;
      const length = steps[step + 2]!;
      if (length === KEPT) visitRuns(runs, start, end, add);
      else replace(add, start, end, length, step);
    }
  }, steps.length / 3 + Math.max(oldRuns, 0));
}
