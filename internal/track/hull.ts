/** The hull of some units: from their lowest place to their highest, in logarithmic time. */

import { bisect } from "../core/bisect.ts";
import type { Origin } from "./origin.ts";
import { placeOfRun, type Places } from "./run_map.ts";
import { runAt, visitRuns } from "./runs.ts";
import { type SourceRange, widen } from "./source_range.ts";
import { isSameSource, type SourceKey, sourceKeyOf } from "./sources.ts";

/** Up to this many runs are gone through one by one. */
const FEW_RUNS = 32;

/** By a table's cells, which its cuts share. */
const tableIndexes = /* @__PURE__ */ new WeakMap<
  object,
  Map<SourceKey, SourceRuns>
>();
/** A whole branch's hull, for the source that was last asked for. */
const branchHulls = /* @__PURE__ */ new WeakMap<
  Places,
  [SourceKey, SourceRange | undefined]
>();

/** The hull of a range inside `places`, within the source of its first place. */
export function hullOf(
  places: Places,
  from: number,
  to: number,
): SourceRange | undefined {
  if ("left" in places || places.tags.length !== 1 || from >= to) {
    return hullOfRuns(places, from, to);
  }
  // A text that was never edited is one run, and each replacement in it asks here: a twentieth of a chain of edits.
  const start = places.cells[1]!;
  const shift = start < 0 ? 0 : places.from + from;
  return placeOfRun(places.tags[0], start + shift, to - from);
}

function hullOfRuns(
  places: Places,
  from: number,
  to: number,
): SourceRange | undefined {
  let origin: Origin | undefined;
  let hull: SourceRange | undefined;
  let count = 0;
  const isLong = visitRuns(places, from, to, (tag, start, length) => {
    const range = placeOfRun(tag, start, length);
    if (range && isSameSource(origin ??= range.first, range.first)) {
      hull = widen(hull, range);
    }
    return origin !== undefined && ++count > FEW_RUNS;
  });
  return isLong
    ? hullInSource(places, from, to, origin!, sourceKeyOf(origin!))
    : hull;
}

function hullInSource(
  places: Places,
  from: number,
  to: number,
  origin: Origin,
  key: SourceKey,
): SourceRange | undefined {
  from = Math.max(from, 0);
  to = Math.min(to, places.length);
  if (from >= to) return undefined;
  if (!("left" in places)) return hullInLeaf(places, from, to, origin, key);
  const isWhole = to - from === places.length;
  const known = isWhole ? branchHulls.get(places) : undefined;
  if (known && known[0] === key) return known[1];
  const { left, right } = places;
  const hull = widen(
    hullInSource(left, from, to, origin, key),
    hullInSource(right, from - left.length, to - left.length, origin, key),
  );
  if (isWhole) branchHulls.set(places, [key, hull]);
  return hull;
}

type Table = Extract<Places, { height: 0 }>;

function hullInLeaf(
  leaf: Table,
  from: number,
  to: number,
  origin: Origin,
  key: SourceKey,
): SourceRange | undefined {
  let hull: SourceRange | undefined;
  const add = (start: number, end: number) =>
    visitRuns(leaf, start, end, (tag, start, length) => {
      const range = placeOfRun(tag, start, length);
      if (range && isSameSource(origin, range.first)) hull = widen(hull, range);
    });
  const first = runAt(leaf, from);
  const last = runAt(leaf, to - 1);
  if (last - first <= FEW_RUNS) {
    add(from, to);
    return hull;
  }
  // The runs at the ends may be cut, and the index knows only whole ones.
  add(from, leaf.cells[2 * first + 2]! - leaf.from);
  add(leaf.cells[2 * last]! - leaf.from, to);
  const index = indexOf(leaf);
  for (
    const runs of typeof key === "string" ? [index.get(key)] : index.values()
  ) {
    if (runs && isSameSource(origin, runs.origin)) {
      hull = widen(hull, runs.hull(first + 1, last));
    }
  }
  return hull;
}

function indexOf(table: Table): Map<SourceKey, SourceRuns> {
  let index = tableIndexes.get(table.cells);
  if (index) return index;
  tableIndexes.set(table.cells, index = new Map());
  let origin: Origin | undefined;
  let current: SourceRuns | undefined;
  // The last run has no length of its own, and is never between two others.
  for (let run = 0; run < table.tags.length - 1; run++) {
    const range = placeInTable(table, run);
    if (!range) continue;
    if (range.first !== origin) {
      const key = sourceKeyOf(origin = range.first);
      current = index.get(key);
      if (!current) index.set(key, current = new SourceRuns(table, origin));
    }
    current!.runs.push(run);
  }
  return index;
}

function placeInTable(
  { cells, tags }: Table,
  run: number,
): SourceRange | undefined {
  return placeOfRun(
    tags[run],
    cells[2 * run + 1]!,
    cells[2 * run + 2]! - cells[2 * run]!,
  );
}

/** The runs of a table that are from one source. It remembers the hull of each half, quarter and so on. */
class SourceRuns {
  readonly runs: number[] = [];
  readonly #hulls = new Map<number, SourceRange | undefined>();

  constructor(readonly table: Table, readonly origin: Origin) {}

  /** The hull of those from run `first` to before run `end`. */
  hull(first: number, end: number): SourceRange | undefined {
    const { runs } = this;
    const find = (run: number) =>
      bisect(0, runs.length, (at) => runs[at]! >= run);
    return this.#hullIn(1, 0, runs.length, find(first), find(end));
  }

  /** `node` numbers the share from `low` to `high`, of which `from` to `to` is wanted. */
  #hullIn(
    node: number,
    low: number,
    high: number,
    from: number,
    to: number,
  ): SourceRange | undefined {
    if (to <= low || from >= high) return undefined;
    const isWhole = from <= low && to >= high;
    let hull = isWhole ? this.#hulls.get(node) : undefined;
    if (hull) return hull;
    if (high - low > FEW_RUNS) {
      const middle = (low + high) >>> 1;
      hull = widen(
        this.#hullIn(2 * node, low, middle, from, to),
        this.#hullIn(2 * node + 1, middle, high, from, to),
      );
    } else {
      for (let at = Math.max(low, from); at < Math.min(high, to); at++) {
        hull = widen(hull, placeInTable(this.table, this.runs[at]!));
      }
    }
    if (isWhole) this.#hulls.set(node, hull);
    return hull;
  }
}
