import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const { fromSourceMap, locate, positionOf, slice, sourceMap } = lib;
const where = (text, index) => lib.formatPosition(positionOf(text, index));
/** The source and the line that each of the two units of `"xy"` is from. */
function originsOf(map, source) {
  const text = fromSourceMap("xy", map, source);
  return [0, 1].map((at) =>
    `${positionOf(text, at).source} ${
      lib.codeFrame(slice(text, at, at + 1)).split("\n")[0]
    }`
  );
}
const twoOf = (sources, sourcesContent) => ({
  version: 3,
  sources,
  sourcesContent,
  mappings: "AAAA,CCAA",
});
const underRoots = (...contents) => ({
  version: 3,
  sections: ["a", "b/"].map((sourceRoot, column) => ({
    offset: { line: 0, column },
    map: {
      version: 3,
      sourceRoot,
      sources: ["i.ts"],
      sourcesContent: [contents[column]],
      mappings: "AAAA",
    },
  })),
});

it("an index map, with several sources, gives each its places and data", () => {
  const section = (line, column, name) => ({
    offset: { line, column },
    map: {
      version: 3,
      sources: [name],
      sourcesContent: [name],
      mappings: "AAAA",
    },
  });
  const map = {
    version: 3,
    sections: [section(0, 0, "a"), section(0, 2, "b"), section(2, 1, "a")],
  };
  const text = fromSourceMap(
    "a b\n\n a",
    map,
    (name) =>
      name === "a"
        ? lib.attach(locate("a", { source: "a.md", line: 4 }), 1)
        : undefined,
  );
  assertEquals([0, 2, 6].map((index) => where(text, index)), [
    "a.md:4:1",
    "b:1:1",
    "a.md:4:1",
  ]);
  assertEquals(lib.read(lib.parts(text)[0]), 1);
  assertThrows(() => fromSourceMap("a", map, "a"), TypeError, "2 sources");
});

it("sourceRoot goes before a name, in places and in a composed map", () => {
  for (
    const [sourceRoot, name, want] of [
      ["src", "a.ts", "src/a.ts"],
      ["https://a.test/", "a.ts", "https://a.test/a.ts"],
      ["", "a.ts", "a.ts"],
      ["src", "", undefined],
      ["src", null, undefined],
    ]
  ) {
    const map = { version: 3, sourceRoot, sources: [name], mappings: "AAAA" };
    for (
      const text of [
        fromSourceMap("x", map, "x"),
        fromSourceMap("x", { ...map, sourcesContent: ["x"] }),
      ]
    ) {
      assertEquals(positionOf(text).source, want);
      assertEquals(sourceMap(text).sources, [want ?? ""]);
    }
    const unmapped = fromSourceMap("y", { ...map, mappings: "" }, "x");
    assertEquals(positionOf(unmapped).source, want);
  }
});

it("a function is asked once for the name as listed, and failing that for it under its root", () => {
  const map = { ...twoOf(["a", "b", "unused"]), sourceRoot: "src" };
  const asked = [];
  const files = { "a": "one", "b": null, "src/b": "two" };
  assertEquals(
    originsOf(map, (...names) => (asked.push(...names), files[names[0]])),
    ["src/a 1 | one", "src/b 1 | two"],
  );
  assertEquals(asked, ["a", "b", "src/b"]);
  asked.length = 0;
  originsOf(underRoots("one", "two"), (name) => void asked.push(name));
  originsOf(twoOf([null, ""], ["a", "b"]), (name) => void asked.push(name));
  assertEquals(asked, ["i.ts", "a/i.ts", "b/i.ts", ""]);
});

it("sources of one name stay apart when their contents or roots differ", () => {
  const contents = ["one", "two"];
  for (
    const [map, first, second] of [
      [twoOf(["i.js", "i.js"], contents), "i.js", "i.js"],
      [twoOf([null, null], contents), undefined, undefined],
      [underRoots(...contents), "a/i.ts", "b/i.ts"],
    ]
  ) {
    for (const source of [undefined, () => "one", () => "neither"]) {
      assertEquals(originsOf(map, source), [
        `${first} 1 | one`,
        `${second} 1 | two`,
      ]);
    }
    assertThrows(() => originsOf(map, "one"), TypeError, "2 sources");
    const composed = sourceMap(fromSourceMap("xy", map), {
      sourcesContent: true,
    });
    assertEquals(
      [composed.sources, composed.sourcesContent, composed.mappings],
      [[first ?? "", second ?? ""], contents, "AAAA,CCAA"],
    );
  }
});

it("the answer for a shared name is taken only for the source that has that content", () => {
  const mine = locate("two", { source: "mine" });
  assertEquals(
    originsOf(twoOf(["i", "i"], ["one", "two"]), () => mine),
    ["i 1 | one", "mine 1 | two"],
  );
  const firstOnly = { ...twoOf(["i", "i"], ["one", "two"]), mappings: "AAAA" };
  assertEquals(originsOf(firstOnly, () => mine)[0], "i 1 | one");
  const files = { "i.ts": "which", "a/i.ts": "one", "b/i.ts": "two" };
  assertEquals(
    originsOf(underRoots(), (name) => files[name]),
    ["a/i.ts 1 | one", "b/i.ts 1 | two"],
  );
  assertThrows(
    () => originsOf(underRoots(), (name) => name === "i.ts" ? "which" : null),
    TypeError,
    'several of its sources are named "i.ts"',
  );
});

it("entries of one path are one source, where their contents do not differ", () => {
  for (const contents of [["one", null], [null, "one"], ["one", "one"]]) {
    const map = twoOf(["i", "i"], contents);
    assertEquals(originsOf(map), ["i 1 | one", "i 1 | one"]);
    assertEquals(originsOf(map, "own"), ["i 1 | own", "i 1 | own"]);
  }
  assertEquals(originsOf(twoOf([null, ""]), "own")[1], "undefined 1 | own");
});

it("without any source to follow, the code is plain or the call is an error", () => {
  const map = twoOf(["a", "b"]);
  assertEquals(fromSourceMap("xy", map, () => undefined), "xy");
  assertEquals(fromSourceMap("xy", { ...map, mappings: "A" }), "xy");
  assertThrows(
    () => fromSourceMap("xy", { ...map, mappings: "AAAA" }),
    TypeError,
    "sourcesContent",
  );
  assertThrows(() => fromSourceMap("xy", map, () => 1), TypeError, "source()");
  assertThrows(() => fromSourceMap("xy", map, 1), TypeError, '"source"');
});

it("sources without a name are not one source, even where only one has content", () => {
  const text = fromSourceMap("xy", twoOf([null, null], ["one", null]));
  assertEquals(
    [0, 1].map((at) => lib.spansOf(slice(text, at, at + 1)).length),
    [1, 0],
  );
});

it("a file that is listed twice is one source, beside another of its name", () => {
  const map = twoOf(["i", "i", "i"], ["one", "one", "two"]);
  assertEquals(originsOf(map, "own"), ["i 1 | own", "i 1 | own"]);
});

it("a source that is not known takes no room among the others", () => {
  const map = {
    ...twoOf(["a", "b", "c"], ["one", null, "two"]),
    mappings: "AAAA,CCAA,CCAA",
  };
  assertEquals(where(fromSourceMap("xyz", map), 2), "c:1:1");
});
