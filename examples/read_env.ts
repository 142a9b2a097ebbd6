/**
 * Reads a `.env` file and prints it as JSON. Values may be quoted, go on over
 * lines, and use `${NAME}`. One whose key ends in `PORT` must be an integer.
 *
 *     read_env.ts [--encoding LABEL] FILE | -
 */

import process from "node:process";
import {
  type AnyString,
  diagnose,
  diagnosticOf,
  hasSuffix,
  type LocatedString,
  matchAll,
  parseInteger,
  replaceMatches,
  TextMap,
  trimSpace,
} from "@runic/magicstring";
import { printable, readArgs, readText, report, run } from "./cli.ts";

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
  const { encoding, positionals: [path, extra] } = readArgs();
  if (!path || extra) {
    throw new Error("Usage: read_env.ts [--encoding LABEL] FILE | -");
  }
  const values = new TextMap<LocatedString, LocatedString>();
  for (
    const { groups: { key, double, single, bare, junk } } of matchAll(
      await readText(path, encoding),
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
      report({ ...diagnosticOf(error)!, help: `${key} must be an integer` });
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
