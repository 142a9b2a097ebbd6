/** The stored format of a checkpoint. */

import { checkOptions } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";

/**
 * How far a scan has got, to give as the `resume` option. It is plain JSON, and
 * opaque but for its `version`. It holds none of the input's text.
 *
 * @example Usage
 * ```ts
 * import { type ScanCheckpoint, scanLines } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * await using lines = scanLines("a\nb\n");
 * await lines.scan();
 * const resume: ScanCheckpoint = JSON.parse(JSON.stringify(lines.checkpoint()));
 * assertEquals(await Array.fromAsync(scanLines("a\nb\nc", { resume })), ["b", "c"]);
 * ```
 */
export interface ScanCheckpoint {
  /** The version of the format. Later releases go on reading it. */
  readonly version: number;
}

/** A byte at which a new decoder can start, and the units of text before it. */
export interface Anchor {
  readonly byte: number;
  readonly unit: number;
}

export interface Checkpoint extends ScanCheckpoint, Anchor {
  /** The encoding that a byte order mark named, or `""`. */
  readonly mark: string;
  /** The place, in units of text. */
  readonly offset: number;
  /** Those of the place; or, just after a CR, of the CR, as an LF may follow it. */
  readonly line: number;
  readonly column: number;
  /** How many units before the place `hash` is of. */
  readonly hashed: number;
  readonly hash: number;
}

/** The least and the most units that a hash is of, where the text has that many. */
export const LEAST_HASHED = 256;
export const MOST_HASHED = 4096;

export const START: Checkpoint = {
  version: 1,
  byte: 0,
  unit: 0,
  mark: "",
  offset: 0,
  line: 1,
  column: 1,
  hashed: 0,
  hash: 0,
};

export function checkCheckpoint(value: ScanCheckpoint): Checkpoint {
  const { version, byte, unit, mark, offset, line, column, hashed, hash } =
    checkOptions(value, "resume") as Checkpoint;
  if (typeof version === "number" && version !== START.version) {
    throw new RangeError(
      invalid(
        "resume.version",
        "1, the version that this release reads",
        version,
      ),
    );
  }
  const isWhole =
    [version, byte, unit, offset, line - 1, column - 1, hashed, hash].every((
      number,
    ) => Number.isSafeInteger(number) && number >= 0) &&
    typeof line === "number" && typeof column === "number" &&
    ["", "utf-8", "utf-16le", "utf-16be"].includes(mark) &&
    hashed >= Math.min(offset, LEAST_HASHED) && hashed <= MOST_HASHED &&
    unit <= offset - hashed &&
    (byte === 0) === (unit === 0) && line + column - 2 <= offset;
  if (isWhole) {
    return { version, byte, unit, mark, offset, line, column, hashed, hash };
  }
  throw new TypeError(invalid("resume", "the result of checkpoint()", value));
}
