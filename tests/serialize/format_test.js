// What exactly is stored for small texts, and that it comes back.

import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { chunked, collect } from "../support/streams.js";

const {
  attach,
  concat,
  deserialize,
  locate,
  positionOf,
  serialize,
  slice,
  spanOf,
} = lib;
const back = (text, options) => deserialize(serialize(text, options));

it("a plain text stays plain, and a magic one gets no parts or places", () => {
  assertEquals(back("a"), "a");
  assertEquals(Object.keys(serialize(back(attach("a", 1)))), [
    "version",
    "text",
    "kind",
    "data",
    "check",
  ]);
  const joined = back(concat([attach("a", 1), "b"]));
  assertEquals([lib.isLocated(joined), lib.parts(joined).map(lib.isMagic)], [
    false,
    [true, false],
  ]);
  const grafted = lib.replaceMatches(joined, /b/, () => locate("c"));
  assertEquals(lib.indexAt(grafted, { offset: 0 }), 1);
  assertThrows(() => serialize(1), TypeError, '"text"');
});

it("an origin has either a name, or the lines that it claims", async () => {
  const excerpt = ["", "a\nb", "", "any", false];
  assertEquals(serialize(locate("a\nb", { source: "f" })).origins, [{
    source: "f",
    start: [1, 1, 0],
    excerpt,
  }]);
  assertEquals(serialize(locate("a\nb")).origins, [{
    start: [1, 1, 0],
    claim: [0, 1, 2],
    excerpt,
  }]);
  const [word] = await collect(
    lib.scanWords(chunked("a", 1), { positions: true }),
  );
  assertEquals(serialize(word).origins[0].claim, [0, 1, 0]);
  // A scan claims every line, so a later one is of another source.
  assertEquals(
    spanOf(concat([back(word), locate("b", { line: 9 })])).end.line,
    1,
  );
});

it("sources without a name stay apart, unless they claim different lines", () => {
  assertEquals(
    spanOf(back(concat([locate("a"), locate("long")]))).end.column,
    2,
  );
  assertEquals(
    spanOf(back(concat([locate("a"), locate("b", { line: 2 })]))).end.line,
    2,
  );
  const file = locate(`a${" ".repeat(400)}b`);
  assertEquals(
    spanOf(back(concat([slice(file, 0, 1), slice(file, 401)]))).end.column,
    403,
  );
});

it("an outline has the length of each line, and stays an outline", () => {
  const stored = serialize(slice(locate("xa\r\nb\nccc\n!"), 1, 9), {
    excerpts: false,
  });
  assertEquals(stored.origins.map(({ outline }) => outline), [[3, 2, 3]]);
  assertEquals(serialize(deserialize(stored)).origins, stored.origins);
  assertEquals(
    serialize(locate("a\n"), { excerpts: false }).origins[0].outline,
    [2, 0],
  );
  // The line may go on, so no column of it is past its end.
  const gapped = lib.replaceAll(locate("a-----\nb"), "-----\n", "");
  assertEquals(
    lib.indexAt(back(gapped, { excerpts: false }), { line: 1, column: 5 }),
    1,
  );
});

it("the trace of an empty text comes back, in the middle and at the end", () => {
  const file = locate("a\n\nb\n", { source: "f" });
  const joined = back(concat(lib.split(file, "\n"), "+"));
  assertEquals([2, 5].map((at) => positionOf(slice(joined, at, at)).line), [
    2,
    4,
  ]);
});

it("only an origin that nothing refers to is an old end", () => {
  const [a, b] = ["a", "b"].map((source) => locate("xy", { source }));
  const text = concat([slice(a, 0, 1), b, slice(a, 1)]);
  assertEquals(serialize(back(text)).origins.length, 2);
  const cut = serialize(lib.replaceAll(locate("a-b-"), "-", ""));
  assertEquals(cut.origins.map(({ start }) => start), [[1, 1, 0], [1, 5, 4]]);
  const outlined = serialize(lib.replaceAll(locate("a-b-"), "-", ""), {
    excerpts: false,
  });
  assertEquals(outlined.origins.at(-1).outline, [0]);
});
