/** A stored column may count a byte order mark, which takes none. */

import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import type { StoredOrigin } from "./stored_text.ts";

/** Sets such columns right, in each source of which an excerpt shows the mark. */
export function withoutBomColumns(origins: StoredOrigin[]): StoredOrigin[] {
  const withBom = new Set(origins.filter(showsBom).map(sourceOf));
  return origins.map((origin) => {
    const { start: [line, column, offset], excerpt } = origin;
    if (
      offset === 0 || !countsAllUnits(origin) || !withBom.has(sourceOf(origin))
    ) return origin;
    const mended: StoredOrigin = {
      ...origin,
      start: [line, column - 1, offset],
    };
    if (showsBom(origin)) {
      const [before, ...rest] = excerpt!;
      mended.excerpt = [before.slice(1), ...rest];
    }
    return mended;
  });
}

function showsBom(origin: StoredOrigin): boolean {
  const [before = "", text = ""] = origin.excerpt ?? [];
  return countsAllUnits(origin) && before.length === origin.start[2] &&
    (before || text)[0] === BYTE_ORDER_MARK;
}

/** Whether it starts on line 1, where each unit before it took a column. */
function countsAllUnits(
  { start: [line, column, offset] }: StoredOrigin,
): boolean {
  return line === 1 && column === offset + 1;
}

function sourceOf(
  { source, claim }: StoredOrigin,
): string | number | undefined {
  return source || claim?.[0];
}
