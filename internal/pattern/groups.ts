/**
 * Makes the texts of a match magic. Only the `d` flag knows where a group is,
 * and most are never asked, so the match is run again with it on first need.
 */

import type { AnyString } from "../core/types.ts";
import { isMagicText, wrapLike } from "../core/wrapper.ts";
import { type Alignment, defer, narrow, runMapOf } from "../track/alignment.ts";
import { piece } from "../track/derive.ts";
import { LateStretch } from "../track/late_stretch.ts";
import { alignmentOf } from "../track/look_up.ts";
import { trackOf } from "../track/track.ts";
import type { Compiled } from "./compiled.ts";

/** The index in the subject at which a group starts. */
type Finder = (group: number) => number;

const NO_GROUPS = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.create(null),
);

/** Changes a native result into the `Match` of `subject`, whose primitive is `value`. */
export function deriveMatch(
  subject: AnyString,
  value: string,
  compiled: Compiled,
  found: RegExpExecArray,
): unknown {
  const groups: Record<string, AnyString | undefined> | undefined =
    found.groups;
  if (groups === undefined) found.groups = NO_GROUPS;
  if (!isMagicText(subject)) return found;

  const texts: (AnyString | undefined)[] = found;
  const { index, 0: { length } } = found;
  const track = trackOf(subject);
  let find: Finder | undefined;
  for (let group = 0; group < found.length; group++) {
    const text = found[group];
    if (text === undefined) continue;
    if (
      !track || group === 0 || (text.length === length && !compiled.looksAround)
    ) {
      texts[group] = piece(subject, text, index);
      continue;
    }
    find ??= finderOf(compiled, value, index);
    texts[group] = wrapLike<AnyString>(
      subject,
      text,
      track.verbatim
        ? new LateStretch(track.origin, track.start, find, group, text.length)
        : alignGroup(alignmentOf(subject)!, text, find, group),
    );
  }
  if (groups === undefined) return found;
  for (const [name, group] of compiled.names) {
    if (texts[group] !== undefined) groups[name] = texts[group];
  }
  return found;
}

function alignGroup(
  whole: Alignment,
  text: string,
  find: Finder,
  group: number,
): Alignment {
  return defer(
    text,
    whole.isLocated,
    [whole],
    () => runMapOf(narrow(whole, text, find(group))),
  );
}

function finderOf(compiled: Compiled, value: string, index: number): Finder {
  let indices: RegExpIndicesArray | undefined;
  return (group) => {
    if (indices === undefined) {
      compiled.indexed.lastIndex = index;
      indices = compiled.indexed.exec(value)!.indices!;
    }
    return indices[group]![0];
  };
}
