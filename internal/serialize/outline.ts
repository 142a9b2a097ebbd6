/** Origins that have the lines of a source, and none of its characters. */

import type { Position } from "../core/types.ts";
import { type Claim, Origin } from "../track/origin.ts";

/** The outline of `length` units of any origin. */
export function outlineOf(
  origin: Origin,
  start: number,
  length: number,
): Origin {
  const end = start + length;
  const position = origin.positionAt(start);
  const lastLine = origin.positionAt(end).line;
  const lengths: number[] = [];
  for (let { line } = position; line < lastLine; line++) {
    const next = origin.findLine(line + 1)?.index ?? end;
    lengths.push(next - start);
    start = next;
  }
  lengths.push(end - start);
  return fromLineLengths(lengths, position, origin.claim());
}

/** Each length but the last has its line break. */
export function fromLineLengths(
  lengths: number[],
  start: Position,
  claim: Claim | undefined,
): Origin {
  const text = lengths.map((length, row) =>
    " ".repeat(row < lengths.length - 1 ? length - 1 : length)
  ).join("\n");
  return new Origin(text, start, { isOpen: true, isOutline: true, claim });
}

export function lineLengthsOf({ text }: Origin): number[] {
  return text.split("\n").map(({ length }, row, lines) =>
    row < lines.length - 1 ? length + 1 : length
  );
}
