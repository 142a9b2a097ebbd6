import {
  attach,
  concat,
  isLocated,
  LineIndex,
  locate,
  positionOf,
} from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, shortOrLongText } from "../support/properties.js";

const SIZES = {
  utf16: (text) => text.length,
  rune: (text) => [...text].length,
  byte: (text) => new TextEncoder().encode(text).length,
};
const BREAKS = {
  any: /\r\n|\r|\n/g,
  lf: /\r?\n/g,
  script: /\r\n|[\r\n\u2028\u2029]/g,
};

it("LineIndex counts as a plain count does, and goes back the same way", () =>
  forAll([
    shortOrLongText,
    fc.constantFrom(...Object.keys(SIZES)),
    fc.constantFrom(...Object.keys(BREAKS)),
  ], (text, unit, newline) => {
    const lines = new LineIndex(text, { unit, newline });
    const breaks = [...text.matchAll(BREAKS[newline])];
    let index = 0;
    for (const { length } of [...text, ""]) {
      const before = breaks.filter((found) =>
        found.index + found[0].length <= index
      );
      const start = before.length > 0
        ? before.at(-1).index + before.at(-1)[0].length
        : 0;
      const [line, column, offset] = [
        before.length + 1,
        SIZES[unit](text.slice(start, index)) + 1,
        SIZES[unit](text.slice(0, index)),
      ];
      assertEquals(lines.toPosition(index), { line, column, offset });
      assertEquals(
        [lines.toIndex({ offset }), lines.toIndex({ line, column })],
        [index, Math.min(index, breaks[before.length]?.index ?? index)],
      );
      index += length;
    }
  }, 60));

it("LineIndex clamps past an end, and rounds down inside a rune", () => {
  const bytes = new LineIndex("é👍\r\nb", { unit: "byte" });
  assertEquals([1, 2, 5, 6, 99].map((offset) => bytes.toIndex({ offset })), [
    0,
    1,
    1,
    3,
    6,
  ]);
  assertEquals([
    bytes.toIndex({ line: 1, column: 99 }),
    bytes.toIndex({ line: 9, column: 1 }),
    bytes.toPosition(2).offset,
  ], [3, 6, 2]);
});

it("LineIndex.slice() takes a range with or without an end, and names a bad one", () => {
  const lines = new LineIndex(locate("ab\ncd", { line: 5 }));
  const pieces = [{}, { endLine: null }, { endColumn: 3 }, {
    endLine: 2,
    endColumn: 2,
  }, { endLine: 2 }].map((end) => lines.slice({ line: 1, column: 2, ...end }));
  assertEquals([pieces.map(String), positionOf(pieces[0])], [[
    "",
    "",
    "b",
    "b\nc",
    "b\ncd",
  ], { line: 5, column: 2, offset: 1 }]);
  assertThrows(
    () => lines.slice({ line: 1, column: 0 }),
    RangeError,
    '"column"',
  );
  assertThrows(
    () => lines.slice({ line: 1, column: 2, endColumn: 1 }),
    RangeError,
    '"endColumn"',
  );
  assertThrows(() => lines.toIndex({}), TypeError, '"position"');
  assertThrows(
    () => new LineIndex("a", { unit: "bytes" }),
    RangeError,
    '"unit"',
  );
});

it("isLocated() is true only for a text with a position", () => {
  assertEquals(
    [
      locate(""),
      concat([locate("a"), "b"]),
      concat([attach("a", 1), "b"]),
      "a",
      null,
    ].map(isLocated),
    [true, true, false, false, false],
  );
});
