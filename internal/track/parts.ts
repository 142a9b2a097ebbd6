/** Takes a joined text apart again. */

import type { AnyString } from "../core/types.ts";
import { dataOf, keyedOf, wrap } from "../core/wrapper.ts";
import { narrow, runMapOf, settled } from "./alignment.ts";
import { composeParts } from "./compose.ts";
import { piece } from "./derive.ts";
import { KEPT } from "./editor.ts";
import { alignmentOf } from "./look_up.ts";
import type { Origin } from "./origin.ts";
import { type Part, partAt, type Parts } from "./part.ts";
import { cutRuns } from "./rope.ts";
import { endsOf, makeRunMap, plainEnds, type RunMap } from "./run_map.ts";
import { FIXED, oneRun, visitRuns } from "./runs.ts";
import { rangeIn } from "./source_range.ts";
import { Stretch } from "./stretch.ts";
import { trackOf } from "./track.ts";

export function partsOf(text: AnyString): AnyString[] {
  const value = text.valueOf();
  const whole = trackOf(text)?.verbatim === false
    ? alignmentOf(text)!
    : undefined;
  const map = whole && runMapOf(whole);
  if (!map?.owners) return value === "" ? [] : [piece(text, value, 0)];

  const found: AnyString[] = [];
  for (let start = 0; start < value.length;) {
    const from = map.from + start;
    const { part, length } = partAt(
      map.owners,
      from,
      map.from + value.length,
    );
    const own = value.slice(start, start + length);
    found.push(
      part ? wrapPart(own, part, runMapOf(narrow(whole!, own, start))) : own,
    );
    start += length;
  }
  return found;
}

/** The text with the places of `origin` from index `start`. It keeps its data and parts. */
export function relocate<Result>(
  text: AnyString,
  origin: Origin,
  start = 0,
): Result {
  const value = text.valueOf();
  const { length } = value;
  const old = trackOf(text)?.verbatim === false
    ? runMapOf(alignmentOf(text)!)
    : undefined;
  const track = old?.owners
    ? settled(
      value,
      true,
      makeRunMap(
        oneRun(origin, start, length),
        cutRuns(old.owners, old.from, old.from + length),
        plainEnds(rangeIn(origin, start)),
      ),
    )
    : new Stretch(origin, start, length);
  return wrap(value, dataOf(text), keyedOf(text), track);
}

/** The parts inside a range of `outer` that is all one part, whose own are `inner`. */
export function innerParts(
  inner: Parts,
  outer: Parts,
  from: number,
  to: number,
): Parts {
  const steps: number[] = [];
  visitRuns(outer, from, to, (_, start, length) => {
    if (start < 0) steps.push(~start, ~start, length);
    else steps.push(start, start + length, KEPT);
  });
  return composeParts(inner, 0, inner.length, steps);
}

function wrapPart(value: string, part: Part, map: RunMap): AnyString {
  const { data, keyed, isLocated, inner } = part;
  if (!isLocated && !inner) return wrap(value, data, keyed, undefined);
  const { from } = map;
  const to = from + value.length;
  const ends = endsOf(map, value.length);
  const alignment = settled(
    value,
    isLocated,
    makeRunMap(
      isLocated
        ? cutRuns(map.places, from, to)
        : oneRun(undefined, FIXED, value.length),
      inner && innerParts(inner, map.owners!, from, to),
      // After a trace, the end is that of the empty text that came next.
      !isLocated ? plainEnds() : ends.endTrace ? plainEnds(ends.anchor) : ends,
    ),
  );
  return wrap(value, data, keyed, alignment);
}
