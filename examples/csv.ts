/** Reads rows of separated values, as spreadsheets save them. */

import {
  type LocatedString,
  match,
  replaceAll,
  slice,
  trimSpace,
} from "@runic/magicstring";

/** A row that is not blank. Its fields are trimmed, and the last is not empty. */
export interface Row {
  text: LocatedString;
  fields: LocatedString[];
}

/** The separator is that of a first line such as `sep=;`, or else a tab, `;` or `,`. */
export function readTable(
  text: LocatedString,
): { separator: string; rows: Row[] } {
  const declared = match(text, /"?sep=([^\r\n])"?[\t;,]*(?:\r\n?|\n|$)/iy);
  if (declared) return parse(slice(text, declared[0].length), `${declared[1]}`);
  // Amounts have commas too, so a comma wins only if it explains far more rows.
  const tables = ["\t", ";", ","].map((separator) => parse(text, separator));
  const scores = tables.map(({ rows }) =>
    rows.filter(({ fields }) => fields[0]!.length > 0 && fields.length > 1)
      .length
  );
  return tables[
    scores.findIndex((score) => score > 0 && 2 * score >= Math.max(...scores))
  ] ?? tables[1]!;
}

function parse(
  text: LocatedString,
  separator: string,
): { separator: string; rows: Row[] } {
  const sep = `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const field = new RegExp(
    `(?: *"(?<quoted>[^"]*(?:""[^"]*)*)" *|(?<bare>[^${sep}\r\n]*))(?:(?<more>${sep})|\r\n?|\n|$)`,
    "y",
  );
  const rows: Row[] = [];
  for (let index = 0; index < text.length;) {
    const start = index;
    const fields: LocatedString[] = [];
    for (let hasMore = true; hasMore;) {
      const { 0: all, groups: { quoted, bare, more } } = match(
        text,
        field,
        index,
      )!;
      fields.push(trimSpace(bare ?? replaceAll(quoted!, '""', '"')));
      index += all.length;
      hasMore = more !== undefined;
    }
    while (fields.at(-1)?.length === 0) fields.pop();
    if (fields.length > 0) {
      rows.push({ text: trimSpace(slice(text, start, index)), fields });
    }
  }
  return { separator, rows };
}
