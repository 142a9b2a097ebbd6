// The whole job, as a user would time it: two programs, each in a process of its own.

import { deepEqual } from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "../../tools/run.js";
import { group } from "../support/group.js";
import {
  buildForNode,
  mayRunPrograms,
  runProgram,
} from "../support/programs.js";
import { pick, random, times, VOCABULARIES } from "../support/texts.js";

const LICENCES = "/usr/share/common-licenses";
const SIZE = 20e6;

if (mayRunPrograms) {
  const blocks = Object.entries(VOCABULARIES).map((
    [script, vocabulary],
  ) => [script, prose(vocabulary)]);
  if (existsSync(LICENCES)) {
    blocks.push([
      "Debian's licence texts",
      readdirSync(LICENCES).map((name) =>
        readFileSync(join(LICENCES, name), "utf8")
      ).join(""),
    ]);
  }
  const ours = globalThis.Deno ? "examples/words.ts" : await compileForNode();
  for (const [name, block] of blocks) {
    const path = join(scratchFolder(), "prose.txt");
    writeFileSync(path, block.repeat(Math.round(SIZE / block.length)));
    // They are compared as they are timed, as a run for that alone would take seconds.
    let first;
    const table = (program) => {
      const rows = runProgram(program, path).trim().split("\n").slice(0, 11)
        .map((row) => row.trim().split(/ +/));
      deepEqual(rows, first ??= rows);
    };
    await group(`count 20 million units of words, ${name}`, {
      "words.ts": () => table(ours),
      "no library": () => table("bench/support/words_by_hand.js"),
    }, { slow: true, agree: false, warmUp: false });
  }
}

/** As in prose, a few words are common, and some have a capital or punctuation. */
function prose(vocabulary) {
  const word = () => {
    const bare = pick(vocabulary) +
      (random(0, 3) ? "" : pick(vocabulary) + pick(vocabulary));
    return (random(0, 9) ? bare : bare.toUpperCase()) +
      (random(0, 7) ? "" : pick([...",.;"]));
  };
  return times(20_000, () => `${times(random(2, 16), word).join(" ")}\n`).join(
    "",
  );
}

/** As a user of Node has it: plain JavaScript that imports the built package. */
async function compileForNode() {
  const { buildSync } = await import("esbuild");
  const outfile = join(scratchFolder(ROOT), "words.js");
  buildForNode();
  buildSync({
    entryPoints: [join(ROOT, "examples/words.ts")],
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
  return outfile;
}
