// What the tokens are, and where.

import {
  attach,
  clone,
  codeFrame,
  createKey,
  fields,
  locate,
  positionOf,
  read,
  scanDelimited,
  ScanError,
  scanLines,
  scanRunes,
  scanWith,
  scanWords,
  slice,
  split,
  splitAfter,
  splitLines,
  trimSpace,
  utf16be,
  utf16le,
  utf8,
} from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  anyText,
  chunkSizes,
  forAll,
  LONE,
  naivePosition,
  textOf,
  WELL_FORMED,
} from "../support/properties.js";
import {
  attempt,
  bytesOf,
  chunked,
  collect,
  cutUp,
  endless,
  watched,
} from "../support/streams.js";

function atCommas(text, atEnd) {
  const comma = text.indexOf(",");
  if (comma >= 0) return { advance: comma + 1, token: [0, comma] };
  return atEnd ? { advance: text.length, token: [0, text.length] } : undefined;
}

const withoutLastEmpty = (pieces) =>
  pieces.at(-1).length > 0 ? pieces : pieces.slice(0, -1);
const delimited = (delimiter) => [
  (input, options) => scanDelimited(input, delimiter, options),
  (text, { keepEnds }) =>
    withoutLastEmpty((keepEnds ? splitAfter : split)(text, delimiter)),
];

/** Each scanner, and its twin on a whole located text. */
const SCANNERS = {
  lines: [scanLines, splitLines],
  words: [scanWords, (text) => fields(text)],
  runes: [scanRunes, (text) => split(text, "")],
  custom: [
    (input, options) => scanWith(input, atCommas, options),
    (text) => withoutLastEmpty(split(text, ",")),
  ],
  ...Object.fromEntries(
    ["\r", "\r\n", "aba", "👍", "\udc4d", "a\ud83d"].map((
      text,
    ) => [`delimited by ${JSON.stringify(text)}`, delimited(text)]),
  ),
};
const someOptions = fc.record({
  newline: fc.constantFrom("any", "lf"),
  keepEnds: fc.boolean(),
});
const dense = fc.oneof(
  textOf([..."aab,\r\n 👍", "aba", ...LONE], 30),
  textOf([..."ab,\n"], 60),
);

for (const [name, [scan, twin]] of Object.entries(SCANNERS)) {
  it(`tokens and positions never depend on the chunking: ${name}`, () =>
    forAll([
      fc.oneof(anyText, dense),
      someOptions,
      chunkSizes,
      fc.constantFrom(undefined, utf8, utf16le, utf16be),
    ], async (text, options, sizes, encoding) => {
      const input = encoding && text.isWellFormed()
        ? encoding.encode(text, { bom: true })
        : text;
      const want = twin(locate(text), options);
      assertEquals(
        await collect(scan(chunked(input, ...sizes), options)),
        want.map(String),
      );
      const tokens = await collect(
        scan(chunked(input, ...sizes), { ...options, positions: true }),
      );
      assertEquals(
        tokens.map((token) => [`${token}`, positionOf(token)]),
        want.map((
          token,
        ) => [
          `${token}`,
          naivePosition(text, positionOf(token).offset, options.newline),
        ]),
      );
    }, 250));

  it(`maxTokenSize refuses exactly the first token past it: ${name}`, () =>
    forAll(
      [dense, someOptions, chunkSizes, fc.integer({ min: 1, max: 6 })],
      async (text, options, sizes, maxTokenSize) => {
        const all = twin(locate(text), options);
        const first = all.findIndex((token) => token.length > maxTokenSize);
        const { items, error } = await attempt(
          scan(chunked(text, ...sizes), { ...options, maxTokenSize }),
        );
        assertEquals(
          items,
          (first < 0 ? all : all.slice(0, first)).map(String),
        );
        assertEquals(
          error && [error.code, error.position],
          all[first] &&
            [
              "token-too-long",
              naivePosition(
                text,
                positionOf(all[first]).offset,
                options.newline,
              ),
            ],
        );
      },
      150,
    ));
}

it("a token's code frame is that of the whole text, for any chunking", () =>
  forAll([
    textOf([...WELL_FORMED, "long-word-".repeat(6)], 40),
    chunkSizes,
    fc.constantFrom("lines", "words", "custom"),
  ], async (text, sizes, name) => {
    const [scan, twin] = SCANNERS[name];
    const tokens = [];
    for await (
      const token of scan(chunked(text, ...sizes), { positions: true })
    ) tokens.push(token, clone(token));
    assertEquals(
      tokens.map(codeFrame),
      twin(locate(text), {}).flatMap((token) => [token, token]).map(codeFrame),
    );
  }, 150));

it("scanLines() has no phantom or lost last line, and ignores U+2028", async () => {
  const lines = {
    "": [],
    "\n": [""],
    "a": ["a"],
    "a\r": ["a"],
    "a\r\n": ["a"],
    "a\n\n": ["a", ""],
    '"\u2028"\n1': ['"\u2028"', "1"],
  };
  for (const [text, want] of Object.entries(lines)) {
    assertEquals(await collect(scanLines(chunked(bytesOf(text), 1, 0))), want);
  }
});

it("a piece of a scanned line knows its source and place", async () => {
  const [, line] = await collect(
    scanLines("a\r\n  b", { positions: true, source: "f" }),
  );
  assertEquals(positionOf(trimSpace(line)), {
    source: "f",
    line: 2,
    column: 3,
    offset: 5,
  });
});

