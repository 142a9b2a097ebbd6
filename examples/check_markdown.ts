/**
 * Checks the JSON blocks of Markdown files, indented or quoted ones too, and
 * points into the Markdown.
 *
 *     check_markdown.ts [--encoding LABEL] FILE... | -
 */

import {
  concat,
  diagnose,
  type LocatedString,
  match,
  replaceMatches,
  splitLines,
  trimSpace,
} from "@runic/magicstring";
import { readArgs, readText, report, run } from "./cli.ts";
import { checkJson } from "./json.ts";

const OPENING =
  /^(?<margin>(?:[ \t>]|[-*+] |\d+[.)] )*)(?<fence>`{3,}(?!.*`)|~{3,})[ \t]*(?<language>\S*)/;

await run(async () => {
  const { encoding, positionals: paths } = readArgs();
  if (paths.length === 0) {
    throw new Error("Usage: check_markdown.ts [--encoding LABEL] FILE... | -");
  }
  let count = 0;
  for (const path of paths) {
    for (const block of jsonBlocks(await readText(path, encoding))) {
      const problem = checkJson(block);
      if (problem) report(problem);
      count++;
    }
  }
  console.log(`${count} JSON ${count === 1 ? "block" : "blocks"} checked`);
});

function* jsonBlocks(markdown: LocatedString): Generator<LocatedString> {
  const lines = splitLines(markdown, { keepEnds: true });
  for (let index = 0; index < lines.length; index++) {
    const { margin, fence, language } = match(lines[index]!, OPENING)?.groups ??
      {};
    if (!margin || !fence || !language) continue;
    const quotes = new RegExp(`^(?:[ \t]*>){${margin.split(">").length - 1}}`);
    const closing = new RegExp(`^${fence}+$`);
    const body: LocatedString[] = [];
    // The end of the file, or of the quote, closes a block too.
    while (index + 1 < lines.length && match(lines[index + 1]!, quotes)) {
      const line = replaceMatches(lines[++index]!, quotes, "");
      if (match(trimSpace(line), closing)) break;
      body.push(line);
    }
    if (!match(language, /^json$/i)) continue;
    const [first, ...rest] = body;
    if (first) yield trimSpace(concat([first, ...rest]));
    else report(diagnose(fence, "This JSON block is empty", { code: "json" }));
  }
}
