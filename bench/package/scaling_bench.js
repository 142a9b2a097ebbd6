// Each group runs on one input, and on one ten times its size.

import * as lib from "@runic/magicstring";
import { flatten, group } from "../support/group.js";
import { flat, sentences, VOCABULARIES } from "../support/texts.js";

const prose = flat(
  sentences(2000, VOCABULARIES["mixed scripts"], 2, 12).map((line) =>
    `  ${line}\n`
  ).join(""),
);
const run = "a".repeat(prose.length);
const nearMiss = new lib.Replacer([[`${"a".repeat(1000)}b`, "!"]]);
const cover = new lib.Replacer([["a".repeat(1000), "!"]], { match: "cover" });

async function scanInChunks(scan, text) {
  const chunks = Array.from(
    { length: text.length / 100 },
    (_, index) => text.slice(100 * index, 100 * index + 100),
  );
  let tokens = 0;
  for await (const batch of scan(ReadableStream.from(chunks)).batches()) {
    tokens += batch.length;
  }
  return tokens;
}

const untilEnd = (text, atEnd) =>
  text.includes(";") || atEnd
    ? { advance: text.length, token: text }
    : undefined;

const WORK = {
  "sliceRunes of the first ten": [prose, (text) => lib.sliceRunes(text, 0, 10)],
  displayWidth: [prose, lib.displayWidth],
  reverse: [prose, lib.reverse],
  truncate: [prose, (text) => lib.truncate(text, text.length >> 1)],
  snakeCase: [prose, (text) => flatten(lib.snakeCase(text))],
  indent: [prose, (text) => flatten(lib.indent(text))],
  dedent: [prose, (text) => flatten(lib.dedent(text))],
  "positionOf every word": [
    prose,
    (text) => lib.fields(lib.locate(text)).map((word) => lib.positionOf(word)),
  ],
  "a lexer with y and start": [prose, (text) => {
    const source = lib.dedent(lib.locate(text));
    let last;
    for (let index = 0; index < source.length; index += last[0].length) {
      lib.positionOf((last = lib.match(source, /\s*(\S*)/y, index))[1]);
    }
  }],
  "concat of one more word": [
    prose,
    (text) =>
      lib.spanOf(
        lib.fields(lib.locate(text)).reduce((all, next) =>
          lib.concat([all, next])
        ),
      ),
  ],
  "a report for every word": [
    prose,
    (text) =>
      lib.fields(lib.locate(text)).reduce(
        (sum, word) =>
          sum + lib.formatDiagnostic(lib.diagnose(word, "Bad")).length,
        0,
      ),
  ],
  sourceMap: [prose, (text) => lib.sourceMap(lib.dedent(lib.locate(text)))],
  "stripAnsi of escapes that never end": [
    run,
    (text) => lib.stripAnsi("\x1b]a".repeat(text.length / 3)),
  ],
  "cover on a key that overlaps itself": [run, (text) => cover.replace(text)],
  "Replacer on near misses": [run, (text) => nearMiss.replace(text)],
  "scanLines of many lines": [
    prose,
    (text) => scanInChunks(lib.scanLines, text),
  ],
  "scanLines of one line": [run, (text) => scanInChunks(lib.scanLines, text)],
  "scanWith of one token": [
    run,
    (text) => scanInChunks((input) => lib.scanWith(input, untilEnd), text),
  ],
};

for (const [name, [text, work]] of Object.entries(WORK)) {
  const large = flat(text.repeat(10));
  await group(`scaling: ${name}`, {
    "10×": () => work(large),
    "1×": () => work(text),
  }, { agree: false, slow: /^(scan|a |concat)/.test(name) });
}
