import { displayWidth, stripAnsi, truncate } from "@runic/magicstring";
import cliTruncate from "cli-truncate";
import stringWidth from "string-width";
import peerStripAnsi from "strip-ansi";
import { flatten, group, over } from "./support/group.js";
import { flat, random, sentences, VOCABULARIES } from "./support/texts.js";

const calls = 200;
const colour = (line) =>
  flat(
    line.replace(/\S+/g, (word) =>
      random(0, 2) ? word : `\x1b[3${random(1, 6)}m${word}\x1b[39m`),
  );

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const plain = sentences(calls, vocabulary, 4, 16);
  for (
    const [kind, lines] of Object.entries({
      plain,
      coloured: plain.map(colour),
    })
  ) {
    await group(`displayWidth, ${kind}, ${script}`, {
      displayWidth: over(lines, (line) => displayWidth(line)),
      "string-width": over(lines, (line) => stringWidth(line)),
    }, { calls });
    await group(`stripAnsi, ${kind}, ${script}`, {
      stripAnsi: over(lines, (line) => flatten(stripAnsi(line))),
      "strip-ansi": over(lines, (line) => flatten(peerStripAnsi(line))),
    }, { calls });
    // The two keep different escapes of the dropped tail.
    await group(`truncate, ${kind}, ${script}`, {
      truncate: over(
        lines,
        (line) => flatten(truncate(line, 30, { unit: "width" })),
      ),
      "cli-truncate": over(lines, (line) => flatten(cliTruncate(line, 30))),
    }, { calls, agree: false });
  }
}
