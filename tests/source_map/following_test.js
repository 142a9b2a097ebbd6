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

/** What each unit of `code` stands for, with neighbours that stand for the same as one. */
function sourcesOf(code, source, mappings = "AAAA") {
  const map = { version: 3, sources: ["a"], mappings };
  const text = fromSourceMap(code, map, source);
  const ranges = code.split("").map((_, at) => {
    const { start, end } = spanOf(slice(text, at, at + 1));
    return [start.offset, end.offset];
  });
  return ranges.filter((range, at) => `${range}` !== `${ranges[at - 1]}`)
    .map((range) => source.slice(...range));
}

it("only whole tokens are copied, and the rest stands for one token of the source", () => {
  for (
    const [code, source, want, mappings] of [
      // A token is whole on both sides, or the code's ends with the segment.
      ["ab", "abc", ["abc"]],
      ["abc", "ab", ["ab"]],
      ["  abc", "ab;", ["", "ab"], "EAAA"],
      ["abc", "ab;", ["a", "b", ""], "AAAA,E"],
      ["a$", "a$b", ["a$b"]],
      ["a%", "a%b", ["a", "%"]],
      ["👍", "👎", ["👎"]],
      ["x", "👎👎", ["👎"]],
      // After a copy it is the next token on the line, or else the last one copied.
      [";x", ";  cd e", [";", "cd"]],
      ["(ab;", "(ab  \ncd", ["(", "a", "b", "ab"]],
      ["(ab;", "(ab", ["(", "a", "b", "ab"]],
      ["b;", "ab", ["b"], "AAAC"],
      ["x", " cd", [" "]],
      // A line break is copied, or else inserted.
      ["x\n", "ab", ["ab", ""]],
      ["a\r\n", "a\r\n", ["a", "\r", "\n"]],
      // There is no token at the end of the source.
      ["x", "ab", [""], "AAAE"],
    ]
  ) assertEquals(sourcesOf(code, source, mappings), want, code);
});

it("a segment looks at 1,024 units of a token or of spaces, and cuts no rune", () => {
  const lengthOf = (...args) => sourcesOf(...args).at(-1).length;
  assertEquals(lengthOf("-", ` ${"a".repeat(2000)}`, "AAAC"), 1024);
  assertEquals(lengthOf("-", `a${"𝒂".repeat(1000)}`), 1025);
  assertEquals(
    [1024, 1025].map((count) => sourcesOf(";-", `;${" ".repeat(count)}ab`)[1]),
    ["ab", " "],
  );
});

it("code that equals its source still goes by the map", () => {
  assertEquals(sourcesOf("a a", "a a", "AAAE,C,CAAF"), ["a", "", "a"]);
  const map = { version: 3, sources: ["a"], mappings: "AAAE" };
  assertEquals(positionOf(fromSourceMap("a a", map, "a a")).offset, 2);
});

it("a segment at the end of one source does not reach into the next", () => {
  const map = { version: 3, sources: ["a", "b"], sourcesContent: ["a", "b"] };
  const text = fromSourceMap("xb", { ...map, mappings: "AAAC,CCAD" });
  const { start, end } = spanOf(slice(text, 0, 1));
  assertEquals(start, end);
});

it("the code gets the data of its one source", () => {
  const map = { version: 3, sources: ["a"], mappings: "AAAA" };
  assertEquals(lib.read(fromSourceMap("x", map, lib.attach("a", 7))), 7);
});
