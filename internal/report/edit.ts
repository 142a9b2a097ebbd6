/** A change to a source, as plain data. It is part of a stored diagnostic. */

import { checkInteger, checkIterable, checkOptions } from "../core/checks.ts";
import { escapeInvisible, placeName } from "../core/messages.ts";
import type { AnyString, Position, Span } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import { checkPlace } from "./checks.ts";

/**
 * Says to put `text` in place of a span of a source. With an empty span it
 * inserts, and with an empty text it deletes.
 *
 * @example Usage
 * ```ts
 * import { applyEdits, type Edit, locate, match, spanOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const mask: Edit = { span: spanOf(match(locate("pin 1234"), /\d+/)![0]), text: "***" };
 * assertEquals(applyEdits("pin 1234", [mask]), "pin ***");
 * ```
 */
export interface Edit {
  /** What to take out. */
  readonly span: Span;
  /** What to write there, as it is. */
  readonly text: string;
  /** The text that it replaces. If the file has another there, the edit is refused as stale. */
  readonly old?: string;
}

/** What the functions that take edits accept. */
export type Edits = Iterable<{ readonly span: Span; readonly text: AnyString }>;

/** `name` is the parameter. The edits are sorted as they come in their source. */
export function checkEdits(edits: Edits, name: string): Edit[] {
  const all: Edit[] = [];
  let isSorted = true;
  for (const edit of checkIterable(edits, name, "edits")) {
    const { span, text } = checkOptions(edit, name);
    const start = checkPosition(checkOptions(span, "span").start, "start");
    const end = checkPosition(span.end, "end");
    if (start.source !== end.source || end.offset < start.offset) {
      throw new RangeError(
        `Invalid "${name}": the edit at ${
          showPosition(start)
        } ends before it starts, or in another source`,
      );
    }
    isSorted &&= all.length === 0 ||
      compareEdits(all[all.length - 1]!, edit) <= 0;
    all.push(
      typeof text === "string" ? edit as Edit : { span, text: unwrap(text) },
    );
  }
  // The sort is stable, so insertions at one place keep their order.
  return isSorted ? all : all.sort(compareEdits);
}

function compareEdits(
  { span: a }: { span: Span },
  { span: b }: { span: Span },
): number {
  return a.start.offset - b.start.offset || a.end.offset - b.end.offset;
}

export function showPosition(position: Position): string {
  return escapeInvisible(placeName(position));
}

function checkPosition(position: Position, name: string): Position {
  checkPlace(position, name);
  checkInteger(position.offset, "offset", 0);
  return position;
}
