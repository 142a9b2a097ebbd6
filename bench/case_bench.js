import { camelCase, snakeCase } from "@runic/magicstring/case";
import * as changeCase from "change-case";
import * as toolkit from "es-toolkit/string";
import { flatten, group, over } from "./support/group.js";
import { pick, random, times, VOCABULARIES } from "./support/texts.js";

const calls = 1000;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  // The peers differ from us, and from each other, on letters without case.
  const cased = vocabulary.filter((word) => word.toUpperCase() !== word);
  const names = times(calls, () => {
    const words = times(random(2, 5), () => pick(cased));
    const capitalized = words.map((word) =>
      word[0].toUpperCase() + word.slice(1)
    );
    return pick([
      [words[0], ...capitalized.slice(1)].join(""),
      capitalized.join(""),
      words.join("-"),
      capitalized.join(" "),
    ]);
  });
  for (const [name, ours] of Object.entries({ snakeCase, camelCase })) {
    const contenders = {
      [name]: ours,
      "es-toolkit": toolkit[name],
      "change-case": changeCase[name],
    };
    await group(
      `${name}, ${script}`,
      Object.fromEntries(
        Object.entries(contenders).map((
          [label, convert],
        ) => [label, over(names, (text) => flatten(convert(text)))]),
      ),
      { calls },
    );
  }
}
