/**
 * Fixes terms in the prose of Markdown, HTML and JSON files. It prints a unified
 * diff, or with `--write` saves the files, and reports each change that it refused.
 *
 *     fix_terms.ts --term WRONG=RIGHT... [--write] [--encoding LABEL] FILE...
 */

import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import {
  applyEditsToBytes,
  cut,
  diagnosticOf,
  fixFor,
  jsonSyntax,
  type LocatedString,
  parseJson,
  readText,
  Replacer,
  rewrite,
  type Syntax,
} from "@runic/magicstring";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { printable, report, run } from "./cli.ts";
import {
  htmlProse,
  htmlSyntax,
  markdownProse,
  markdownSyntax,
} from "./prose.ts";
import { save } from "./save.ts";

type Reader = (file: LocatedString) => Iterable<LocatedString>;

const FORMATS: [extension: RegExp, read: Reader, syntax: Syntax][] = [
  [/^\.(?:md|markdown)$/i, markdownProse, markdownSyntax],
  [/^\.html?$/i, htmlProse, htmlSyntax],
  [
    /^\.jsonc?$/i,
    (file) => parseJson(file, { comments: true }).strings(),
    jsonSyntax,
  ],
];
/** An address, a path or a file's name is no prose. */
const NAME = /((?<!\S)\S*?(?::\/\/|\w[.@/]\w)\S*)/;

await run(async () => {
  const { values: { term = [], write, encoding }, positionals: paths } =
    parseArgs({
      args: process.argv.slice(2),
      options: {
        term: { type: "string", multiple: true },
        write: { type: "boolean" },
        encoding: { type: "string" },
      },
      allowPositionals: true,
    });
  const terms = term.map((each) => cut(each, "="));
  const isTerm = ([wrong, , found]: typeof terms[0]) => found && wrong !== "";
  if (paths.length === 0 || terms.length === 0 || !terms.every(isTerm)) {
    throw new Error(
      "Usage: fix_terms.ts --term WRONG=RIGHT... [--write] [--encoding LABEL] FILE...",
    );
  }
  const replacer = new Replacer(
    terms.map(([wrong, right]) => [wrong, right] as const),
    { wholeWords: true },
  );
  const change = (prose: LocatedString) =>
    prose.split(NAME).map((part, at) => at % 2 ? part : replacer.replace(part))
      .join("");

  // A file that fails does not stop the others.
  for (const source of paths) {
    await run(async () => {
      const format = FORMATS.find(([name]) => name.test(extname(source)));
      if (!format) throw new Error(`${source} is not Markdown, HTML or JSON`);
      const [, read, syntax] = format;
      const bytes = await readFile(source);
      const file = await readText(bytes, { source, encoding });
      const fixed = await rewrite(file, read, change, {
        syntax,
        onError: (error) => report(diagnosticOf(error)!),
      });
      const fix = fixFor(file, fixed);
      if (fix.length === 0) return;
      const saved = await applyEditsToBytes(bytes, fix, { encoding });
      if (write) return await save(source, saved, bytes);
      // `patch` must find the first line as it is saved.
      const bom = bytes.toString("utf8", 0, 3) === "\ufeff" ? "\ufeff" : "";
      printDiff(source, bom + file, bom + fixed);
    });
  }
});

function printDiff(path: string, old: string, fixed: string): void {
  const diff = createTwoFilesPatch(
    path,
    path,
    old,
    fixed,
    undefined,
    undefined,
    {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
  process.stdout.write(
    process.stdout.isTTY ? diff.replace(/[^\t\n]+/g, printable) : diff,
  );
}
