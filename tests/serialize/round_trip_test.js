import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { advance, pairsOf, sourceText, step } from "../support/chains.js";
import { forAll } from "../support/properties.js";
import { importReleased, RELEASES } from "../support/released.js";
import { chunked, collect } from "../support/streams.js";

const { deserialize, locate, serialize, slice, spanOf } = lib;
const viaJson = (value) => JSON.parse(JSON.stringify(value));
const chain = fc.tuple(sourceText, sourceText, fc.array(step, { maxLength: 7 }))
  .map(([a, b, steps]) => {
    const pool = pairsOf({ a, b });
    for (const each of steps) pool.push(advance(pool, each));
    return pool.at(-1)[0];
  });

const partsOf = (text) =>
  lib.parts(text).map((
    part,
  ) => [
    `${part}`,
    lib.read(part),
    lib.isMagic(part) && spanOf(part),
    lib.parts(part).map(lib.read),
  ]);
const placesOf = (text) => [
  `${text}`,
  lib.read(text),
  partsOf(text),
  Array.from(
    { length: text.length + 1 },
    (_, at) => [
      lib.positionOf(text, at),
      ...[0, 1, 5].map((size) => spanOf(slice(text, at, at + size))),
    ],
  ),
];
const framesOf = (text) =>
  Array.from(
    { length: text.length + 1 },
    (_, at) => lib.codeFrame(slice(text, at, at + 2)),
  );

it("any chain of edits comes back through JSON, slice by slice", () =>
  forAll([chain], (text) => {
    const back = deserialize(viaJson(serialize(text)));
    assertEquals([placesOf(back), framesOf(back)], [
      placesOf(text),
      framesOf(lib.clone(text)),
    ]);
    assertEquals(
      placesOf(deserialize(viaJson(serialize(text, { excerpts: false })))),
      placesOf(text),
    );
  }, 200));

it("any chain of edits comes back from a real worker", async () => {
  const worker = new Worker(
    new URL("../fixtures/echo_worker.js", import.meta.url),
  );
  try {
    await forAll([chain, fc.boolean()], async (text, excerpts) => {
      worker.postMessage(serialize(text, { excerpts }));
      assertEquals(
        placesOf(deserialize((await once(worker, "message"))[0])),
        placesOf(text),
      );
    }, 60);
  } finally {
    await worker.terminate();
  }
});

it("plain texts, parts without places, scanned tokens and unnamed sources come back too", async () => {
  const key = lib.createKey("key");
  const words = await collect(
    lib.scanWords(chunked("ab cd\r\nef\rg", 3), {
      positions: true,
      newline: "lf",
    }),
  );
  const inner = lib.attach(
    lib.concat([lib.attach("in", 1), lib.attach("ner", 2)]),
    3,
  );
  for (
    const text of [
      "plain",
      key.attach("keyed", 1),
      slice(lib.concat([inner, "x"]), 1),
      lib.concat(words),
      lib.concat([locate("a"), locate("longer")]),
    ]
  ) {
    const back = deserialize(viaJson(serialize(text)));
    assertEquals([typeof back, key.has(back), placesOf(back), framesOf(back)], [
      typeof text,
      false,
      placesOf(text),
      framesOf(text),
    ]);
  }
  for (const commit of RELEASES) {
    const text = lib.dedent(
      ((await importReleased(commit)) ?? lib).locate(" a\r\n b"),
    );
    assertEquals(placesOf(deserialize(serialize(text))), placesOf(text));
  }
});

it("the size follows the text, and not its source", () => {
  const file = lib.toUpper(
    locate("größe und so\n".repeat(80_000), { source: "f" }),
  );
  const lines = lib.attach(lib.concat(lib.splitLines(file), "\n"), "data");
  for (const text of [file, lib.concat([lines, "!"])]) {
    assert(
      JSON.stringify(serialize(slice(text, 500_000, 500_020))).length < 2000,
    );
  }
});

it("without excerpts there is none of the source, and a report shows no lines", () => {
  const masked = lib.replaceAll(
    slice(locate("private\npin=secret", { source: "f" }), 8),
    "secret",
    "***",
  );
  const stored = serialize(masked, { excerpts: false });
  assert(!/secret|private/.test(JSON.stringify(stored)));
  for (
    const back of [
      deserialize(stored),
      lib.clone(deserialize(serialize(deserialize(stored)))),
    ]
  ) {
    const problem = lib.diagnose(slice(back, 4), "Bad", {
      label: "here",
      related: [[back, "all"]],
      context: 2,
    });
    assertEquals(lib.formatDiagnostic(problem).split("\n"), [
      "f:2:5: error: Bad",
      " = note: here",
      " = note: f:2:1: all",
    ]);
    assertEquals([
      lib.codeFrame(back),
      lib.sourceMap(back, { sourcesContent: true }).sourcesContent,
    ], ["", [null]]);
  }
});

it("damaged data gets an error, and never a place", () => {
  const pathsIn = (value) =>
    Object.entries(value).filter(([key]) => key !== "data")
      .flatMap((
        [key, each],
      ) => [[value, key], ...typeof each === "object" ? pathsIn(each) : []]);
  const junk = fc.oneof(
    fc.constantFrom(
      undefined,
      null,
      -1,
      0,
      1,
      2,
      0.5,
      2 ** 40,
      "",
      "x",
      "plain",
      true,
      [],
      {},
      [[]],
    ),
    fc.nat(30),
  );
  return forAll(
    [chain, fc.boolean(), fc.nat(), junk],
    (text, excerpts, pick, value) => {
      const stored = viaJson(serialize(text, { excerpts }));
      const paths = pathsIn(stored);
      const [holder, key] = paths[pick % paths.length];
      if (JSON.stringify(holder[key]) === JSON.stringify(value)) return;
      holder[key] = value;
      assertThrows(
        () => deserialize(stored),
        key === "version" && typeof value === "number" ? RangeError : TypeError,
        'Invalid "stored',
      );
    },
    1500,
  );
});

it("texts of version 1 still open, whatever the order of their keys", () => {
  const reversed = (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).reverse())
      : value;
  const samples = JSON.parse(
    readFileSync(new URL("../testdata/texts_v1.json", import.meta.url), "utf8"),
    reversed,
  );
  assert(samples.length > 4);
  for (const { stored, want } of samples) {
    const text = deserialize(stored);
    assertEquals(
      viaJson([
        lib.read(text),
        lib.parts(text).map(lib.read),
        lib.split(text, "\n").map((line) =>
          lib.formatDiagnostic(lib.diagnose(line, "m"))
        ),
      ]),
      want,
    );
  }
});
