// All of an input, one share of it, and one that is still being written.

import * as lib from "@runic/magicstring";
import { assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  chunkSizes,
  forAll,
  naivePosition,
  textOf,
  WELL_FORMED,
} from "../support/properties.js";
import {
  bytesOf,
  chunked,
  collect,
  endless,
  rawBytes,
  watched,
} from "../support/streams.js";

const { positionOf, readText, scanLines } = lib;
const text = textOf([...WELL_FORMED, "\ufeff", "--"]);
const placed = (tokens) =>
  tokens.map((token) => [`${token}`, lib.spanOf(token)]);
const SCANNERS = [
  scanLines,
  (input, options) => scanLines(input, { ...options, keepEnds: true }),
  lib.scanWords,
  lib.scanRunes,
  (input, options) => lib.scanDelimited(input, "--", options),
  (input, options) =>
    lib.scanWith(input, (rest, atEnd) => {
      const end = rest.indexOf(",") + 1 || (atEnd ? rest.length : 0);
      return end > 0 ? { advance: end, token: [0, end] } : undefined;
    }, options),
];

it("readText() gives all of any input, located, without its byte order mark", () =>
  forAll([text, chunkSizes], async (want, sizes) => {
    for (
      const input of [
        chunked(lib.utf16be.encode(want, { bom: true }), ...sizes),
        `\ufeff${want}`,
        lib.attach(`\ufeff${want}`, 1),
      ]
    ) {
      const file = await readText(input, { source: "f" });
      assertEquals([`${file}`, positionOf(file, want.length), lib.read(file)], [
        want,
        { source: "f", ...naivePosition(want, want.length) },
        lib.isMagic(input) ? 1 : undefined,
      ]);
    }
  }, 100));

it("readText() keeps the places that an input has", async () => {
  const text = lib.locate("a", { line: 7 });
  for (const input of [text, ReadableStream.from([text, "b"])]) {
    assertEquals(positionOf(await readText(input)).line, 7);
  }
});

it("readText() names bad bytes, stops at its limit, and can be aborted", async () => {
  await assertRejects(
    () => readText(chunked(rawBytes("a\nb\xff"), 1), { source: "f" }),
    lib.ScanError,
    "f:2:2: ",
  );
  assertEquals((await readText("abc", { maxSize: 3 })).length, 3);
  const source = watched(endless("abc"));
  await assertRejects(
    () => readText(source.stream, { maxSize: 10 }),
    RangeError,
    '"maxSize"',
  );
  assertEquals([source.cancelled, source.reads], [true, 4]);
  await assertRejects(
    () =>
      readText(watched([]).stream, {
        signal: AbortSignal.abort(new Error("Stop")),
      }),
    Error,
    "Stop",
  );
});

it("with `start`, a share of a file has the places that it has in the whole, after a resume too", () =>
  forAll(
    [text, chunkSizes, fc.constantFrom(...SCANNERS), fc.nat(3)],
    async (share, sizes, scan, count) => {
      const start = { source: "f", line: 3, column: 5, offset: 9 };
      const want = await collect(
        scan(
          lib.slice(
            lib.locate(`a\nbc\ndefg\ufeff${share}`, { source: "f" }),
            9,
          ),
          { positions: true, start },
        ),
      );
      const options = { positions: true, start };
      const first = scan(chunked(bytesOf(`\ufeff${share}`), ...sizes), options);
      const tokens = [];
      while (tokens.length < count && await first.scan()) {
        tokens.push(first.text);
      }
      await first.close();
      tokens.push(
        ...await collect(
          scan(bytesOf(`\ufeff${share}`), {
            ...options,
            resume: first.checkpoint(),
          }),
        ),
      );
      assertEquals(placed(tokens), placed(want));
      const file = `a\nbc\ndefg\ufeff${share}`;
      for (const token of tokens) {
        const { offset } = positionOf(token);
        assertEquals([positionOf(token), file.startsWith(token, offset)], [{
          source: "f",
          ...naivePosition(file, offset),
        }, true]);
      }
    },
  ));

it("with `growing`, scans of a file as it grows give the tokens of one scan", () =>
  forAll([
    text,
    fc.array(fc.nat(80), { maxLength: 4 }),
    fc.constantFrom(...SCANNERS),
  ], async (all, cuts, scan) => {
    const bytes = bytesOf(all);
    const tokens = [];
    let resume;
    for (const end of [...cuts.sort((a, b) => a - b), Infinity]) {
      const scanner = scan(bytes.subarray(0, end), {
        positions: true,
        growing: end < Infinity,
        resume,
      });
      tokens.push(...await collect(scanner));
      resume = scanner.checkpoint();
    }
    const starts = (list) =>
      list.map((token) => [`${token}`, positionOf(token).offset]);
    assertEquals(
      starts(tokens),
      starts(await collect(scan(bytes, { positions: true }))),
    );
  }, 600));

it("with `growing`, a whole token comes at once, and a shorter file is still refused", async () => {
  const lines = scanLines("a\nb\nhalf", { growing: true });
  assertEquals(await collect(lines), ["a", "b"]);
  await assertRejects(
    () =>
      scanLines("a\n", { growing: true, resume: lines.checkpoint() }).scan(),
    lib.ScanError,
    "is shorter",
  );
});
