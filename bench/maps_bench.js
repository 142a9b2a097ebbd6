import { Counter } from "@runic/magicstring/maps";
import { group } from "./support/group.js";
import { sentences, VOCABULARIES } from "./support/texts.js";

const calls = 10_000;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const words = sentences(calls, vocabulary, 1, 2);
  await group(`Counter, ${script}`, {
    Counter: () => [...new Counter(words)],
    Map() {
      const counts = new Map();
      for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
      return [...counts];
    },
  }, { calls });
}
