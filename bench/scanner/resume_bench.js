import { ok } from "node:assert/strict";
import { scanLines } from "@runic/magicstring/scanner";
import { group } from "../support/group.js";
import { sentences, VOCABULARIES } from "../support/texts.js";

const block = new TextEncoder().encode(
  `${sentences(800, VOCABULARIES.ASCII, 2, 24).join("\n")}\n`,
);

/** Scans an input of that size, and gives a function that resumes near its end. */
async function resumer(size) {
  let read = 0;
  async function* open(start) {
    while (start < size) {
      const chunk = block.subarray(start % block.length);
      start += chunk.length;
      read += chunk.length;
      yield chunk;
    }
  }
  const first = scanLines(open);
  for await (const _ of first.batches()) {
    if (first.bytesRead >= size - block.length) break;
  }
  const resume = first.checkpoint();
  return async () => {
    let lines = read = 0;
    for await (const batch of scanLines(open, { resume }).batches()) {
      lines += batch.length;
    }
    ok(read < 1e6, `It read ${read} bytes`);
    return lines;
  };
}

await group("resume near the end", {
  "1 GB": await resumer(1e9),
  "1 MB": await resumer(1e6),
}, { slow: true });
