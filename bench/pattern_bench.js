import {
  locate,
  match,
  positionOf,
  replaceMatches,
  slice,
  splitLines,
} from "@runic/magicstring";
import { flatten, group, over } from "./support/group.js";
import { flat, pick, random, times, VOCABULARIES } from "./support/texts.js";

const calls = 1000;
const word = () => pick(VOCABULARIES.ASCII);
const plain = times(
  calls,
  () =>
    flat(
      `2026-03-${random(10, 28)} 09:${random(10, 59)}:${random(10, 59)} ${
        pick(["INFO", "WARN"])
      } ${word()} /${word()}/${word()} status=${random(200, 504)} took=${
        random(1, 999)
      }ms`,
    ),
);
const located = splitLines(locate(flat(plain.join("\n"))));
const LINE = /^(\S+) (\S+) (\w+) (\w+) (\S+) status=(\d+) took=(\d+)ms/;
const INDEXED = new RegExp(LINE, "d");
const byHand = (line) =>
  INDEXED.exec(line.valueOf()).indices.map(([start, end]) =>
    slice(line, start, end)
  );

// The last few results are kept, so that no wrapper is optimised away.
const kept = new Array(8);
const keep = (found, index) => (kept[index & 7] = found)[7].valueOf();

await group("a match with seven located groups", {
  match: over(located, (line, index) => keep(match(line, LINE), index)),
  "the d flag and slice": over(
    located,
    (line, index) => keep(byHand(line), index),
  ),
}, { calls });
await group("the same, and a group's position", {
  match: over(located, (line) => positionOf(match(line, LINE)[7]).offset),
  "the d flag and slice": over(
    located,
    (line) => positionOf(byHand(line)[7]).offset,
  ),
}, { calls });
await group("a match in plain text", {
  match: over(plain, (line, index) => keep(match(line, LINE), index)),
  exec: over(plain, (line, index) => keep(LINE.exec(line), index)),
}, { calls });

const PAIR = /(\w+)=(\d+)/g;
for (const [kind, lines] of Object.entries({ plain, located })) {
  await group(`a template, ${kind}`, {
    replaceMatches: over(
      lines,
      (line) => flatten(replaceMatches(line, PAIR, "$2:$1").valueOf()),
    ),
    replace: over(plain, (line) => flatten(line.replace(PAIR, "$2:$1"))),
  }, { calls });
}
