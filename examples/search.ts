/**
 * Finds a phrase, whatever its case, accents and spacing, and highlights each
 * hit in the text as it was written. As with `grep`, no hit is exit code 1.
 *
 *     search.ts [--encoding LABEL] PHRASE FILE | -
 */

import process from "node:process";
import { parseArgs } from "node:util";
import {
  type AnyString,
  type Derived,
  diagnose,
  index,
  normalize,
  readText,
  replaceMatches,
  slice,
  toLower,
  toUpper,
  trimSpace,
} from "@runic/magicstring";
import { DECODING, open, report, run } from "./cli.ts";

await run(async () => {
  const { values, positionals: [phrase = "", path, extra] } = parseArgs({
    args: process.argv.slice(2),
    options: DECODING,
    allowPositionals: true,
  });
  const wanted = trimSpace(fold(phrase));
  if (!wanted || !path || extra) {
    throw new Error("Usage: search.ts [--encoding LABEL] PHRASE FILE | -");
  }
  let rest = fold(await readText(...open(path, values)));
  process.exitCode = 1;
  for (
    let at;
    (at = index(rest, wanted)) >= 0;
    rest = slice(rest, at + wanted.length)
  ) {
    const hit = diagnose(slice(rest, at, at + wanted.length), "Found", {
      severity: "info",
    });
    report(hit, "stdout");
    process.exitCode = 0;
  }
});

/** Uppercase comes last, as it also equates `ß` with `ss`, and both sigmas. */
function fold<S extends AnyString>(text: S): Derived<S> {
  const bare = replaceMatches(normalize(text, "NFKD"), /\p{M}/u, "");
  return replaceMatches(toUpper(toLower(bare)), /\s+/, " ");
}
