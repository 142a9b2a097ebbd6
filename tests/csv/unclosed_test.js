// The rows after a quote that never closes, which are known only at the end of the input.

import { locate, scanRows, serialize, spanOf } from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { bytesOf, chunked, rawBytes } from "../support/streams.js";

const OPTIONS = { separator: ",", positions: true };

async function read(input, options) {
  const errors = [];
  const rows = scanRows(input, {
    ...OPTIONS,
    ...options,
    onError: ({ code, position }) => errors.push([code, position]),
  });
  const batches = [];
  const checkpoints = [];
  for await (const batch of rows.batches()) {
    batches.push(batch);
    checkpoints.push(rows.checkpoint());
  }
  const fields = batches.flat(2).map((field) =>
    JSON.stringify([`${field}`, spanOf(field)])
  );
  return { errors, batches, checkpoints, fields };
}

/** Rows of about 1,000 units, so that few make several batches. */
const rowsWith = (newline, count = 280) =>
  `${"👍".repeat(500)},""${newline}`.repeat(count);

for (const newline of ["\n", "\r\n", "\r"]) {
  it(`rows after an unclosed quote keep their places, with ${JSON.stringify(newline)}`, async () => {
    const rest = `${newline}${rowsWith(newline)}`;
    const want = (await read(`xx${rest}`)).fields.slice(1);
    for (const inputOf of [bytesOf, locate]) {
      const { errors, fields } = await read(inputOf(`"x${rest}`));
      assertEquals(errors.map(([code]) => code), ["malformed-row"]);
      assertEquals(fields, want);
    }
  });
}

it("rows after an unclosed quote come in small batches, each with a checkpoint", async () => {
  const bytes = bytesOf(`"x\r\n${rowsWith("\r\n")}`);
  const { batches, checkpoints, fields } = await read(bytes);
  assert(batches.every(({ length }) => length < 70));
  for (const [index, resume] of checkpoints.entries()) {
    const done = batches.slice(0, index + 1).flat(2).length;
    assertEquals((await read(bytes, { resume })).fields, fields.slice(done));
  }
});

it("a cut character at the very end costs only its own row", async () => {
  const text = `"x\n${`${"a".repeat(999)}\n`.repeat(200)}b\xc3`;
  const { errors, fields } = await read(rawBytes(text));
  assertEquals(errors.map(([code, { line }]) => [code, line]), [
    ["malformed-row", 1],
    ["invalid-bytes", 202],
  ]);
  assertEquals(fields.length, 200);
});

it("a bad byte after an unclosed quote costs only its own row", async () => {
  const row = `${"a".repeat(999)}\n`;
  for (const [count, size] of [[1, 7], [1, Infinity], [150, 5000]]) {
    const rows = row.repeat(count);
    const bytes = rawBytes(`"x\n${rows}b\xff\n${rows}c\xff\n${row}`);
    const { errors, fields } = await read(chunked(bytes, size));
    assertEquals(errors.map(([code, { line }]) => [code, line]), [
      ["malformed-row", 1],
      ["invalid-bytes", count + 2],
      ["invalid-bytes", 2 * count + 3],
    ]);
    assertEquals(fields.length, 2 * count + 1);
  }
});

it("an open quote is given up on after 1 Mi bad bytes", async () => {
  const bad = "\xff".repeat(1024 * 1024 + 1);
  const { errors, fields } = await read(rawBytes(`"x\na\n${bad}\nb`));
  assertEquals([errors.map(([code]) => code), fields], [["invalid-bytes"], []]);
});

it("text that is read again does not seem to follow the end of the input", async () => {
  const { batches } = await read(`"x\n${"a".repeat(70_000)}\nb`);
  const [, text, after] = serialize(batches.flat(2)[0]).origins[0].excerpt;
  assertEquals([text.slice(-3), after], ["a\nb", ""]);
});