it("located tokens inherit from a magic input", async () => {
  const key = createKey("key");
  const text = key.attach(
    attach(slice(locate("x\n\ufeffa bcd", { source: "outer" }), 2), 1),
    2,
  );
  const [, word] = await collect(scanWords(text, { positions: true }));
  assertEquals([read(word), key.read(word), positionOf(word)], [1, 2, {
    source: "outer",
    line: 2,
    column: 4,
    offset: 5,
  }]);
  await assertRejects(
    () => collect(scanWords(text, { maxTokenSize: 2 })),
    ScanError,
    "outer:2:4: ",
  );
  const [, renamed] = await collect(
    scanWords(text, { positions: true, source: "inner" }),
  );
  assertEquals([read(renamed), positionOf(renamed)], [1, {
    source: "inner",
    line: 1,
    column: 3,
    offset: 2,
  }]);
});

it("an endless token is refused promptly, with the option's name", async () => {
  for (
    const [scan] of Object.values(SCANNERS).filter(([scan]) =>
      scan !== scanRunes
    )
  ) {
    const source = watched(endless("x".repeat(1000)));
    await assertRejects(
      () => collect(scan(source.stream, { maxTokenSize: 50_000 })),
      ScanError,
      '"maxTokenSize"',
    );
    assertEquals([source.reads, source.cancelled], [51, true]);
  }
});

it("the default limit is 64 Mi units", async () => {
  const source = watched(endless("x".repeat(2 ** 20)));
  await assertRejects(
    () => collect(scanLines(source.stream)),
    ScanError,
    "67108864",
  );
  assertEquals(source.reads, 65);
});

it("one long token in many small chunks comes through whole", async () => {
  const text = "é".repeat(4e6);
  for (const name of ["lines", "words", "custom", 'delimited by "aba"']) {
    const tokens = await collect(
      SCANNERS[name][0](chunked(text, 1000), { positions: true }),
    );
    assert(tokens.length === 1 && `${tokens[0]}` === text, name);
  }
});

it("scanWith() shows a long token to its function a bounded number of times", async () => {
  let units = 0;
  await collect(
    scanWith(
      chunked("x".repeat(1e6), 500),
      (text, atEnd) => (units += text.length, atCommas(text, atEnd)),
    ),
  );
  assert(units < 1e7, `${units}`);
});

it("scanWith() yields a long token although the source then stalls", async () => {
  await using scanner = scanWith(
    watched(["x".repeat(10_000), ","]).stream,
    atCommas,
  );
  assertEquals([await scanner.scan(), scanner.text.length], [true, 10_000]);
});

it("scanWith() skips, and points a new text at what it consumed", async () => {
  const upper = (text) =>
    text[0] === " "
      ? { advance: 1 }
      : text.length < 2
      ? { advance: 0 }
      : { advance: 2, token: text.slice(0, 2).toUpperCase() };
  const tokens = await collect(
    scanWith(chunked("ab  cd", 1), upper, { positions: true }),
  );
  assertEquals(
    tokens.map((token) => [`${token}`, positionOf(token, 1).column]),
    [["AB", 1], ["CD", 5]],
  );
});

it("scanWith() fails, and does not hang, on a faulty function", async () => {
  const faults = [
    [{ advance: 0, token: [0, 0] }, RangeError, "no progress"],
    [{ advance: 9 }, RangeError, "advance"],
    [{ advance: -1 }, RangeError, "advance"],
    [{ advance: 1, token: [0, 9] }, RangeError, "token[1]"],
    [{ advance: 1, token: [2, 1] }, RangeError, "token[1]"],
    [{ advance: 1, token: 1 }, TypeError, "token"],
    [[1, "a"], TypeError, "split()"],
    [Promise.resolve({ advance: 1 }), TypeError, "advance"],
    [null, ScanError, '1:1: Cannot scan "abc": the input ends inside a token'],
  ];
  for (const [result, kind, text] of faults) {
    await assertRejects(
      () => collect(scanWith("abc", () => result)),
      kind,
      text,
    );
  }
});

it("what a split function throws comes after its good tokens", async () => {
  const thrown = new Error("bad");
  const { items, error } = await attempt(scanWith("a,b,!", (text, atEnd) => {
    if (text === "!") throw thrown;
    return atCommas(text, atEnd);
  }));
  assert(error === thrown);
  assertEquals(items, ["a", "b"]);
});

it("a huge chunk is scanned in batches of bounded size", async () => {
  for (const input of ["👍 ".repeat(500_000), bytesOf("👍 ".repeat(500_000))]) {
    const batches = await collect(scanWords(input).batches());
    assert(
      batches.every((batch) =>
        batch.length < 30_000 && batch.every((word) => word === "👍")
      ),
    );
    assertEquals(batches.flat().length, 500_000);
  }
});

it("chunks of text and of bytes may alternate", async () => {
  const chunks = [
    ...cutUp(bytesOf("é\r"), [1]),
    "\na\ud83d",
    "\udc4d",
    bytesOf("!"),
  ];
  assertEquals(await collect(scanLines(ReadableStream.from(chunks))), [
    "é",
    "a👍!",
  ]);
});

it("scanners name a bad option or argument at once, and leave the input alone", () => {
  const { stream } = watched([]);
  const options = {
    positions: 1,
    source: 1,
    newline: "crlf",
    keepEnds: "yes",
    encoding: 8,
    invalid: "skip",
    maxTokenSize: 0,
    signal: {},
  };
  for (const [name, value] of Object.entries(options)) {
    assertThrows(
      () => scanLines(stream, { [name]: value }),
      Error,
      `"${name}"`,
    );
  }
  assertThrows(() => scanDelimited(stream, ""), RangeError, '"delimiter"');
  assertThrows(() => scanWith(stream, /,/), TypeError, '"split"');
  assertThrows(() => scanLines(["a"]), TypeError, '"input"');
  assertEquals(stream.locked, false);
});
