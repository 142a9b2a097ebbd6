/** Makes a text of its stored form, which has been checked. */

import type { AnyString } from "../core/types.ts";
import { wrap } from "../core/wrapper.ts";
import { settled } from "../track/alignment.ts";
import { type Claim, Origin } from "../track/origin.ts";
import type { Parts } from "../track/part.ts";
import type { Places } from "../track/run_map.ts";
import { FIXED, oneRun, tabulate } from "../track/runs.ts";
import { rangeIn } from "../track/source_range.ts";
import { fromLineLengths } from "./outline.ts";
import type {
  StoredOrigin,
  StoredPart,
  StoredPoint,
  StoredText,
} from "./stored_text.ts";

export function restoreText(stored: StoredText): AnyString {
  const { text, kind, data, parts } = stored;
  if (kind === "plain") return text;
  const owners = parts && restoreParts(parts);
  if (kind === "magic") {
    const places = oneRun(undefined, FIXED, text.length);
    return wrap(
      text,
      data,
      undefined,
      owners &&
        settled(text, false, { places, owners, from: 0, anchor: undefined }),
    );
  }

  const ids = new Map<number, symbol>();
  const origins = stored.origins!.map((origin) => restoreOrigin(origin, ids));
  const point = ([origin, index]: StoredPoint) =>
    rangeIn(origins[origin]!, index);
  const places: Places = tabulate((add) => {
    for (const run of stored.runs!) {
      if (run.length === 1) add(undefined, FIXED, run[0]);
      else if (run.length === 3) add(origins[run[1]], run[2], run[0]);
      else {add(
          {
            first: origins[run[1]]!,
            start: run[2],
            last: origins[run[3]]!,
            end: run[4],
          },
          FIXED,
          run[0],
        );}
    }
  });
  return wrap(
    text,
    data,
    undefined,
    settled(text, true, {
      places,
      owners,
      from: 0,
      anchor: point(stored.anchor!),
      endMark: stored.endMark &&
        { index: text.length, range: point(stored.endMark) },
    }),
  );
}

function restoreOrigin(
  { source, start: [line, column, offset], claim: claimed, excerpt, outline }:
    StoredOrigin,
  ids: Map<number, symbol>,
): Origin {
  const start = { source, line, column, offset };
  let claim: Claim | undefined;
  if (claimed) {
    const [number, firstLine, lastLine] = claimed;
    if (!ids.has(number)) ids.set(number, Symbol());
    claim = { id: ids.get(number)!, firstLine, lastLine: lastLine || Infinity };
  }
  if (outline) return fromLineLengths(outline, start, claim);
  const [prequel, text, after, newline, isOpen] = excerpt!;
  return new Origin(text, start, {
    newline,
    prequel,
    sequel: () => after,
    isOpen,
    claim,
  });
}

function restoreParts(parts: StoredPart[]): Parts {
  return tabulate((add) => {
    for (const { length, kind, data, parts: own } of parts) {
      const inner = own && restoreParts(own);
      add(
        kind === "plain"
          ? undefined
          : { data, isLocated: kind === "located", inner },
        inner ? 0 : FIXED,
        length,
      );
    }
  });
}
