import { Builder } from "@runic/magicstring/builder";
import { flatten, group } from "./support/group.js";
import { sentences, VOCABULARIES } from "./support/texts.js";

const calls = 1000;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const parts = sentences(calls, vocabulary, 1, 3);
  await group(`Builder, ${script}`, {
    Builder: () =>
      flatten(
        parts.reduce((builder, part) => builder.write(part), new Builder())
          .toString(),
      ),
    "+=": () => flatten(parts.reduce((text, part) => text + part, "")),
  }, { calls });
}
