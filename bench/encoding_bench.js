import { utf8 } from "@runic/magicstring/encoding";
import { group, over } from "./support/group.js";
import { sentences, VOCABULARIES } from "./support/texts.js";

const calls = 100;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true });

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const texts = sentences(calls, vocabulary, 200, 2000);
  const encoded = texts.map((text) => encoder.encode(text));
  await group(`utf8.encode, ${script}`, {
    "utf8.encode": over(texts, (text) => utf8.encode(text)),
    TextEncoder: over(texts, (text) => encoder.encode(text)),
  }, { calls });
  await group(`utf8.decode, ${script}`, {
    "utf8.decode": over(encoded, (bytes) => utf8.decode(bytes)),
    TextDecoder: over(encoded, (bytes) => decoder.decode(bytes)),
  }, { calls });
}
