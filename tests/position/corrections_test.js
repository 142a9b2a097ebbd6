// Empty texts, sources without a name, and what replacements keep.

import * as lib from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll } from "../support/properties.js";
import { chunked, collect } from "../support/streams.js";

const {
  attach,
  concat,
  locate,
  parts,
  positionOf,
  read,
  replaceMatches,
  slice,
  spanOf,
} = lib;
const where = (text, index) => lib.formatPosition(positionOf(text, index));
const offsets = (text) =>
  Object.values(spanOf(text)).map(({ offset }) => offset);
const described = (text) => parts(text).map((part) => [`${part}`, read(part)]);

it("an empty text stands by a neighbour that has a place", () => {
  const both = concat([
    locate("name=", { source: "one" }),
    locate("x", { source: "two" }),
  ], "\n");
  assertEquals([where(lib.match(both, /=(.*)/)[1]), where(slice(both, 6, 6))], [
    "one:1:6",
    "two:1:1",
  ]);
});

it("blank lines keep their numbers through joins, edits and clones", () => {
  const lines = lib.split(locate("\na\n\n\nb\n\n"), "\n");
  const joined = concat(lines, "\n");
  for (
    const text of [
      joined,
      lines.reduce((all, line) => concat([all, "\n", line])),
      lib.clone(lib.toUpper(joined)),
      lib.replaceAll(joined, "\n", " \n"),
    ]
  ) {
    assertEquals(lib.split(text, "\n").map((line) => positionOf(line).line), [
      1,
      2,
      3,
      4,
      5,
      6,
      7,
    ]);
  }
  assertEquals(
    lib.splitLines(joined, { keepEnds: true }).map((line) =>
      positionOf(line).line
    ),
    [1, 2, 3, 4, 5, 6],
  );
});

it("texts without a name are one source only if they claim no line twice", async () => {
  const two = concat([locate("ab"), locate("a longer text")], " ");
  assertEquals([
    offsets(two),
    offsets(lib.clone(two)),
    lib.indexAt(two, { offset: 9 }),
  ], [[0, 2], [0, 2], -1]);
  assertEquals(offsets(concat([locate("a"), slice(locate("x\ny\nz"), 4)])), [
    0,
    1,
  ]);
  assertEquals(
    spanOf(concat([locate("a\n"), locate("b", { line: 2 })])).end.line,
    2,
  );
  const words = await collect(
    lib.scanWords(chunked("ab cd ef", 2), { positions: true }),
  );
  assertEquals(offsets(concat(words.map(lib.clone))), [0, 8]);
});

it("a replacement keeps its data and keys as a part, and more of the same text makes none", () => {
  const key = lib.createKey("key");
  for (const make of [locate, String]) {
    const page = attach(make("Hi $N!"), "page");
    for (const name of [locate("Ada"), "Ada"]) {
      const result = replaceMatches(
        page,
        /\$N/,
        () => key.attach(attach(name, "name"), 1),
      );
      assertEquals(described(lib.toUpper(result)), [["HI ", "page"], [
        "ADA",
        "name",
      ], ["!", "page"]]);
      assertEquals([read(result), key.read(parts(result)[1])], ["page", 1]);
    }
    assertEquals(
      described(replaceMatches(page, /i/, ([i]) => lib.toUpper(i))),
      [["HI $N!", "page"]],
    );
  }
  const joined = concat([attach("ab", 1), attach("cd", 2)]);
  assertEquals(
    described(replaceMatches(joined, /(b)(c)/, ([, b, c]) => concat([c, b]))),
    [["a", 1], ["c", 2], ["b", 1], ["d", 2]],
  );
  assertEquals(
    offsets(
      parts(replaceMatches(locate("a$N"), /\$N/, () => attach("xyz", 1)))[0],
    ),
    [0, 1],
  );
  assertEquals(
    offsets(slice(
      replaceMatches(locate("a$N"), /\$N/, () => attach("xyz", 1)),
      2,
    )),
    [1, 3],
  );
});

it("a match that stays as it was is copied, whatever happens to the others", () => {
  const text = locate("keep drop");
  const change = (word) => `${word}` === "drop" ? "x" : `${word}`;
  for (
    const result of [
      replaceMatches(text, /\w+/, ([word]) => change(word)),
      replaceMatches(text, /\w+/, ([word]) => attach(change(word), 1)),
      new lib.Replacer([["keep", change], ["drop", change]]).replace(text),
    ]
  ) assertEquals(where(result, 2), "1:3");
});

it("indexAt() finds nothing past the end of a line whose break is gone", () => {
  const text = locate("ab\ncd\nef");
  for (
    const edited of [
      lib.replaceAll(text, "\n", ""),
      lib.replaceAll(text, "b\ncd\n", "-"),
    ]
  ) {
    assertEquals(
      [9, 4].map((column) => lib.indexAt(edited, { line: 1, column })),
      [-1, -1],
    );
    assert(lib.indexAt(edited, { line: 1, column: 3 }) > 0);
  }
});

it("the span of many runs is that of its units, in a table and in a tree", () =>
  forAll([
    fc.array(fc.tuple(fc.nat(2), fc.nat(999)), {
      minLength: 150,
      maxLength: 400,
    }),
    fc.nat(140),
    fc.boolean(),
  ], (picks, from, isTree) => {
    const sources = [{ source: "a" }, {}, {}].map((start) =>
      locate("x".repeat(1000), start)
    );
    const units = picks.map(([source, at]) =>
      slice(sources[source], at, at + 1)
    );
    const text = isTree
      ? units.reduce((all, unit) => concat([all, "+", unit]))
      : concat(units, "+");
    for (const start of [from, from + 1, from]) {
      const own = picks.slice(start, -3).filter(([source]) =>
        source === picks[start][0]
      ).map(([, at]) => at);
      assertEquals(offsets(slice(text, 2 * start, -6)), [
        Math.min(...own),
        Math.max(...own) + 1,
      ]);
    }
  }, 40));
