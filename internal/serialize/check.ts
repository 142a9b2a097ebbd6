/** Makes sure that a value is a whole stored text, before any of it is believed. */

import { checkOptions } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { WITH_CONTEXT } from "../track/clone.ts";
import { walkNested } from "./nested.ts";
import {
  checkOf,
  type StoredOrigin,
  type StoredPart,
  type StoredPoint,
  type StoredText,
  TEXT_VERSION,
} from "./stored_text.ts";

const KINDS = ["plain", "magic", "located"];

export function checkStoredText(value: unknown): StoredText {
  const stored = checkOptions(value, "stored") as StoredText;
  const { version, text, kind, parts } = stored;
  if (typeof version === "number" && version !== TEXT_VERSION) {
    throw new RangeError(
      invalid(
        "stored.version",
        "1, the version that this release reads",
        version,
      ),
    );
  }
  need(version === TEXT_VERSION, '"version"');
  need(typeof text === "string", '"text"');
  need(KINDS.includes(kind), '"kind"');
  if (kind === "located") checkPlaces(stored);
  else {need(
      [stored.origins, stored.runs, stored.anchor, stored.endMark].every((
        each,
      ) => each === undefined),
      '"kind"',
    );}
  if (parts !== undefined) {
    need(kind !== "plain", '"kind"');
    checkParts(parts, text.length, kind === "located");
  }
  need(stored.check === checkOf(stored), "text or a place");
  return stored;
}

function need(holds: unknown, what: string): asserts holds {
  if (holds) return;
  throw new TypeError(
    `Invalid "stored": expected the result of serialize(), but its ${what} is missing or damaged`,
  );
}

function checkPlaces(
  { text, origins, runs, anchor, endMark }: StoredText,
): void {
  need(Array.isArray(origins), '"origins"');
  need(Array.isArray(runs), '"runs"');
  const lengths = Array.from(origins, checkOrigin);
  // An outline is made into a text of its length, which must not be made up.
  const outlined = sum(lengths.filter((_, number) => origins[number]!.outline));
  need(
    outlined <= text.length + 2 * WITH_CONTEXT.gap * (runs.length + 1),
    '"origins"',
  );
  const reaches = (origin: number, index: number) =>
    index <= (lengths[origin] ?? -1);
  for (const run of runs) {
    need(areCounts(run) && run[0] > 0, '"runs"');
    need(
      run.length === 1 ||
        (run.length === 3 && reaches(run[1], run[2] + run[0])) ||
        (run.length === 5 && reaches(run[1], run[2]) &&
          reaches(run[3], run[4])),
      '"runs"',
    );
  }
  need(sum(runs.map((run) => run[0])) === text.length, '"text" or "runs"');
  const isPoint = (point?: StoredPoint) =>
    areCounts(point) && point.length === 2 && reaches(...point);
  need(isPoint(anchor), '"anchor"');
  need(endMark === undefined || isPoint(endMark), '"endMark"');
}

/** Gives its length. */
function checkOrigin(origin: StoredOrigin | undefined): number {
  const { source, start, claim, excerpt, outline } = origin ?? {};
  need(source === undefined || typeof source === "string", '"source"');
  need(
    areCounts(start) && start.length === 3 && start[0] > 0 && start[1] > 0,
    '"start"',
  );
  need(
    claim === undefined || (areCounts(claim) && claim.length === 3),
    '"claim"',
  );
  if (outline !== undefined) {
    need(
      excerpt === undefined && areCounts(outline) && outline.length > 0 &&
        !outline.slice(0, -1).includes(0),
      '"outline"',
    );
    return sum(outline);
  }
  need(Array.isArray(excerpt) && excerpt.length === 5, '"excerpt"');
  const [before, text, after, newline, isOpen] = excerpt;
  need(
    [before, text, after].every((each) => typeof each === "string") &&
      ["any", "lf"].includes(newline) && typeof isOpen === "boolean",
    '"excerpt"',
  );
  return text.length;
}

function checkParts(
  parts: StoredPart[],
  length: number,
  mayBeLocated: boolean,
): void {
  /** The lists that the walk is inside. */
  const above = new Set<unknown>();
  const checkList = (list: StoredPart[], length: number) => {
    need(Array.isArray(list) && !above.has(list), '"parts"');
    above.add(list);
    for (const part of list) {
      need(
        areCounts([part?.length]) && part.length > 0 &&
          KINDS.includes(part.kind) &&
          (mayBeLocated || part.kind !== "located"),
        '"parts"',
      );
      length -= part.length;
    }
    need(length === 0, '"parts"');
    return list;
  };
  walkNested(
    checkList(parts, length),
    (part) =>
      part.parts === undefined ? undefined : checkList(part.parts, part.length),
    (part) => above.delete(part.parts),
  );
}

function areCounts(list: unknown): list is number[] {
  if (!Array.isArray(list)) return false;
  // Unlike `every`, this sees holes.
  for (const each of list) {
    if (!Number.isSafeInteger(each) || each < 0) return false;
  }
  return true;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
