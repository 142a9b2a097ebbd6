import { Replacer } from "@runic/magicstring/replacer";
import { flatten, group, over } from "./support/group.js";
import { flat, pick, random, times, VOCABULARIES } from "./support/texts.js";

const calls = 10;
/** The number of keys, and one word in how many is a key. */
const CASES = [[5, 5], [100, 5], [5000, 5], [5, 200], [100, 200]];

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const letters = [...new Set(vocabulary.join(""))];
  for (const [count, rarity] of CASES) {
    const keys = times(
      count,
      () => times(random(4, 10), () => pick(letters)).join(""),
    );
    const table = new Map(keys.map((key, index) => [key, `<${index}>`]));
    // About 10 kB each.
    const texts = times(
      calls,
      () =>
        flat(
          times(1600, () => pick(random(1, rarity) === 1 ? keys : vocabulary))
            .join(
              " ",
            ),
        ),
    );
    const replacer = new Replacer(table);
    const alternation = new RegExp([...table.keys()].join("|"), "g");
    await group(
      `Replacer, ${count} ${rarity > 5 ? "rare " : ""}keys, ${script}`,
      {
        Replacer: over(texts, (text) => flatten(replacer.replace(text))),
        "regex and Map": over(
          texts,
          (text) => flatten(text.replace(alternation, (key) => table.get(key))),
        ),
      },
      { calls },
    );
    if (count !== 100 || rarity !== 5) continue;
    for (
      const options of [{ match: "cover" }, { ignoreCase: true }, {
        wholeWords: true,
      }]
    ) {
      const other = new Replacer(table, options);
      await group(
        `Replacer with ${options.match ?? Object.keys(options)}, ${script}`,
        {
          option: over(texts, (text) => flatten(other.replace(text))),
          default: over(texts, (text) => flatten(replacer.replace(text))),
        },
        { calls, agree: false },
      );
    }
  }
}
