import { loadEncoding, utf8 } from "@runic/magicstring/encoding";
import { scanLines } from "@runic/magicstring/scanner";
import { flatten, group, over } from "./support/group.js";
import { flat, sentences, VOCABULARIES } from "./support/texts.js";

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

// One encoding of each kind, with about a million units of text that it has.
const WORDS = {
  "utf-8": "the größe данные 世界 👍",
  "utf-16le": "the größe данные 世界 👍",
  "windows-1252": "the value größe café 5€",
  "windows-1253": "the λόγος ήλιος",
  shift_jis: "the 世界 東京 せってい",
  "euc-kr": "the 안녕 세계",
  big5: "the 世界 設定",
  gb18030: "the 世界 设定 👍",
  "iso-2022-jp": "the 世界 東京 せってい",
};
const lossy = { invalid: "replace" };

for (const [label, words] of Object.entries(WORDS)) {
  const encoding = await loadEncoding(label);
  const text = flat(
    sentences(2000, words.split(" "), 2, 20).join("\n").repeat(10),
  );
  const spoiled = flatten(`${text}\ud800`);
  await group(`encode ${label}`, {
    "one bad character": () => encoding.encode(spoiled, lossy).length,
    clean: () => encoding.encode(text, lossy).length,
  }, { agree: false, slow: true });

  const bytes = encoding.encode(text);
  const damaged = new Uint8Array(bytes.length + 1).fill(0xff);
  damaged.set(bytes);
  // Every byte is a character in this one.
  if (label === "windows-1252") continue;
  await group(`decode ${label}`, {
    "one bad byte": () => flatten(encoding.decode(damaged, lossy)).length,
    clean: () => flatten(encoding.decode(bytes, lossy)).length,
  }, { agree: false, slow: true });
  const scan = async (input) => {
    try {
      for await (const _ of scanLines(input, { encoding: label }).batches());
    } catch (error) {
      return error.code;
    }
  };
  await group(`scan ${label}`, {
    "one bad byte": () => scan(damaged),
    clean: () => scan(bytes),
  }, { agree: false, slow: true });
}
