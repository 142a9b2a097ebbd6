import { byteLength, graphemeCount, runeCount } from "@runic/magicstring/runes";
import stringByteLength from "string-byte-length";
import { group, over } from "./support/group.js";
import { sentences, VOCABULARIES } from "./support/texts.js";

const calls = 1000;
const segmenter = new Intl.Segmenter("en");

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const texts = sentences(calls, vocabulary, 2, 60);
  await group(`runeCount, ${script}`, {
    runeCount: over(texts, (text) => runeCount(text)),
    "[...text].length": over(texts, (text) => [...text].length),
  }, { calls });
  await group(`byteLength, ${script}`, {
    byteLength: over(texts, (text) => byteLength(text)),
    "string-byte-length": over(texts, (text) => stringByteLength(text)),
  }, { calls });
  await group(`graphemeCount, ${script}`, {
    graphemeCount: over(texts, (text) => graphemeCount(text)),
    "Intl.Segmenter": over(
      texts,
      (text) => [...segmenter.segment(text)].length,
    ),
  }, { calls });
}
