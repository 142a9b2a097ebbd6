/**
 * Masks the secrets in a log, even where a colour, a zero-width character or a
 * percent-escape hides them. Every other byte stays as it was.
 *
 *     redact.ts [--secret TEXT]... [--encoding LABEL] FILE | - > clean.log
 */

import { readFile } from "node:fs/promises";
import process from "node:process";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import {
  applyEditsToBytes,
  type LocatedString,
  matchAll,
  readText,
  replaceMatches,
  Replacer,
  spanOf,
  stripAnsi,
  utf8,
} from "@runic/magicstring";
import { run } from "./cli.ts";

const SECRET =
  /(?<=(?:password|secret|token|api_?key)=)[^\s&"']+|(?<=Bearer )[\w.~+/=-]+|(?:gh[pousr]_|AKIA)\w{16,}/i;
/** The escapes of one character in UTF-8. */
const ESCAPED = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/i;

await run(async () => {
  const { values: { secret = [], encoding }, positionals: [path, extra] } =
    parseArgs({
      args: process.argv.slice(2),
      options: {
        secret: { type: "string", multiple: true },
        encoding: { type: "string" },
      },
      allowPositionals: true,
    });
  if (!path || extra) {
    throw new Error(
      "Usage: redact.ts [--secret TEXT]... [--encoding LABEL] FILE | -",
    );
  }
  const bytes = path === "-"
    ? await buffer(process.stdin)
    : await readFile(path);
  const options = { encoding, invalid: "replace" } as const;
  const shown = replaceMatches(
    stripAnsi(await readText(bytes, options)),
    /\p{Cf}/u,
    "",
  );
  const known = new Replacer(secret.map((text) => [text, ""]), {
    match: "cover",
  });

  // Decoding may also hide a secret that has a `%`, or cut one short at `%26`.
  const hits = [shown, percentDecoded(shown)].flatMap((view) => [
    ...Array.from(matchAll(view, SECRET), ([hit]) => hit),
    ...known.matchAll(view),
  ]);
  const edits = hits.map((hit) => ({ span: spanOf(hit), text: "***" }));
  process.stdout.write(
    await applyEditsToBytes(bytes, edits, { ...options, overlap: "merge" }),
  );
});

function percentDecoded(text: LocatedString): LocatedString {
  const decoded = replaceMatches(text, ESCAPED, ([escapes]) => {
    const bytes = Uint8Array.from(
      escapes.slice(1).split("%"),
      (hex) => parseInt(hex, 16),
    );
    return utf8.decode(bytes, { invalid: "replace" });
  });
  return replaceMatches(decoded, /\p{Cf}/u, "");
}
