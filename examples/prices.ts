/**
 * Totals a file of `name;price` lines exactly. It reports every bad price and
 * repeated name, and prints no total if there is one.
 *
 *     prices.ts [--locale en] [--encoding LABEL] FILE | -
 */

import process from "node:process";
import { parseArgs } from "node:util";
import {
  codeFrame,
  cut,
  formatPosition,
  type LocatedString,
  parseCents,
  positionOf,
  quote,
  scanLines,
  TextSet,
  transform,
  trimSpace,
} from "@runic/magicstring";
import { fail, open, run } from "./cli.ts";

await run(async () => {
  const { values: { locale, encoding }, positionals } = parseArgs({
    args: process.argv.slice(2),
    options: {
      locale: { type: "string", default: "en" },
      encoding: { type: "string" },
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

  const { input, source } = open(positionals[0]!);
  const names = new TextSet<LocatedString>();
  let total = 0n;
  for await (
    const line of scanLines(input, { positions: true, source, encoding })
  ) {
    const [left, right, found] = cut(line, ";");
    const name = transform(trimSpace(left), (text) => text.normalize());
    const price = trimSpace(right);
    // A spreadsheet saves a blank row as a lone separator.
    if (name.length === 0 && price.length === 0) continue;
    if (!found || name.length === 0) {
      report(line, 'Expected a name, ";" and a price');
      continue;
    }

    const first = names.keyOf(name);
    if (first) {
      report(name, `Repeated name ${quote(name)}`);
      report(first, "First used here");
    }
    names.add(name);
    try {
      total += BigInt(parseCents(price, { locale }));
    } catch (error) {
      // The message already starts with the price's position.
      fail(`${(error as Error).message}\n${codeFrame(price)}`);
    }
  }
  if (process.exitCode) return;
  // Given a string, `format` never makes a float of it.
  const amount = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 })
    .format(`${total}e-2` as `${number}`);
  const items = names.size === 1 ? "item" : "items";
  console.log(`${names.size} ${items}, total ${amount}`);
});

function report(text: LocatedString, problem: string): void {
  fail(`${formatPosition(positionOf(text))}: ${problem}\n${codeFrame(text)}`);
}
