import {
  attach,
  clone,
  codeFrame,
  displayWidth,
  fields,
  formatPosition,
  graphemeCount,
  locate,
  positionOf,
  read,
  slice,
  splitLines,
  toUpper,
  trimSpace,
} from "@runic/magicstring";
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  anyText,
  forAll,
  naivePosition,
  shortOrLongText,
} from "../support/properties.js";

const frame = (text, start, end) =>
  codeFrame(slice(locate(text), start, end)).split("\n");

it("positionOf() agrees with a plain count, through a slice", () =>
  forAll([anyText, fc.nat(40)], (text, start) => {
    const part = slice(locate(text), start);
    for (let index = 0; index <= part.length; index++) {
      assertEquals(
        positionOf(part, index),
        naivePosition(text, Math.min(start, text.length) + index),
      );
    }
  }));

it("locate() shifts only the first line by the start's column", () => {
  const text = locate(attach("a\nb", 1), {
    source: "f",
    line: 3,
    column: 5,
    offset: 10,
  });
  assertEquals(positionOf(text, 1), {
    source: "f",
    line: 3,
    column: 6,
    offset: 11,
  });
  assertEquals(positionOf(text, 2), {
    source: "f",
    line: 4,
    column: 1,
    offset: 12,
  });
  assertEquals(read(text), 1);
});

it("edited text, and its pieces, point at their own places", () => {
  const edited = toUpper(trimSpace(locate("  straße x")));
  const columns = [positionOf(edited, 4), positionOf(fields(edited)[1])].map((
    { column },
  ) => column);
  assertEquals(columns, [7, 10]);
  assertEquals(codeFrame(edited), "1 |   straße x\n  |   ^^^^^^^^");
  assertEquals(positionOf(toUpper(locate("AB")), 1).column, 2);
});

it("positionOf() answers for every line of a large text", () => {
  const lines = splitLines(locate("line\n".repeat(200_000)));
  assertEquals(
    lines.filter((line, index) => positionOf(line).line !== index + 1),
    [],
  );
});

it("positions refuse numbers out of range", () => {
  assertThrows(() => locate("a", { line: 0 }), RangeError, '"line"');
  assertThrows(() => locate("a", "file.txt"), TypeError, '"start"');
  assertThrows(() => positionOf(locate("a"), 2), RangeError, '"index"');
  assertThrows(() => formatPosition(locate("a")), TypeError, "positionOf()");
  assertThrows(() => formatPosition(undefined), TypeError, '"position"');
});

it("formatPosition() leaves out a missing source", () => {
  assertEquals(formatPosition({ line: 2, column: 3, offset: 9 }), "2:3");
});

it("codeFrame() aligns carets after tabs, CJK and emoji", () => {
  assertEquals(frame("a\tb", 2), ["1 | a   b", "  |     ^"]);
  assertEquals(frame("世界 👋🏾x", 1, 7), ["1 | 世界 👋🏾x", "  |   ^^^^^"]);
  assertEquals(frame("e\u0301x", 2), ["1 | e\u0301x", "  |  ^"]);
});

it("codeFrame() spells out control characters", () => {
  assertEquals(frame("\x1b[0m\u202ex", 5), [
    "1 | \\x1b[0m\\u202ex",
    `  | ${" ".repeat(13)}^`,
  ]);
});

it("codeFrame() marks an empty span, and the first line of a longer one", () => {
  assertEquals(frame("ab\r\ncd", 2, 2), ["1 | ab", "  |   ^"]);
  assertEquals(frame("ab\r\ncd", 1, 5), ["1 | ab", "  |  ^"]);
  assertEquals(codeFrame("ab"), " | ab\n | ^^");
});

it("codeFrame() windows a long line around the span", () => {
  const [line, carets] = frame(
    `${"a".repeat(5000)}XY${"b".repeat(5000)}`,
    5000,
    5002,
  );
  assertMatch(line, /^1 \| …a{30}XYb{68}…$/);
  assertEquals(carets.indexOf("^^"), line.indexOf("XY"));
  assertEquals(
    frame(`${"👍".repeat(200)}x${"👍".repeat(200)}`, 400, 401)[0]
      .isWellFormed(),
    true,
  );
});

it("clone() keeps positions and the code frame", () =>
  forAll([shortOrLongText, fc.nat(300), fc.nat(300)], (text, start, length) => {
    const part = slice(locate(text), start, start + length);
    for (const each of [part, toUpper(part)]) {
      const copy = clone(each);
      assertEquals([`${copy}`, codeFrame(copy)], [`${each}`, codeFrame(each)]);
      assertEquals(
        positionOf(copy, copy.length),
        positionOf(each, each.length),
      );
    }
  }));

it("positionOf() can be passed to map()", () => {
  assertEquals(
    fields(locate("a bb ccc")).map(positionOf).map(({ column }) => column),
    [1, 3, 6],
  );
});

it("the quick way to draw a line agrees with the general one, for every rune", () => {
  // A tab at the end turns the quick way off, and comes after the span.
  const carets = (text) =>
    codeFrame(slice(locate(text), 1, text.trimEnd().length - 1)).split("\n")[1];
  for (let rune = 0xa1; rune < 0x20000; rune++) {
    const text = `a${String.fromCodePoint(rune)}b`;
    // A rune can differ only if it joins a neighbour or has no width.
    if (
      rune % 64 !== 0 && graphemeCount(text) === 3 && displayWidth(text) > 2
    ) continue;
    assertEquals(carets(text), carets(`${text}\t`), rune.toString(16));
  }
});
