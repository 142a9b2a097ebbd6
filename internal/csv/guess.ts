/** Guesses the separator of a table from its first lines. */

import type { Newline } from "../core/line_breaks.ts";
import { RowReader } from "./row_reader.ts";

/** Of two that explain the rows equally well, the first wins: text and numbers have commas too. */
const CANDIDATES = ["\t", ";", ","];

/** A row of the sample, as one candidate reads it. */
interface Reading {
  text: string;
  /** 0 if it is malformed. */
  fields: number;
  /** How much it counts. */
  weight: number;
}

const ONLY_NUMBER = /^[-+]?[\d.]+,\d+\W{0,2}$/;

/** For a single column, it gives one that splits nothing, if there is one. */
export function guessSeparator(sample: string, newline: Newline): string {
  const readings = CANDIDATES.map((separator) =>
    readSample(sample, separator, newline)
  );
  const scores = readings.map((rows, at) =>
    explains(rows, CANDIDATES[at]!) ? scoreOf(rows, CANDIDATES[at]!) : -1
  );
  const best = Math.max(...scores);
  if (best >= 0) return CANDIDATES[scores.indexOf(best)]!;
  const splits = readings.map((rows) =>
    rows.filter(({ fields }) => fields !== 1).length
  );
  return CANDIDATES[splits.indexOf(Math.min(...splits))]!;
}

function readSample(
  sample: string,
  separator: string,
  newline: Newline,
): Reading[] {
  // The text of the row that is outside quotes, up to `from`.
  let bare = "";
  let from = 0;
  const reader = new RowReader(
    sample,
    separator,
    newline,
    (start, end, isQuoted) => {
      if (isQuoted) {
        bare += sample.slice(from, start - 1);
        from = end + 1;
      }
      return "";
    },
  );
  const rows: Reading[] = [];
  for (let start = 0; start < sample.length; start = reader.next) {
    bare = "";
    from = start;
    const fields = reader.read(start).length + +(reader.unclosedAt >= 0);
    // A quote may close after the sample, so it takes the rest.
    const text = sample.slice(
      start,
      reader.unclosedAt >= 0 ? undefined : reader.end,
    );
    if (text === "") continue;
    // A row counts by its lines, as a wrong candidate makes a row of each.
    const lines = text.split(/[\r\n]+/).length;
    bare += sample.slice(
      from,
      reader.unclosedAt >= 0 ? reader.unclosedAt : reader.end,
    );
    // A quote is left over where a wrong candidate cuts through a quoted field.
    const weight = bare.includes('"') ? lines / 2 : lines;
    rows.push({ text, fields: reader.strayAt >= 0 ? 0 : fields, weight });
    if (reader.unclosedAt >= 0 && fields > 1) break;
  }
  return rows;
}

/** Whether it splits half of the rows, or nearly all after a title. */
function explains(rows: Reading[], separator: string): boolean {
  const split = rows.filter(({ fields }) => fields > 1);
  const title = rows.indexOf(split[0]!);
  if (title < 0) return false;
  // A header above numbers with a decimal comma is one column, and no title.
  if (
    separator === "," && rows[0]!.fields === 1 &&
    split.every(({ text }) => ONLY_NUMBER.test(text))
  ) return false;
  return 2 * weightOf(split) >= weightOf(rows) ||
    (split.length > 1 && 4 * split.length >= 3 * (rows.length - title));
}

/** The rows that it splits. Between equals, those that have the usual number of fields decide. */
function scoreOf(rows: Reading[], separator: string): number {
  let split = rows.filter(({ fields }) => fields > 1);
  let regular = split;
  if (separator === ",") {
    const isProse = ({ text }: Reading) => !/,(?! )/.test(text);
    if (isProse(rows[0]!) && !split.every(isProse)) {
      split = split.filter((row) => row !== rows[0]);
    }
    // Decimal commas are as regular as separators.
    regular = split.filter(({ text }) => /(?<!\d),|,(?!\d)/.test(text));
  }
  const usual = Math.max(
    0,
    ...regular.map(({ fields }) =>
      regular.filter((row) => row.fields === fields).length
    ),
  );
  return weightOf(split) + usual / (4 * rows.length);
}

function weightOf(rows: Reading[]): number {
  return rows.reduce((sum, { weight }) => sum + weight, 0);
}
