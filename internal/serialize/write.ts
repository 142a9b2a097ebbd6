/** Turns a text into its stored form. */

import type { AnyString } from "../core/types.ts";
import { wrap } from "../core/wrapper.ts";
import { runMapOf } from "../track/alignment.ts";
import { cloneTrack, type Excerpting, WITH_CONTEXT } from "../track/clone.ts";
import { alignmentOf } from "../track/look_up.ts";
import { claimOf, holdsText } from "../track/older_copies.ts";
import type { Origin } from "../track/origin.ts";
import { type Part, partAt, partOf, type Parts } from "../track/part.ts";
import { innerParts } from "../track/parts.ts";
import { rangeOfRun, type RunMap } from "../track/run_map.ts";
import { visitRuns } from "../track/runs.ts";
import { unpin } from "../unicode/utf16.ts";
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
  gap: WITH_CONTEXT.gap,
  take: (origin, start, length) =>
    holdsText(origin)
      ? origin.excerpt(start, length)
      : outlineOf(origin, start, length),
};
const WITH_OUTLINES: Excerpting = { gap: 0, take: outlineOf };

export function storeText(text: AnyString, hasExcerpts: boolean): StoredText {
  const value = unpin(text.valueOf());
  const stored: Omit<StoredText, "check"> = {
    version: TEXT_VERSION,
    text: value,
    ...carriedBy(partOf(text)),
  };
  const track = cloneTrack(
    text,
    value,
    hasExcerpts ? WITH_EXCERPTS : WITH_OUTLINES,
  );
  if (track) {
    const map = runMapOf(
      alignmentOf(wrap(value, undefined, undefined, track))!,
    );
    if (stored.kind === "located") {
      Object.assign(stored, storePlaces(map, value.length));
    }
    if (map.owners) stored.parts = storeParts(map.owners, value.length);
  }
  return { ...stored, check: checkOf(stored) };
}

function carriedBy(part: Part | undefined): Pick<StoredPart, "kind" | "data"> {
  const kind = !part ? "plain" : part.isLocated ? "located" : "magic";
  // JSON would leave it out too.
  return part?.data === undefined ? { kind } : { kind, data: part.data };
}

function storePlaces(
  { places, anchor, endMark }: RunMap,
  length: number,
): Partial<StoredText> {
  const origins = new Map<Origin, number>();
  const point = (
    origin: Origin,
    index: number,
  ): StoredPoint => [numberIn(origins, origin), index];
  const runs: StoredRun[] = [];
  visitRuns(places, 0, length, (tag, start, count) => {
    const range = tag && rangeOfRun(tag, start, count);
    if (!range) runs.push([count]);
    else if (start >= 0) runs.push([count, ...point(range.first, start)]);
    else {runs.push([
        count,
        ...point(range.first, range.start),
        ...point(range.last, range.end),
      ]);}
  });
  const points = {
    anchor: point(anchor!.first, anchor!.start),
    ...endMark && { endMark: point(endMark.range.first, endMark.range.start) },
  };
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
    const { id, firstLine, lastLine } = claimOf(origin) ??
      { id: UNCLAIMED, firstLine: 1, lastLine: Infinity };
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

const UNCLAIMED = /* @__PURE__ */ Symbol();

function storeParts(parts: Parts, length: number): StoredPart[] {
  const stored: StoredPart[] = [];
  for (let start = 0; start < length;) {
    const { part, length: count } = partAt(parts, start, length);
    const inner = part?.inner &&
      innerParts(part.inner, parts, start, start + count);
    stored.push({
      length: count,
      ...carriedBy(part),
      ...inner && { parts: storeParts(inner, count) },
    });
    start += count;
  }
  return stored;
}

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}
