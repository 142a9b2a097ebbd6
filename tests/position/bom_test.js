// A byte order mark counts in offsets, and takes no column.

import { readFileSync } from "node:fs";
import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { collect } from "../support/streams.js";

const {
  codeFrame,
  deserialize,
  indexAt,
  locate,
  positionOf,
  serialize,
  slice,
} = lib;
const BOM = "\ufeff";
const short = ({ line, column, offset }) => `${line}:${column}@${offset}`;
const positionsOf = (text) =>
  Array.from(
    { length: text.length + 1 },
    (_, at) => short(positionOf(text, at)),
  ).join(" ");
const COPIES = [
  (text) => text,
  lib.clone,
  (text) => deserialize(serialize(text)),
  (text) => deserialize(serialize(text, { excerpts: false })),
  (text) =>
    deserialize(serialize(deserialize(serialize(text, { excerpts: false })))),
];

it("the unit after the mark is at column 1, in every kind of copy", () => {
  const file = locate(`${BOM}ab\n${BOM}c`);
  for (const copy of COPIES) {
    assertEquals(
      positionsOf(copy(file)),
      "1:1@0 1:1@1 1:2@2 1:3@3 2:1@4 2:2@5 2:3@6",
    );
    assertEquals(positionsOf(copy(slice(file, 0, 1))), "1:1@0 1:1@1");
    assertEquals(positionsOf(copy(slice(file, 2, 3))), "1:2@2 1:3@3");
    assertEquals(positionsOf(copy(slice(file, 4))), "2:1@4 2:2@5 2:3@6");
    assertEquals(
      positionsOf(copy(lib.replaceAll(slice(file, 0, 3), BOM, ""))),
      "1:1@1 1:2@2 1:3@3",
    );
    const { start, end } = lib.spanOf(copy(lib.reverse(slice(file, 0, 2))));
    assertEquals([short(start), short(end)], ["1:1@0", "1:2@2"]);
  }
});

it("an outline has the mark's two ends, and nothing past the text", () => {
  const outlinesOf = (end) =>
    serialize(slice(locate(`${BOM}abcd`), 0, end), { excerpts: false }).origins
      .map(({ outline }) => outline);
  assertEquals([outlinesOf(1), outlinesOf(3)], [[[0], [0]], [[0], [2]]]);
});

it("only a U+FEFF at offset 0 is a mark", () => {
  const far = locate(`${BOM}${" ".repeat(400)}z`, { column: 2 });
  const ends = lib.concat([slice(far, 0, 1), slice(far, 401)]);
  assertEquals(positionsOf(deserialize(serialize(ends))), positionsOf(ends));
  assertEquals(positionsOf(locate(BOM + BOM)), "1:1@0 1:1@1 1:2@2");
  assertEquals(positionsOf(locate(BOM, { line: 3, column: 5 })), "3:5@0 3:5@1");
  assertEquals(
    positionsOf(locate(BOM, { line: 2, offset: 9 })),
    "2:1@9 2:2@10",
  );
});

it("indexAt() gives the mark only for offset 0", () => {
  for (const copy of COPIES) {
    const text = copy(locate(`${BOM}ab`));
    assertEquals(
      [1, 2, 3, 4].map((column) => indexAt(text, { line: 1, column })),
      [1, 2, 3, -1],
    );
    for (const at of [0, 1, 2, 3]) {
      assertEquals([
        indexAt(text, { offset: at }),
        indexAt(text, positionOf(text, at)),
      ], [at, at]);
    }
  }
  const later = locate(`a${BOM}b`);
  assertEquals(indexAt(later, { line: 1, column: 3, offset: 0 }), 2);
});

it("LineIndex counts it as a tool does that was given it, and its slices have our columns", () => {
  for (const [unit, size] of [["utf16", 1], ["rune", 1], ["byte", 3]]) {
    const lines = new lib.LineIndex(locate(`${BOM}ab`), { unit });
    assertEquals(short(lines.toPosition(1)), `1:${size + 1}@${size}`);
    const a = lines.slice({ line: 1, column: size + 1, endColumn: size + 2 });
    assertEquals([`${a}`, short(lib.positionOf(a))], ["a", "1:1@1"]);
  }
});

