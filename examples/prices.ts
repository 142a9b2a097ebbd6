/**
 * Totals a list of names and prices exactly, as typed or as a spreadsheet saves
 * it. It reports every bad price and repeated name, and prints no total if there
 * is one. A title, a header and a total row are left out, with a note.
 *
 *     prices.ts [--locale en] [--encoding LABEL] FILE | -
 */

import process from "node:process";
import { parseArgs } from "node:util";
import {
  codeFrame,
  concat,
  formatPosition,
  isLocated,
  type LocatedString,
  match,
  normalize,
  parseCents,
  positionOf,
  quote,
  scanRows,
  TextSet,
  trimSpace,
} from "@runic/magicstring";
import { DECODING, open, printable, run } from "./cli.ts";

// A header is known by its words, so that a mistyped price is never taken for one.
const PRICE_HEADER =
  /^\D*\b(?:prices?|costs?|amount|value|preis|betrag|prix|montant|precio|importe|prezzo|preço|prijs)\b/i;
const NAME_HEADER =
  /^(?:name|item|product|article|description|artikel|produkt|nom|nombre)s?$/i;
const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal)\s*:?$/i;
const ENDS_IN_PRICE = /(?:\p{Sc}\s*\d+|\d\s*\p{Sc}|(?<![\d.])\d+[.,]\d\d)\)?$/u;

/** A row that is not blank. Its fields are trimmed, and the last is not empty. */
interface Row {
  text: LocatedString;
  fields: LocatedString[];
}

await run(async () => {
  const { values: { locale, ...flags }, positionals } = parseArgs({
    args: process.argv.slice(2),
    options: {
      locale: { type: "string", default: "en" },
      ...DECODING,
    },
    allowPositionals: true,
  });
  if (positionals.length !== 1) {
    throw new Error(
      "Usage: prices.ts [--locale en] [--encoding LABEL] FILE | -",
    );
  }
  // A wrong locale is one error, not one for each line.
  parseCents("0", { locale });

  // Given a string, `format` never makes a float of it.
  const money = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
  const format = (cents: bigint) => money.format(`${cents}e-2` as `${number}`);

  const { separator, rows } = await readTable(positionals[0]!, flags);
  const names = new TextSet<LocatedString>();
  let total = 0n;
  for (const { text, fields } of withoutHeading(rows)) {
    const name = normalize(fields[0]!);
    const price = fields[1];
    if (name.length === 0) {
      report(
        name,
        "This row's first column is empty, where its name should be",
      );
      continue;
    }
    if (!price || fields.length > 2) {
      report(text, `Expected a name, ${quote(separator)} and a price`);
      continue;
    }
    const cents = centsOf(price, locale);
    if (match(name, TOTAL)) {
      if (cents === total || process.exitCode) note(text, "a total");
      else report(price, `The rows above add up to ${format(total)}`);
      continue;
    }
    const first = names.keyOf(name);
    if (first) {
      report(name, `Repeated name ${quote(name)}`);
      report(first, "First used here");
    }
    names.add(name);
    total += cents;
  }
  if (process.exitCode) return;
  console.log(
    `${names.size} ${names.size === 1 ? "item" : "items"}, total ${
      format(total)
    }`,
  );
});

/** A sheet may have empty rows, and empty columns on both sides of its list. */
async function readTable(
  path: string,
  flags: { encoding?: string; invalid?: string },
): Promise<{ separator: string; rows: Row[] }> {
  const [input, options] = open(path, flags);
  const scanner = scanRows(input, { ...options, positions: true });
  const table: LocatedString[][] = [];
  let margin = Infinity;
  for await (const row of scanner) {
    const fields = row.map(trimSpace);
    while (fields.at(-1)?.length === 0) fields.pop();
    if (fields.length === 0) continue;
    margin = Math.min(margin, fields.findIndex(({ length }) => length > 0));
    table.push(fields);
  }
  const width = table.reduce((most, { length }) => Math.max(most, length), 0);
  // With prices alone, the empty column is that of the names.
  margin = Math.max(Math.min(margin, width - 2), 0);
  // A single column has no separator to name.
  const separator = width > 1 ? scanner.separator! : ";";
  const rows = table.flatMap((row) => {
    const fields = row.slice(margin);
    const text = concat(fields, separator);
    return isLocated(text) ? { text, fields } : [];
  });
  return { separator, rows };
}

function withoutHeading(rows: Row[]): Row[] {
  const isTitle = ({ fields }: Row) =>
    fields.length === 1 && !match(fields[0]!, ENDS_IN_PRICE);
  const isHeader = ({ fields: [name, price] }: Row) =>
    price &&
    (match(price, PRICE_HEADER) ||
      (match(name!, NAME_HEADER) && !match(price, /\p{Nd}/u)));
  let start = rows.findIndex((row) => !isTitle(row));
  // Above a header, a title may even have a separator in it, if a word comes next.
  const top = rows.findIndex((row) =>
    isHeader(row) ||
    !(isTitle(row) || row.fields[1] && match(row.fields[1], /^\p{L}{3}/u))
  );
  const header = rows[top] && isHeader(rows[top]) ? top : -1;
  if (header >= 0) start = header + 1;
  rows.slice(0, Math.max(start, 0)).forEach(({ text }, index) =>
    note(text, index === header ? "a header" : "a title")
  );
  return rows.slice(Math.max(start, 0));
}

function centsOf(price: LocatedString, locale: string): bigint {
  try {
    return BigInt(parseCents(price, { locale }));
  } catch (error) {
    // The message already starts with the price's position.
    fail(`${(error as Error).message}\n${codeFrame(price)}`);
    return 0n;
  }
}

function report(text: LocatedString, problem: string): void {
  fail(`${placeOf(text)}: ${problem}\n${codeFrame(text)}`);
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function note(row: LocatedString, kind: string): void {
  console.error(`${placeOf(row)}: Left out ${quote(row)}, as ${kind}`);
}

function placeOf(text: LocatedString): string {
  return printable(formatPosition(positionOf(text)));
}
