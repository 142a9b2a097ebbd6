// The whole job, as a user would time it: two programs, each in a process of its own.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runScript } from "../../tests/support/processes.js";
import { scratchFolder } from "../../tools/run.js";
import { group } from "../support/group.js";
import { pick, random, times, VOCABULARIES } from "../support/texts.js";

const SIZE = 20e6;
const canRun = !globalThis.Deno ||
  ["run", "write"].every((name) =>
    Deno.permissions.querySync({ name }).state === "granted"
  );

for (const [script, vocabulary] of canRun ? Object.entries(VOCABULARIES) : []) {
  // As in prose, a few words are common, and some have a capital or punctuation.
  const word = () => {
    const bare = pick(vocabulary) +
      (random(0, 3) ? "" : pick(vocabulary) + pick(vocabulary));
    return (random(0, 9) ? bare : bare.toUpperCase()) +
      (random(0, 7) ? "" : pick([...",.;"]));
  };
  const block = times(20_000, () => `${times(random(2, 16), word).join(" ")}\n`)
    .join("");
  const path = join(scratchFolder(), "prose.txt");
  writeFileSync(path, block.repeat(Math.round(SIZE / block.length)));
  const table = (program) =>
    runScript(program, [path]).stdout.trim().split("\n").slice(0, 11).map((
      row,
    ) => row.trim().split(/ +/));
  await group(`count 20 million units of words, ${script}`, {
    "words.ts": () => table("examples/words.ts"),
    "no library": () => table("bench/support/words_by_hand.js"),
  }, { slow: true });
}
