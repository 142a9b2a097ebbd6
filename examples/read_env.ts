/**
 * Reads a `.env` file and prints it as JSON. Values may be quoted, go on over
 * lines, and use `${NAME}`. One whose key ends in `PORT` must be an integer.
 *
 *     read_env.ts [--encoding LABEL] FILE | -
 */

import process from "node:process";
import { parseArgs } from "node:util";
import {
  type AnyString,
  diagnose,
  diagnosticOf,
  hasSuffix,
  type LocatedString,
  matchAll,
  parseInteger,
  readText,
  replaceMatches,
  TextMap,
  trimSpace,
} from "@runic/magicstring";
import { DECODING, open, printable, report, run } from "./cli.ts";

const ENTRY =
  /[ \t]*(?:(?:export[ \t]+)?(?<key>[A-Za-z_]\w*)[ \t]*=[ \t]*(?:"(?<double>(?:[^"\\]|\\[^])*)"|'(?<single>[^']*)'|(?!["' \t])(?<bare>(?:\\(?:\r\n?|\n)|(?<![ \t])#|[^#\r\n])*)))?[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n|$)|(?<junk>[^\r\n]+)/y;
const IN_BARE = /\\(?:\r\n?|\n)|\$\{(?<name>\w+)\}/;
const IN_QUOTES = /\\(?:\r\n?|\n|(?<escaped>[^]))|\$\{(?<name>\w+)\}/u;
const ESCAPES = new TextMap<string>([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ['"', '"'],
  ["\\", "\\"],
  ["$", "$"],
]);

await run(async () => {
  const { values: flags, positionals: [path, extra] } = parseArgs({
    args: process.argv.slice(2),
    options: DECODING,
    allowPositionals: true,
  });
  if (!path || extra) {
    throw new Error("Usage: read_env.ts [--encoding LABEL] FILE | -");
  }
  const values = new TextMap<LocatedString, LocatedString>();
  for (
    const { groups: { key, double, single, bare, junk } } of matchAll(
      await readText(...open(path, flags)),
      ENTRY,
    )
  ) {
    if (junk) {
      report(diagnose(junk, "Expected NAME=value, with any quote closed"));
    }
    if (!key) continue;
    const first = values.keyOf(key);
    if (first) {
      report(
        diagnose(key, `${key} is set twice`, {
          related: [[first, "first set here"]],
        }),
      );
    }
    const value = single ??
      (double
        ? expand(double, IN_QUOTES, values)
        : expand(trimSpace(bare!), IN_BARE, values));
    values.set(key, value);
    try {
      if (hasSuffix(key, "PORT")) parseInteger(value);
    } catch (error) {
      const problem = diagnosticOf(error);
      if (!problem) throw error;
      report({ ...problem, help: `${key} must be an integer` });
    }
  }
  if (!process.exitCode) {
    console.log(printable(JSON.stringify(Object.fromEntries(values))));
  }
});

/** An earlier value keeps its own places, so an error points where that part was written. */
function expand(
  text: LocatedString,
  pattern: RegExp,
  values: TextMap<LocatedString, LocatedString>,
): LocatedString {
  return replaceMatches(
    text,
    pattern,
    ({ 0: all, groups: { name, escaped } }): AnyString => {
      const value = name
        ? values.get(name)
        : escaped
        ? ESCAPES.get(escaped)
        : "";
      if (value === undefined) {
        report(
          diagnose(
            name ?? all,
            name ? `${name} is not set yet` : "Unknown escape",
          ),
        );
      }
      return value ?? all;
    },
  );
}