it("after a mark that was dropped, a second U+FEFF is a character", async () => {
  const bytes = lib.utf8.encode(`${BOM}${BOM}teh`);
  const file = await lib.readText(bytes);
  const [line] =
    (await lib.scanLines(bytes, { positions: true }).batches().next()).value;
  for (const text of [file, lib.clone(file), line]) {
    assertEquals(short(lib.positionOf(text, 1)), "1:2@1");
    assertEquals(
      await lib.applyEditsToBytes(bytes, lib.fixFor(text, `x${BOM}the`)),
      lib.utf8.encode(`${BOM}x${BOM}the`),
    );
  }
});

it("a frame shows the mark only when it points at just that", () => {
  const file = locate(`${BOM}teh cat`);
  for (const copy of COPIES.slice(0, 3)) {
    assertEquals(codeFrame(copy(slice(file, 5))), "1 | teh cat\n  |     ^^^");
    assertEquals(codeFrame(copy(slice(file, 0, 4))), "1 | teh cat\n  | ^^^");
    assertEquals(
      codeFrame(copy(slice(file, 0, 1))),
      "1 | \\ufeffteh cat\n  | ^^^^^^",
    );
  }
  const problem = lib.diagnose(slice(file, 0, 1), "No", {
    related: [[slice(file, 5), "here"]],
  });
  assertEquals(
    lib.formatDiagnostic(JSON.parse(JSON.stringify(problem))).split("\n"),
    [
      "1:1: error: No",
      "1 | \\ufeffteh cat",
      "  | ^^^^^^    --- here",
    ],
  );
});

it("a parser that stops at the mark points at it", () => {
  const error = assertThrows(
    () => lib.parseInteger(locate(`${BOM}12`)),
    SyntaxError,
  );
  const { start, end } = lib.diagnosticOf(error).span;
  assertEquals([short(start), short(end)], ["1:1@0", "1:1@1"]);
});

it("SARIF and LSP get the columns of an editor", () => {
  const problem = lib.diagnose(
    slice(locate(`${BOM}teh cat`, { source: "f" }), 1, 4),
    "Typo",
  );
  const { region } =
    lib.toSarif([problem], { tool: "t" }).runs[0].results[0].locations[0]
      .physicalLocation;
  assertEquals([region.startColumn, region.endColumn], [1, 4]);
  const { start, end } = lib.toLspDiagnostic(problem).range;
  assertEquals([start.character, end.character], [0, 3]);
});

it("a scan of a located text has the columns of a scan of its bytes", async () => {
  const file = `${BOM}ab cd`;
  const scan = async (input) =>
    (await collect(lib.scanWords(input, { positions: true }))).map((word) =>
      short(positionOf(word))
    );
  assertEquals(await scan(locate(file)), ["1:1@1", "1:4@4"]);
  assertEquals(await scan(new TextEncoder().encode(file)), ["1:1@0", "1:4@3"]);
});

it("a source map counts the mark, as its readers index the source's text", () => {
  const file = locate(`${BOM}a b\nc`, { source: "f" });
  for (const copy of COPIES) {
    assertEquals(lib.sourceMap(copy(slice(file, 3))).mappings, "AAAG;AACH");
    assertEquals(lib.sourceMap(copy(slice(file, 0, 2))).mappings, "AAAA,CAAC");
  }
  const back = lib.fromSourceMap("b", lib.sourceMap(slice(file, 3, 4)), file);
  assertEquals(short(positionOf(back)), "1:3@3");
  assertEquals(
    lib.sourceMap(slice(locate(`${BOM}a`, { line: 2 }), 1)).mappings,
    "AACC",
  );
});

it("columns that a release stored are set right, where an excerpt shows the mark", () => {
  const { near, far, named, later } = JSON.parse(
    readFileSync(
      new URL("../testdata/texts_bom_v1.json", import.meta.url),
      "utf8",
    ),
  );
  assertEquals(
    lib.diagnose(slice(deserialize(far), 2, 3), "").excerpts[0].lines[0].column,
    403 - 128,
  );
  assertEquals(codeFrame(deserialize(near)), "1 | ab\n  |  ^");
  assertEquals(
    [near, far, named, later].map((stored) => positionsOf(deserialize(stored))),
    [
      "1:2@2 1:3@3",
      "1:1@0 1:1@1 1:403@403 2:405@809 1:2@1 1:3@2",
      "1:1@0 1:403@403 1:2@1 1:3@2",
      "1:139@138 1:140@139",
    ],
  );
  const ends = lib.concat([
    slice(locate(`${BOM}a`, { source: "f" }), 0, 1),
    locate("b", { source: "f", line: 2, column: 4, offset: 3 }),
  ]);
  assertEquals(short(positionOf(deserialize(serialize(ends)), 1)), "2:4@3");
});
