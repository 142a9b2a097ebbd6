// Large inputs, which must cost no more than the job needs.

import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runFixture } from "../../support/processes.js";

// A rope or an object for each unit would need several times this heap.
const LENGTHS = {
  runes: 12e6,
  matches: 12e6,
  lines: 9e6,
  encode: 6e6 + 1,
  fix: 4,
  json: 4,
  maps: 3,
  keys: 59_999,
  skip: 4,
  rows: 900_001,
};
for (const [job, length] of Object.entries(LENGTHS)) {
  it(`the job "${job}" fits in a heap of 64 MB`, () => {
    assertEquals(
      runFixture("limits.js", [job], ["--max-old-space-size=64"]),
      length,
    );
  });
}

it("a run of ten million digits or marks overflows no stack", () => {
  assertThrows(() => lib.parseCents("9".repeat(1e7)), RangeError, "too large");
  assertEquals(lib.parseCents(`${"\u3000".repeat(1e7)}1`), 100);
  assertEquals(lib.titleCase(`é${"\u0301".repeat(1e7)}`).length, 1e7 + 1);
  assertEquals(lib.toValidUtf8("\ud800".repeat(1e7)), "\ufffd");
});

it("nor does such a run in a fix, as new text, a margin or a replacement", () => {
  const [spaces, marks] = [" ", "\u0301"].map((unit) => unit.repeat(1e7));
  const cut = (file, pattern, text) =>
    lib.replaceMatches(lib.locate(file), pattern, text);
  const lengthOf = (text, changes) => lib.fixFor(text, changes)[0].text.length;
  assertEquals(
    lengthOf(lib.locate("a b"), [{ range: [2, 2], text: "世".repeat(1e7) }]),
    1e7,
  );
  assertEquals(lengthOf(cut(`e${marks}`, /.+/, "e"), "a"), 1);
  assertEquals(lengthOf(cut(`a${spaces}b`, / +/, " "), "a-b"), 1);
  assertEquals(lengthOf(cut(`${spaces}a`, / +/, ""), "a\nb"), 1e7 + 2);
});

it("each of 100,000 lines of 10 MB is edited in a heap of 256 MB", () => {
  assertEquals(
    runFixture("limits.js", ["edits"], ["--max-old-space-size=256"]),
    200_000,
  );
});
