import { Replacer } from "@runic/magicstring/replacer";
import { flatten, group, over } from "./support/group.js";
import { flat, pick, random, times, VOCABULARIES } from "./support/texts.js";

const calls = 10;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const letters = [...new Set(vocabulary.join(""))];
  for (const count of [5, 100, 5000]) {
    const keys = times(
      count,
      () => times(random(4, 10), () => pick(letters)).join(""),
    );
    const table = new Map(keys.map((key, index) => [key, `<${index}>`]));
    // About 10 kB each, in which one word in five is a key.
    const texts = times(
      calls,
      () =>
        flat(
          times(1600, () => pick(random(1, 5) === 1 ? keys : vocabulary)).join(
            " ",
          ),
        ),
    );
    const replacer = new Replacer(table);
    const alternation = new RegExp([...table.keys()].join("|"), "g");
    await group(`Replacer, ${count} keys, ${script}`, {
      Replacer: over(texts, (text) => flatten(replacer.replace(text))),
      "regex and Map": over(
        texts,
        (text) => flatten(text.replace(alternation, (key) => table.get(key))),
      ),
    }, { calls });
  }
}
