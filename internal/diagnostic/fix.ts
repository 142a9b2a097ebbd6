/** The lines that a fix changes, before and after. */

import { placeName, show } from "../core/messages.ts";
import type { Span } from "../core/types.ts";
import { drawLine } from "../position/frame.ts";
import type { Diagnostic, EditExcerpt, Excerpt } from "../report/diagnostic.ts";
import { MOST_EDITS_SHOWN } from "../report/excerpt.ts";
import { CONTEXT } from "../track/origin.ts";

/** Without a role, it stands for lines that are left out. */
export interface FixLine {
  number: string;
  role?: "removed" | "added";
  text: string;
}

/** Edits that share lines. `before` and `after` are the rest of those lines. */
interface Hunk extends EditExcerpt {
  added: string;
}

const MOST_LINES = 6;

/** An edit whose lines are not held goes into `notes`. */
export function linesOfFix(
  { fix = [], excerpts = [] }: Diagnostic,
  notes: string[],
): FixLine[] {
  const held = (excerpts[0] as Excerpt | undefined)?.edits ?? [];
  const hunks: Hunk[] = [];
  for (const { span, text } of fix.slice(0, MOST_EDITS_SHOWN)) {
    // The caller may have changed the fix.
    const excerpt = held.find((each) => isSameSpan(each.span, span));
    if (!excerpt) {
      notes.push(
        `${placeName(span.start)}: the fix ${
          text === "" ? "deletes text" : `writes ${show(text)}`
        } here`,
      );
      continue;
    }
    const last = hunks.at(-1);
    const gap = last?.span.end.line === span.start.line
      ? span.start.offset - last.span.end.offset
      : -1;
    if (last && gap >= 0 && gap <= last.after.length) {
      const between = last.after.slice(0, gap);
      hunks[hunks.length - 1] = {
        span: { start: last.span.start, end: span.end },
        before: last.before,
        removed: last.removed + between + excerpt.removed,
        added: last.added + between + text,
        after: excerpt.after,
      };
    } else hunks.push({ ...excerpt, added: text });
  }
  if (fix.length > MOST_EDITS_SHOWN) {
    notes.push(
      `the fix has ${fix.length} edits, of which the first ${MOST_EDITS_SHOWN} are shown`,
    );
  }

  let shift = 0;
  return hunks.flatMap((hunk) => {
    const [removed, added] = [hunk.removed, hunk.added].map((text) =>
      (hunk.before + text + hunk.after).split(/\r\n?|\n/)
    ) as [string[], string[]];
    const { line } = hunk.span.start;
    const lines = [
      ...drawn(hunk, removed, added, line, "removed"),
      ...drawn(hunk, added, removed, line + shift, "added"),
    ];
    shift += added.length - removed.length;
    return lines;
  });
}

/** One side of a hunk, without a first or last line that the other side has too. */
function drawn(
  { before, after }: Hunk,
  lines: string[],
  others: string[],
  first: number,
  role: FixLine["role"],
): FixLine[] {
  const end = lines.length - +(lines.at(-1) === others.at(-1));
  const start =
    +(Math.min(lines.length, others.length) > +(end < lines.length) &&
      lines[0] === others[0]);
  const shown = lines.slice(start, Math.min(end, start + MOST_LINES)).map(
    (text, index): FixLine => {
      const at = start + index;
      const line = {
        line: first + at,
        column: 1,
        text,
        cutBefore: at === 0 && before.length >= CONTEXT,
        cutAfter: at === lines.length - 1 && after.length >= CONTEXT,
      };
      const focus = at === 0 ? before.length : 0;
      const most = focus + 2 * CONTEXT;
      const held = text.length > most
        ? { ...line, text: text.slice(0, most), cutAfter: true }
        : line;
      return {
        number: `${line.line}`,
        role,
        text: drawLine(held, focus + 1).text,
      };
    },
  );
  return end - start > MOST_LINES
    ? [...shown, { number: "", text: "" }]
    : shown;
}

function isSameSpan(a: Span, b: Span): boolean {
  return a.start.source === b.start.source &&
    a.start.offset === b.start.offset && a.end.offset === b.end.offset;
}
