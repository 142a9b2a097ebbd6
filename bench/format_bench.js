import { sprintf } from "@runic/magicstring/format";
import { printf } from "fast-printf";
import sprintfJs from "sprintf-js";
import { importStd } from "../tests/support/std.js";
import { flatten, group, over } from "./support/group.js";
import { pick, random, times, VOCABULARIES } from "./support/texts.js";

const calls = 1000;
const std = await importStd("fmt/printf");

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  // The peers pad by unit and not by rune, so a padded word has no emoji.
  const word = () => pick(vocabulary.slice(0, -2));
  const rows = times(calls, () =>
    pick([
      ["%s has %d items", pick(vocabulary), random(0, 5000)],
      ["%-12s|%6d|", word(), random(0, 99999)],
      ["%s: %s (%05d)", word(), word(), random(0, 999)],
      ["total %.2f for %s", random(1, 99999) / 100, word()],
    ]));
  const run = (format) =>
    format && over(rows, (row) => flatten(format(row[0], ...row.slice(1))));
  await group(`sprintf, ${script}`, {
    sprintf: run(sprintf),
    "sprintf-js": run(sprintfJs.sprintf),
    "fast-printf": run(printf),
    "@std/fmt": run(std?.sprintf),
  }, { calls });
}
