/** A graft: a magic text that an edit puts in, and that keeps its part and any places of its own. */

import type { AnyString } from "../core/types.ts";
import {
  type Alignment,
  defer,
  pointIn,
  runMapOf,
  settled,
} from "./alignment.ts";
import { compose, composeParts } from "./compose.ts";
import { KEPT } from "./editor.ts";
import { type Ingredient, partsWithin } from "./ingredient.ts";
import { alignmentOf } from "./look_up.ts";
import { carriesNothing, type Part, partOf, type Parts } from "./part.ts";
import { cutRuns } from "./rope.ts";
import { makeRunMap, type Places, plainEnds, type RunMap } from "./run_map.ts";
import { FIXED, oneRun } from "./runs.ts";
import { isSameSource } from "./sources.ts";

/** The alignment of `value`, which `steps` make of `host`. `grafts` has the text that some of them add. */
export function alignGrafted(
  host: AnyString,
  value: string,
  steps: number[],
  grafts: Map<number, Ingredient>,
): Alignment {
  const old = host.valueOf();
  const part = partOf(host)!;
  const before = alignmentOf(host) ??
    settled(
      old,
      false,
      makeRunMap(oneRun(undefined, FIXED, old.length), undefined, plainEnds()),
    );
  const parents = [
    before,
    ...Array.from(grafts.values(), ({ alignment }) => alignment),
  ];
  const located = parents.find((parent) => parent?.isLocated);
  return defer(value, located !== undefined, parents, () => {
    const map = runMapOf(before);
    const own = {
      places: placesOfGrafts(before, value, steps, grafts),
      parts: partsOfGrafts(before, part, steps, grafts),
    };
    const composed = compose(before, steps, own);
    return {
      ...composed,
      // A host that had no parts is now one itself, around those of the grafts.
      owners: map.owners || own.parts.size === 0
        ? composed.owners
        : composeParts(
          oneRun(part, FIXED, Infinity),
          0,
          Infinity,
          steps,
          own.parts,
        ),
      anchor: located && pointIn(located, 0),
    };
  });
}

/** By step. A graft without places is a copy if it has the same text, and is otherwise left out. */
function placesOfGrafts(
  before: Alignment,
  value: string,
  steps: number[],
  grafts: Map<number, Ingredient>,
): Map<number, Places> {
  const found = new Map<number, Places>();
  const cut = ({ places, from }: RunMap, start: number, end: number) =>
    cutRuns(places, from + start, from + end);
  for (let step = 0, at = 0; step < steps.length; step += 3) {
    const [start, end, added] = steps.slice(step, step + 3) as [
      number,
      number,
      number,
    ];
    const length = added === KEPT ? end - start : added;
    const graft = grafts.get(step);
    if (graft?.alignment?.isLocated) {
      found.set(step, cut(runMapOf(graft.alignment), 0, length));
    } else if (
      graft && before.text.slice(start, end) === value.slice(at, at + length)
    ) {
      found.set(step, cut(runMapOf(before), start, end));
    }
    at += length;
  }
  return found;
}

/** By step. A graft that is just more of its host is left out, so that it makes no new part. */
function partsOfGrafts(
  before: Alignment,
  host: Part,
  steps: number[],
  grafts: Map<number, Ingredient>,
): Map<number, Parts> {
  const found = new Map<number, Parts>();
  const hasParts = (alignment: Alignment | undefined) =>
    alignment?.layout().owners !== undefined;
  for (const [step, graft] of grafts) {
    const { alignment } = graft;
    const part = graft.part!;
    const carriesSame = part.data === host.data && part.keyed === host.keyed;
    if (carriesSame && !hasParts(before) && !hasParts(alignment)) {
      const here = pointIn(before, steps[step]!);
      const there = alignment && pointIn(alignment, 0);
      if (!there || (here && isSameSource(here.first, there.first))) continue;
    }
    found.set(step, partsWithin(graft, carriesSame || carriesNothing(part)));
  }
  return found;
}
