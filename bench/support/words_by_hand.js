/** `examples/words.ts` with no library, but for its code frame. */

import { createReadStream } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";

const path = process.argv[2];
const counts = new Map();
/** So that it folds each spelling only once, much as `Counter` does. */
const spellings = new Map();
let line = 0;
let total = 0;
for await (
  const text of createInterface({
    input: createReadStream(path),
    crlfDelay: Infinity,
  })
) {
  line++;
  for (const { 0: token, index } of text.matchAll(/\S+/g)) {
    const trimmed = token.replace(
      /^[\p{P}$+<=>^`|~]+|[\p{P}$+<=>^`|~]+$/gu,
      "",
    );
    if (trimmed === "") continue;
    let entry = spellings.get(trimmed);
    if (entry === undefined) {
      const word = trimmed.toLowerCase().normalize();
      const column = index + token.indexOf(trimmed) + 1;
      entry = counts.get(word) ?? { count: 0, line, column };
      counts.set(word, entry);
      spellings.set(trimmed, entry);
    }
    entry.count++;
    total++;
  }
}
console.log(`${total} words, ${counts.size} different`);
for (
  const [word, { count, line, column }] of [...counts].sort((a, b) =>
    b[1].count - a[1].count
  ).slice(0, 10)
) {
  console.log(`${count} ${word} ${path}:${line}:${column}`);
}
