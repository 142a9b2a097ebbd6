/** Turns changes to a text into edits of the file that it was cut from. */

import { invalid } from "../internal/core/messages.ts";
import type { AnyString } from "../internal/core/types.ts";
import { isText, unwrap } from "../internal/core/wrapper.ts";
import { findChanges, readChanges } from "../internal/edits/change.ts";
import { writeBack } from "../internal/edits/write_back.ts";
import type { Edit } from "../internal/report/edit.ts";
import { runsOf } from "../internal/track/text_runs.ts";
import { locatedTrackOf } from "../internal/track/track.ts";

/**
 * Gives the edits of the sources that make a text read differently. Cut the text
 * out of the edited file in the same way, and you get the new text. Lines that no
 * change touches stay as they are.
 *
 * A line's *margin* is what comes before it in the source, such as `> `.
 *
 * - A new line gets the line break and the margin of its nearest neighbour. A new
 *   blank line gets the margin without trailing space, and a blank line that gains
 *   text gets all of it. The first line has a margin only if `text` is whole lines.
 * - A line that is removed, or joined to another, takes its margin with it.
 * - Other deleted text goes if it is inside a change, and stays if it is beside one.
 * - A change to part of a replacement rewrites all of it.
 * - New text is written as it is, with no escaping.
 *
 * It never guesses. A change to inserted text, or across two sources or places
 * out of order, is a `RangeError` that names it. So are changes that overlap.
 *
 * @example Usage
 * ```ts
 * import { dedent, editsFor, locate } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const code = dedent(locate("    var a;\n"));
 * const [edit] = editsFor(code, [{ range: [0, 3], text: "let" }]);
 * assertEquals([edit?.span.start.column, edit?.span.end.column, edit?.text], [5, 8, "let"]);
 * ```
 *
 * @param text A located text.
 * @param changes The whole new text, or ranges of `text` with their new text, as
 * ESLint gives them. A whole text is compared, so the edits are small, and the
 * kind of its line breaks does not matter.
 * @returns The edits, in the order of `text`.
 */
export function editsFor(
  text: AnyString,
  changes:
    | AnyString
    | Iterable<{ readonly range: readonly number[]; readonly text: AnyString }>,
): Edit[] {
  const value = unwrap(text);
  if (!locatedTrackOf(text)) {
    throw new TypeError(invalid("text", "a located string", text));
  }
  return writeBack(
    runsOf(text)!,
    isText(changes)
      ? findChanges(value, changes.valueOf())
      : readChanges(value, changes),
  );
}
