import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { anyText, forAll } from "../support/properties.js";

const { fromSourceMap, locate, positionOf, slice, sourceMap, spanOf } = lib;

it("fromSourceMap() undoes sourceMap(), for a text and by its sourcesContent", () =>
  forAll([anyText], (source) => {
    const file = locate(source, { source: "f" });
    const text = lib.prefixLines(file, "> ");
    const map = sourceMap(text, { sourcesContent: true });
    for (
      const back of [
        fromSourceMap(text, map, file),
        fromSourceMap(text, JSON.stringify(map)),
      ]
    ) {
      for (const { index } of text.matchAll(/[^\s>]/gu)) {
        assertEquals(positionOf(back, index), positionOf(text, index));
      }
    }
  }));

it("a shortened name stands for the long one, and what is mapped outside a text is inserted", () => {
  const source = locate("total_a+b");
  const covered = (mappings, index) => {
    const { start, end } = spanOf(
      slice(
        fromSourceMap("t+b c", { version: 3, sources: [""], mappings }, source),
        index,
        index + 1,
      ),
    );
    return source.slice(start.offset, end.offset);
  };
  assertEquals([0, 1, 2, 4].map((index) => covered("AAAA,CAAO,G", index)), [
    "total_a",
    "+",
    "b",
    "",
  ]);
  for (const outside of ["AACA", "AAAoB", "AAAD", "oBAAA", ";AAAA"]) {
    assertEquals(covered(outside, 0), "", outside);
  }
});
