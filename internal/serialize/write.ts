/** Turns a text into its stored form. */

import type { AnyString } from "../core/types.ts";
import { wrap } from "../core/wrapper.ts";
import { cloneTrack, type Excerpting, WITH_CONTEXT } from "../track/clone.ts";
import { holdsText, type Origin } from "../track/origin.ts";
import { type Part, partOf, type Parts } from "../track/part.ts";
import { listParts, ownPartsOf } from "../track/part_list.ts";
import { runsOf, type TextRuns } from "../track/text_runs.ts";
import { unpin } from "../unicode/utf16.ts";
import { walkNested } from "./nested.ts";
import { lineLengthsOf, outlineOf } from "./outline.ts";
import {
  checkOf,
  type StoredOrigin,
  type StoredPart,
  type StoredPoint,
  type StoredRun,
  type StoredText,
  TEXT_VERSION,
} from "./stored_text.ts";

const WITH_EXCERPTS: Excerpting = {
  ...WITH_CONTEXT,
  take: (origin, start, length) =>
    holdsText(origin)
      ? origin.excerpt(start, length)
      : outlineOf(origin, start, length),
};
const WITH_OUTLINES: Excerpting = { gap: 0, isOutline: true, take: outlineOf };

export function storeText(text: AnyString, hasExcerpts: boolean): StoredText {
  const value = unpin(text.valueOf());
  const stored: Omit<StoredText, "check"> = {
    version: TEXT_VERSION,
    text: value,
    ...carriedBy(partOf(text)),
  };
  const excerpting = hasExcerpts ? WITH_EXCERPTS : WITH_OUTLINES;
  const track = cloneTrack(text, value, excerpting);
  const copy = wrap<AnyString>(value, undefined, undefined, track);
  const runs = runsOf(copy);
  if (runs) Object.assign(stored, storePlaces(runs, excerpting));
  const parts = ownPartsOf(copy);
  if (parts) stored.parts = storeParts(parts);
  return { ...stored, check: checkOf(stored) };
}

function carriedBy(part: Part | undefined): Pick<StoredPart, "kind" | "data"> {
  const kind = !part ? "plain" : part.isLocated ? "located" : "magic";
  // JSON would leave it out too.
  return part?.data === undefined ? { kind } : { kind, data: part.data };
}

function storePlaces(
  text: TextRuns,
  { take }: Excerpting,
): Partial<StoredText> {
  const origins = new Map<Origin, number>();
  const point = (
    origin: Origin,
    index: number,
  ): StoredPoint => [numberIn(origins, origin), index];
  const runs: StoredRun[] = [];
  text.visit((run) => {
    const length = run.end - run.start;
    const range = run.kind === "inserted" ? run.trace : run.range;
    if (!range) return runs.push([length]);
    const first = numberIn(origins, range.first);
    runs.push(
      run.kind === "copied" ? [length, first, range.start] : [
        length,
        first,
        range.start,
        numberIn(origins, range.last),
        range.end,
      ],
    );
  });
  const { anchor, endTrace, oldEnd, ...others } = text.ends;
  // This stops compiling if there is an end that is not stored.
  others satisfies Record<string, never>;
  const points = {
    anchor: point(anchor!.first, anchor!.start),
    ...endTrace && { endMark: point(endTrace.first, endTrace.start) },
  };
  if (oldEnd) numberIn(origins, take(oldEnd.first, oldEnd.start, 0));
  const claims = new Map<symbol, number>();
  return {
    origins: Array.from(
      origins.keys(),
      (origin) => storeOrigin(origin, claims),
    ),
    runs,
    ...points,
  };
}

function storeOrigin(
  origin: Origin,
  claims: Map<symbol, number>,
): StoredOrigin {
  const {
    text,
    prequel,
    sequel,
    newline,
    isOpen,
    start: { source, line, column, offset },
  } = origin;
  const stored: StoredOrigin = { start: [line, column, offset] };
  if (source !== undefined) stored.source = source;
  if (!source) {
    const { id, firstLine, lastLine } = origin.claim();
    stored.claim = [
      numberIn(claims, id),
      firstLine,
      lastLine === Infinity ? 0 : lastLine,
    ];
  }
  if (origin.isOutline) stored.outline = lineLengthsOf(origin);
  else stored.excerpt = [prequel, text, sequel?.() ?? "", newline, isOpen];
  return stored;
}

function storeParts(outermost: Parts): StoredPart[] {
  const inners = new Map<StoredPart, Parts | undefined>();
  const store = (parts: Parts) =>
    listParts(parts).map(({ length, part }) => {
      const stored: StoredPart = { length, ...carriedBy(part) };
      inners.set(stored, part?.inner);
      return stored;
    });
  const list = store(outermost);
  walkNested(list, (stored) => {
    const inner = inners.get(stored);
    return inner && (stored.parts = store(inner));
  });
  return list;
}

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}
