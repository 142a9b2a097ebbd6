/** Gives any text's span, and any edit of it, as an alignment. */

import type { AnyString } from "../core/types.ts";
import { type Slot, trackOf } from "../core/wrapper.ts";
import { withAligner } from "./aligner.ts";
import { type Alignment, defer, extentOf, VERSION } from "./alignment.ts";
import { compose } from "./compose.ts";
import { Editor, type Script } from "./editor.ts";
import { placeIn, type Places } from "./run_map.ts";
import { FIXED, oneRun } from "./runs.ts";

/** The alignment of a text that has a position or parts, whoever made it. */
export const alignmentOf: (text: AnyString) => Alignment | undefined =
  /* @__PURE__ */ withAligner(alignEdit, (text) => {
    const slot = trackOf(text);
    return slot && alignSlot(slot, text.valueOf());
  });

function alignEdit(
  track: Slot,
  old: string,
  value: string,
  script: Script,
): Alignment {
  // A plain span waits to become an alignment too.
  const known = track.verbatim ? undefined : alignSlot(track, old);
  return defer(value, known?.isLocated ?? true, [known], () => {
    const out = new Editor(old, false, true);
    script(out);
    // Should the two ever disagree, a wide place is better than a wrong one.
    const steps = out.length === value.length
      ? out.steps!
      : [0, old.length, value.length];
    return compose(known ?? alignSlot(track, old), steps);
  });
}

/** `value` is the text of the wrapper that has `slot`. */
function alignSlot(slot: Slot, value: string): Alignment {
  const known = (slot as Alignment).version === VERSION
    ? slot as Alignment
    : undefined;
  if (known?.text === value) return known;
  return defer(value, true, [known], () => {
    const place = known
      ? extentOf(known)
      : placeIn(slot.origin, slot.start, slot.end);
    const { first, start, last, end } = place;
    const places: Places = slot.verbatim
      ? oneRun(first, start, value.length)
      : oneRun(
        first === last && start === end ? undefined : place,
        FIXED,
        value.length,
      );
    return {
      places,
      owners: undefined,
      from: 0,
      anchor: placeIn(first, start),
    };
  });
}
