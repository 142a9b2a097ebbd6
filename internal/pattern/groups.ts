/**
 * Makes the texts of a match magic. Only the `d` flag knows where a group is,
 * and most are never asked, so the match is run again with it on first need.
 */

import type { AnyString } from "../core/types.ts";
import { isMagicText } from "../core/wrapper.ts";
import { piece } from "../track/derive.ts";
import { type Finder, latePiece } from "../track/late_piece.ts";
import { trackOf } from "../track/track.ts";
import type { Compiled } from "./compiled.ts";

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
    texts[group] = latePiece(subject, track, text, find, group);
  }
  if (groups === undefined) return found;
  for (const [name, group] of compiled.names) {
    if (texts[group] !== undefined) groups[name] = texts[group];
  }
  return found;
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
