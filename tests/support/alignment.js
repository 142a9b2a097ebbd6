/** Draws what `realign` makes of two texts. */

import { locate, realign, slice, spanOf } from "@runic/magicstring";

/**
 * The old text, with `⟦hidden⟧`, `⟦old→new⟧` and `⟦→inserted⟧` in it. All else is
 * copied.
 */
export function draw(old, result) {
  const aligned = realign(locate(old), result);
  const runs = [];
  for (let index = 0; index < result.length; index++) {
    const span = spanOf(slice(aligned, index, index + 1));
    const [start, end] = [span.start.offset, span.end.offset];
    const last = runs.at(-1);
    const isSameRun = last &&
      (start === end
        ? last.start === last.end
        : last.start === start && last.end === end);
    if (isSameRun) last.text += result[index];
    else runs.push({ start, end, text: result[index] });
  }
  let done = 0;
  const hiddenTo = (end) => done < end ? `⟦${old.slice(done, end)}⟧` : "";
  return runs.map(({ start, end, text }) => {
    if (start === end) return `⟦→${text}⟧`;
    if (start < done) throw new Error(`Out of order at ${start}`);
    const [hidden, own] = [hiddenTo(start), old.slice(start, done = end)];
    return hidden + (own === text ? text : `⟦${own}→${text}⟧`);
  }).join("") + hiddenTo(old.length);
}

/** The two texts of a drawing. */
export function textsOf(drawing) {
  const side = (pick) =>
    drawing.replace(/⟦([^→⟧]*)→?([^⟧]*)⟧/g, (_, ...both) => both[pick]);
  return [side(0), side(1)];
}
