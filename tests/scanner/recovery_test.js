// Scans that go on past a bad token.

import {
  diagnosticOf,
  LineStream,
  locate,
  positionOf,
  scanDelimited,
  ScanError,
  scanLines,
  scanRunes,
  scanWith,
  scanWords,
} from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { chunkSizes, forAll, textOf } from "../support/properties.js";
import {
  attempt,
  chunked,
  collect,
  rawBytes,
  settle,
  watched,
} from "../support/streams.js";

const SCANNERS = [
  scanLines,
  scanWords,
  scanRunes,
  (input, options) => scanDelimited(input, "--", options),
];

it("onError gets each bad token in its turn, and the rest are as with replacement", () =>
  forAll([
    textOf([..."aab- \n\r\xff", "\r\n", "--", "\xc3\xa9", "\xe2\x82"], 25),
    fc.constantFrom(...SCANNERS),
    fc.record({
      keepEnds: fc.boolean(),
      newline: fc.constantFrom("any", "lf"),
    }),
    fc.integer({ min: 1, max: 6 }),
    chunkSizes,
  ], async (text, scan, rules, maxTokenSize, sizes) => {
    const options = { ...rules, positions: true };
    const all = await collect(
      scan(rawBytes(`a${text}`), { ...options, invalid: "replace" }),
    );
    const want = all.map((token) => {
      const bad = token.indexOf("\ufffd");
      if (bad >= 0 && bad <= maxTokenSize) {
        return ["invalid-bytes", positionOf(token, bad)];
      }
      return [
        token.length > maxTokenSize ? "token-too-long" : `${token}`,
        positionOf(token),
      ];
    });
    const got = [];
    const onError = ({ code, position }) => got.push([code, position]);
    for await (
      const token of scan(chunked(rawBytes(`a${text}`), ...sizes), {
        ...options,
        maxTokenSize,
        onError,
      })
    ) {
      got.push([`${token}`, positionOf(token)]);
    }
    assertEquals(got, want);
  }, 1200));

it("a real U+FFFD is told from bad bytes on the same line, in each encoding that has one", async () => {
  const inputs = {
    "utf-8": "\xef\xbf\xbd\n\xef\xbf\xbd\xff\nb",
    "utf-16le": "\xfd\xff\n\0\xfd\xff\0\xdc\n\0b\0",
    "utf-16be": "\xff\xfd\0\n\xff\xfd\xdc\0\0\n\0b",
    gbk: "\x84\x31\xa4\x37\n\x84\x31\xa4\x37\xff\nb",
  };
  for (const [encoding, text] of Object.entries(inputs)) {
    for (const size of [1, 2, 3, 100]) {
      const columns = [];
      const onError = ({ position }) => columns.push(position.column);
      assertEquals(
        [
          await collect(
            scanLines(chunked(rawBytes(text), size), { encoding, onError }),
          ),
          columns,
        ],
        [["\ufffd", "b"], [2]],
        encoding,
      );
    }
  }
});

it("batches and LineStream break at a bad line, and wait for onError", async () => {
  const bytes = rawBytes("a\nb\n\xff\nc\n");
  for (
    const read of [
      (options) => scanLines(bytes, options).batches(),
      (options) => chunked(bytes, 99).pipeThrough(new LineStream(options)),
    ]
  ) {
    const log = [];
    const onError = async () => (await settle(), log.push("bad"));
    for await (const each of read({ onError })) log.push(...each);
    assertEquals(log, ["a", "b", "bad", "c"]);
  }
});

it("what onError throws ends the scan, and cancels the source", async () => {
  for (
    const onError of [(error) => {
      throw error;
    }, (error) => Promise.reject(error)]
  ) {
    const source = watched([rawBytes("a\n\xff\nb\n")]);
    const scanner = scanLines(source.stream, { onError });
    const { items, error } = await attempt(scanner);
    assert(error instanceof ScanError);
    assertEquals([items, source.cancelled, await scanner.scan()], [
      ["a"],
      true,
      false,
    ]);
  }
});

it("onError may close the scanner, and an abort does not wait for it", async () => {
  const scanner = scanLines(rawBytes("a\n\xff\nb\n"), {
    onError: () => scanner.close(),
  });
  assertEquals(await collect(scanner), ["a"]);
  const controller = new AbortController();
  const onError = () =>
    new Promise(() => setTimeout(() => controller.abort("enough")));
  assertEquals(
    await attempt(
      scanLines(rawBytes("a\n\xff\nb\n"), {
        onError,
        signal: controller.signal,
      }),
    ),
    { items: ["a"], error: "enough" },
  );
});

it("a located input reports a long token at its own place", async () => {
  const errors = [];
  const input = locate("a\nlong\nb", { source: "f", line: 7 });
  assertEquals(
    await collect(scanLines(input, {
      maxTokenSize: 2,
      onError: (error) => errors.push(error),
    })),
    ["a", "b"],
  );
  assertEquals([
    errors[0].position.line,
    diagnosticOf(errors[0]).span.start.line,
  ], [8, 8]);
});

it("other faults still throw, and scanWith() refuses onError", async () => {
  await assertRejects(
    () => collect(scanLines(rawBytes("a\0b\0\n\0"), { onError() {} })),
    ScanError,
    "UTF-16",
  );
  assertThrows(
    () => scanWith("a", () => {}, { onError() {} }),
    TypeError,
    '"onError"',
  );
  assertThrows(() => scanLines("a", { onError: true }), TypeError, '"onError"');
});
