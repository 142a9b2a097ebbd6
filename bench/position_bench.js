import { locate, positionOf, splitLines } from "@runic/magicstring";
import { group } from "./support/group.js";
import { flat, sentences, VOCABULARIES } from "./support/texts.js";

const calls = 1000;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const text = flat(sentences(calls, vocabulary, 2, 20).join("\n"));
  await group(`the place of every line, ${script}`, {
    positionOf: () => splitLines(locate(text)).map((line) => positionOf(line)),
    "counting by hand"() {
      let end = 0;
      return text.split("\n").map((line, index) => {
        const offset = end;
        end += line.length + 1;
        return { line: index + 1, column: 1, offset };
      });
    },
  }, { calls });
}
