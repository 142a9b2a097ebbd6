import { dedent } from "@runic/magicstring/indent";
import dedentPackage from "dedent";
import { flatten, group, over } from "./support/group.js";
import {
  flat,
  random,
  sentence,
  times,
  VOCABULARIES,
} from "./support/texts.js";

const calls = 100;
// It would otherwise trim the result and read escapes, which ours does not do.
const peer = dedentPackage.withOptions({
  trimWhitespace: false,
  escapeSpecialCharacters: false,
});

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const line = (index) =>
    index % 9 === 8
      ? ""
      : " ".repeat(4 + 2 * random(0, 3)) + sentence(vocabulary, 2, 9);
  const blocks = times(calls, () => flat(times(40, line).join("\n")));
  await group(`dedent, 40 lines, ${script}`, {
    dedent: over(blocks, (text) => flatten(dedent(text))),
    "the dedent package": over(blocks, (text) => flatten(peer(text))),
  }, { calls });
}
