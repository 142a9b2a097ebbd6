import { createInterface } from "node:readline";
import { finished } from "node:stream/promises";
import { LineStream, scanLines } from "@runic/magicstring/scanner";
import split2 from "split2";
import { importStd } from "../../tests/support/std.js";
import { makeFile } from "../support/file.js";
import { group } from "../support/group.js";
import { sentences, VOCABULARIES } from "../support/texts.js";

const SIZE = 50e6;
const TextLineStream = (await importStd("streams"))?.TextLineStream;

// Each digest is the number of units in the file, line breaks included.
async function oneByOne(lines) {
  let units = 0;
  for await (const line of lines) units += line.length + 1;
  return units;
}

async function inBatches(scanner, addLine) {
  let units = 0;
  for await (const batch of scanner.batches()) {
    units += batch.reduce(addLine, 0);
  }
  return units;
}

// One for each kind of line, as a program has.
const addPlain = (units, line) => units + line.length + 1;
const addLocated = (units, line) => units + line.length + 1;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const block = new TextEncoder().encode(
    `${sentences(20_000, vocabulary, 2, 24).join("\n")}\n`,
  );
  const bytes = new Uint8Array(Math.round(SIZE / block.length) * block.length);
  for (let start = 0; start < bytes.length; start += block.length) {
    bytes.set(block, start);
  }
  const file = makeFile(bytes);

  await group(`lines, 50 MB, ${script}`, {
    "for await": () => oneByOne(scanLines(file.native())),
    "node:readline": () =>
      oneByOne(createInterface({ input: file.node(), crlfDelay: Infinity })),
    TextLineStream: TextLineStream &&
      (() =>
        oneByOne(
          file.web().pipeThrough(new TextDecoderStream()).pipeThrough(
            new TextLineStream(),
          ),
        )),
    async "a checkpoint for each line"() {
      const scanner = scanLines(file.native());
      let units = 0;
      for await (const line of scanner) {
        units += line.length + 1;
        globalThis.lastCheckpoint = scanner.checkpoint();
      }
      return units;
    },
    readable: () => oneByOne(scanLines(file.native()).readable),
    LineStream: () => oneByOne(file.web().pipeThrough(new LineStream())),
    "batches()": () => inBatches(scanLines(file.native()), addPlain),
    "batches() with positions": () =>
      inBatches(scanLines(file.native(), { positions: true }), addLocated),
    async split2() {
      let units = 0;
      await finished(
        file.node().pipe(split2()).on(
          "data",
          (line) => units += line.length + 1,
        ),
      );
      return units;
    },
    async "reading and decoding"() {
      const decoder = new TextDecoder();
      let units = 0;
      for await (const chunk of file.native()) {
        units += decoder.decode(chunk, { stream: true }).length;
      }
      return units;
    },
    // The least that splitting can cost: it does not even join a cut line.
    async "a bare split of each chunk"() {
      const decoder = new TextDecoder();
      let units = 0;
      for await (const chunk of file.native()) {
        units += decoder.decode(chunk, { stream: true }).split("\n").reduce(
          addPlain,
          -1,
        );
      }
      return units;
    },
  }, { slow: true });
}
