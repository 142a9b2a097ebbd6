import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { chunked, collect } from "../support/streams.js";

const { concat, locate, slice, spansOf } = lib;
const rangesOf = (text) =>
  spansOf(text).map(({ start, end }) =>
    `${start.source ?? ""}${start.offset}-${end.offset}`
  ).join(" ");
const file = locate("0123456789");
const cut = (...pairs) => concat(pairs.map((pair) => slice(file, ...pair)));

it("spansOf() leaves out hidden text, and has all of a replacement", () => {
  const stripped = lib.replaceMatches(
    locate("a <b>b&amp;c</b>\nd"),
    /<.*?>/,
    "",
  );
  const text = lib.replaceAll(stripped, "&amp;", "&");
  assertEquals(rangesOf(text), "0-2 5-12 16-18");
  assertEquals(spansOf(slice(text, 5)), [lib.spanOf(slice(text, 5))]);
});

it("spansOf() keeps the text's order, and merges neighbours that touch", () => {
  assertEquals(rangesOf(cut([6, 8], [0, 2])), "6-8 0-2");
  assertEquals(rangesOf(cut([0, 2], [6, 8], [0, 1])), "0-2 6-8 0-1");
  assertEquals(rangesOf(cut([2, 3], [4, 5], [0, 1])), "2-3 4-5 0-1");
  assertEquals(rangesOf(cut([4, 5], [2, 3])), "4-5 2-3");
  assertEquals(rangesOf(cut([2, 4], [0, 2])), "0-4");
  assertEquals(rangesOf(cut([0, 2], [4, 6], [2, 4])), "0-6");
  assertEquals(rangesOf(cut([0, 5], [1, 2])), "0-5");
  assertEquals(
    rangesOf(concat([slice(file, 0, 2), slice(file, 2, 4)], "+")),
    "0-4",
  );
});

it("spansOf() never merges two sources, and merges the chunks of one", async () => {
  const [a, b] = ["a", "b"].map((source) => locate("xy", { source }));
  assertEquals(rangesOf(concat([slice(a, 0, 1), slice(b, 1)])), "a0-1 b1-2");
  assertEquals(rangesOf(concat([locate("x"), locate("y")])), "0-1 0-1");
  const runes = await collect(
    lib.scanRunes(chunked("abcdef", 2), { positions: true }),
  );
  assertEquals(rangesOf(concat(runes)), "0-6");
});

it("spansOf() gives none where no unit has a place", () => {
  const inserted = concat([slice(file, 1, 1), "x"]);
  for (
    const text of [
      "a",
      lib.attach("a", 1),
      concat([lib.attach("a", 1), "b"]),
      slice(file, 1, 1),
      inserted,
    ]
  ) {
    assertEquals(spansOf(text), []);
  }
  assertThrows(() => spansOf(1), TypeError, '"text"');
});
