/**
 * Cuts Markdown into overlapping chunks of plain text, as for retrieval. Later,
 * from the stored chunks alone, it tells where a quoted phrase came from.
 *
 *     chunk.ts FILE > chunks.jsonl
 *     chunk.ts --find PHRASE chunks.jsonl
 */

import process from "node:process";
import { parseArgs } from "node:util";
import {
  deserialize,
  diagnose,
  formatPosition,
  index,
  type LocatedString,
  matchAll,
  positionOf,
  readText,
  realign,
  replaceMatches,
  scanLines,
  serialize,
  slice,
  trimSpace,
} from "@runic/magicstring";
import removeMarkdown from "remove-markdown";
import { open, printable, report, run } from "./cli.ts";

const CHUNK_WORDS = 60;
const OVERLAP_WORDS = 15;

await run(async () => {
  const { values: { find }, positionals: [path, extra] } = parseArgs({
    args: process.argv.slice(2),
    options: { find: { type: "string" } },
    allowPositionals: true,
  });
  if (!path || extra || find?.trim() === "") {
    throw new Error("Usage: chunk.ts FILE | chunk.ts --find PHRASE CHUNKS");
  }
  if (find === undefined) await store(path);
  else await cite(trimSpace(replaceMatches(find, /\s+/, " ")), path);
});

async function store(path: string): Promise<void> {
  const markdown = await readText(...open(path));
  const plain = replaceMatches(
    realign(markdown, removeMarkdown(`${markdown}`)),
    /\s+/,
    " ",
  );
  const starts = Array.from(matchAll(plain, /\S+/), (word) => word.index);
  for (
    let first = 0;
    first < starts.length;
    first += CHUNK_WORDS - OVERLAP_WORDS
  ) {
    const end = starts[first + CHUNK_WORDS];
    console.log(
      printable(
        JSON.stringify(serialize(trimSpace(slice(plain, starts[first], end)))),
      ),
    );
    if (end === undefined) break;
  }
}

async function cite(phrase: string, path: string): Promise<void> {
  // Where chunks overlap, a phrase is in two of them.
  const seen = new Set<string>();
  for await (const line of scanLines(...open(path))) {
    const chunk = deserialize<LocatedString>(JSON.parse(line));
    const at = index(chunk, phrase);
    if (at < 0) continue;
    const quote = slice(chunk, at, at + phrase.length);
    const place = formatPosition(positionOf(quote));
    if (seen.has(place)) continue;
    seen.add(place);
    report(diagnose(quote, "Quoted from here", { severity: "info" }), "stdout");
  }
  if (seen.size === 0) throw new Error("No chunk has that phrase");
}
