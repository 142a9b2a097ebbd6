/**
 * Masks the secrets and email addresses in a log, in JSON Lines or in CSV, even
 * where a colour, a zero-width character or an escape hides them. Every other byte
 * stays as it was. The input may be of any size.
 *
 *     redact.ts [--secret TEXT]... [--csv] [--encoding LABEL] FILE | - > clean.log
 *
 * A line that is JSON stays JSON. A file named `.csv` or `.tsv` needs no `--csv`.
 */

import process from "node:process";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import {
  type AnyString,
  type Edit,
  EditError,
  editStream,
  type LocatedString,
  matchAll,
  parseJson,
  replaceMatches,
  Replacer,
  scanLines,
  scanRows,
  spanOf,
  splitLines,
  stripAnsi,
  utf8,
} from "@runic/magicstring";
import { open, run } from "./cli.ts";

const NAME = "(?:password|secret|token|api_?key)";
const SECRET = new RegExp(
  [
    String.raw`(?<=${NAME}=)[^\s&"']+`,
    String.raw`(?<=${NAME}=")(?:[^"\\]|\\.)+|(?<=${NAME}=')[^']+`,
    String.raw`(?<=Bearer )[\w.~+/=-]+`,
    String.raw`(?:gh[pousr]_|AKIA)\w{16,}`,
    String.raw`(?<![\w.+-])[\w.+-]+@(?:[a-z\d-]+\.)+[a-z]{2,}`,
  ].join("|"),
  "i",
);
/** Group 1 is the value of a JSON member that is named as a secret. */
const MEMBER = new RegExp(String.raw`${NAME}"\s*:\s*"((?:[^"\\]|\\.)+)`, "i");
/** The same for a value that is a number. */
const NUMERIC_MEMBER = new RegExp(
  String.raw`${NAME}"\s*:\s*(-?\d[\d.e+-]*)`,
  "i",
);
/** Group 1 is a number in JSON. */
const NUMBER = /"(?:[^"\\]|\\.)*"|(-?\d[\d.e+-]*)/i;
const JSON_ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/;
/** The escapes of one character in UTF-8. */
const PERCENT_ESCAPE = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/i;
/** A colour, or what starts or ends a hyperlink or a window's title. */
// deno-lint-ignore no-control-regex
const CONTROL = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|[\x07\x1b\x90-\x9f]/;

await run(async () => {
  const { values: { secret = [], csv, encoding }, positionals: [path, extra] } =
    parseArgs({
      args: process.argv.slice(2),
      options: {
        secret: { type: "string", multiple: true },
        csv: { type: "boolean" },
        encoding: { type: "string" },
      },
      allowPositionals: true,
    });
  if (!path || extra) {
    throw new Error(
      "Usage: redact.ts [--secret TEXT]... [--csv] [--encoding LABEL] FILE | -",
    );
  }
  // They are looked for a line at a time, in views without invisible characters.
  const keys = secret.flatMap((text) => splitLines(visible(stripAnsi(text))));
  const known = new Replacer(
    keys.filter((key) => key.trim() !== "").map((key) => [key, ""]),
    { match: "cover" },
  );
  const [input, decoding] = open(path, { encoding, invalid: "replace" });
  const options = { ...decoding, overlap: "merge" } as const;
  const masked = csv || /\.[ct]sv$/i.test(path)
    ? editStream(
      input,
      scanRows,
      (row) => row.flatMap((field) => masksIn(field, known)),
      options,
    )
    : editStream(input, scanLines, (line) => masksInLine(line, known), options);
  await pipeline(masked, process.stdout).catch((error) => {
    // A report would show the line, secrets and all, and so would an edit's message.
    throw new Error(
      error instanceof EditError
        ? `Cannot write a mask: ${error.code}`
        : error.message,
    );
  });
});

function masksInLine(line: LocatedString, known: Replacer): Edit[] {
  const strings = stringsIn(line);
  if (!strings) return masksIn(line, known);
  const numbers = groupsOf(line, NUMBER).filter((number) =>
    masksIn(number, known).length > 0
  ).concat(groupsOf(line, NUMERIC_MEMBER));
  return [
    ...groupsOf(line, MEMBER).map((value) => mask(value)),
    ...numbers.map((number) => mask(number, '"***"')),
    ...strings.flatMap((string) => masksIn(string, known)),
  ];
}

/** The decoded strings of a line that is JSON, under repeated keys too. */
function stringsIn(line: LocatedString): LocatedString[] | undefined {
  if (!/^\s*[{["].*[}\]"]\s*$/s.test(`${line}`)) return undefined;
  try {
    return [...parseJson(line).strings({ keys: true })];
  } catch {
    return undefined;
  }
}

/** Each way of reading a text can hide a secret that another shows, so all are searched. */
function masksIn(text: LocatedString, known: Replacer): Edit[] {
  const views = distinct(text, jsonDecoded(text))
    .flatMap((view) =>
      distinct(stripAnsi(view), replaceMatches(view, CONTROL, "\n"))
    )
    .map(visible)
    .flatMap((view) => distinct(view, visible(percentDecoded(view))));
  return views.flatMap((view) => [
    ...Array.from(matchAll(view, SECRET), ([hit]) => hit),
    ...groupsOf(view, MEMBER),
    ...known.matchAll(view),
  ]).map((hit) => mask(hit));
}

/** A hit's span takes in whole escapes, and stars need none in JSON or CSV. */
function mask(hit: LocatedString, text = "***"): Edit {
  return { span: spanOf(hit), text };
}

function groupsOf(text: LocatedString, pattern: RegExp): LocatedString[] {
  return Array.from(matchAll(text, pattern)).flatMap(([, group]) =>
    group ?? []
  );
}

function distinct(a: LocatedString, b: LocatedString): LocatedString[] {
  return a.valueOf() === b.valueOf() ? [a] : [a, b];
}

function visible<S extends AnyString>(text: S) {
  return replaceMatches(text, /\p{Cf}/u, "");
}

function jsonDecoded(text: LocatedString): LocatedString {
  return replaceMatches(
    text,
    JSON_ESCAPE,
    ([escape]) => JSON.parse(`"${escape}"`),
  );
}

function percentDecoded(text: LocatedString): LocatedString {
  return replaceMatches(text, PERCENT_ESCAPE, ([escapes]) => {
    const bytes = Uint8Array.from(
      escapes.slice(1).split("%"),
      (hex) => parseInt(hex, 16),
    );
    return utf8.decode(bytes, { invalid: "replace" });
  });
}
