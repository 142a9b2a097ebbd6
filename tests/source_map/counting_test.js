import { encode } from "@jridgewell/sourcemap-codec";
import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "../support/properties.js";

const { fromSourceMap, locate, positionOf, slice, sourceMap } = lib;
const BREAKS = {
  any: /\r\n?|\n/,
  lf: /\n/,
  script: /\r\n?|[\n\u2028\u2029]/,
};

/** The map of a tool that copies each letter, and counts as it is told. */
function toolMap(code, source, newline, skipsMark = false) {
  const placeIn = (text, letter) => {
    const lines = text.slice(0, text.indexOf(letter)).split(BREAKS[newline]);
    return [lines.length - 1, lines.at(-1).length];
  };
  const rows = code.split(BREAKS[newline]).map(() => []);
  for (const [letter] of code.matchAll(/[a-z]/g)) {
    const [row, column] = placeIn(code, letter);
    rows[row].push([column, 0, ...placeIn(source.slice(+skipsMark), letter)]);
  }
  return { version: 3, sources: ["<stdin>"], mappings: encode(rows) };
}

function assertFollowed(code, map, source, options) {
  const text = fromSourceMap(code, map, source, options);
  for (const { 0: letter, index } of code.matchAll(/[a-z]/g)) {
    assertEquals(positionOf(text, index).offset, source.indexOf(letter));
  }
}

it("lines end at U+2028 in a script, or by the option", () => {
  const map = { version: 3, sources: ["a"], mappings: "AAAA;AACA" };
  const named = { ...map, file: "a.mjs", sources: ["a.tsx"] };
  for (
    const text of [
      fromSourceMap("x\u2028y", map, "a\u2028b", { newline: "script" }),
      fromSourceMap("x\u2028y", named, "a\u2028b"),
    ]
  ) {
    assertEquals(positionOf(text, 2).offset, 2);
  }
  const lines = (options) =>
    sourceMap(locate("a\u2028b"), options).mappings.split(";").length;
  assertEquals(
    [{ file: "a.tsx" }, { newline: "script" }, { file: "a.js", newline: "any" }]
      .map(lines),
    [2, 2, 1],
  );
});

it("a map is followed whichever line breaks its tool counted, with the option or without", () => {
  const texts = [
    "a b\nc d",
    "a\rb\nc d",
    "a\u2028b\nc\u2029d",
    "a\rb\u2028c\r\nd",
  ];
  for (const newline of Object.keys(BREAKS)) {
    for (const code of texts) {
      for (const source of texts) {
        const map = toolMap(code, source, newline);
        assertFollowed(code, map, source);
        assertFollowed(code, map, source, { newline });
      }
    }
  }
});

it("a map is followed whether or not its tool counted a byte order mark", () => {
  const source = "\ufeffa b\nc";
  for (const skipsMark of [false, true]) {
    for (const code of ["a;b;c", "\ufeffa;b;c"]) {
      const map = toolMap(code, source, "any", skipsMark);
      assertFollowed(code, map, source);
      assertFollowed(code, map, source, { newline: "lf" });
    }
  }
  assertFollowed("\ufeffa;b", toolMap("a;b", "a b", "any"), "a b");
});

it("the option is obeyed where another way fits better, and is checked", () => {
  const map = { version: 3, sources: ["a"], mappings: "AACA" };
  const offsetOf = (newline) =>
    positionOf(fromSourceMap("b", map, "a\rb\nc", { newline })).offset;
  assertEquals([undefined, "any", "lf"].map(offsetOf), [2, 2, 4]);
  const inCode = fromSourceMap("-\rb\nc", { ...map, mappings: ";AAAA" }, "b", {
    newline: "lf",
  });
  assertEquals(lib.spansOf(slice(inCode, 2, 3)), []);
  assertThrows(() => offsetOf("cr"), RangeError, '"newline"');
  assertThrows(() => sourceMap("", { newline: "lf" }), RangeError, '"newline"');
});

it("each source of a map is counted in its own way", () => {
  const map = {
    version: 3,
    sources: ["one", "two"],
    sourcesContent: ["\u2028a\n-", "\u2028-\nb"],
    mappings: "AACA,ECAA",
  };
  const text = fromSourceMap("a b", map);
  assertEquals([0, 2].map((at) => positionOf(text, at).offset), [1, 3]);
});

it("our own map reads back, with U+2028 in a script", () => {
  const file = locate('"\u2028";\noops();', { source: "a.js" });
  for (const options of [{ file: "o.js" }, { newline: "script" }]) {
    const text = fromSourceMap(
      `${file}`,
      sourceMap(file, options),
      file,
      options,
    );
    assertEquals(lib.formatPosition(positionOf(text, 5)), "a.js:2:1");
  }
});

it("our own map of any piece reads back, however alike the lines are", () =>
  forAll([
    textOf(["a", "a", "(", "\n", "\r", "\r\n", "\u2028"], 12),
    fc.nat(6),
    fc.constantFrom("", "\ufeff"),
    fc.constantFrom("o.js", "o.css", undefined),
  ], (body, start, mark, name) => {
    const file = locate(mark + body, { source: "a.js" });
    const text = lib.toUpper(slice(file, start));
    const back = fromSourceMap(
      `${text}`,
      sourceMap(text, { file: name }),
      file,
    );
    for (const { index } of text.matchAll(/A+|\(/g)) {
      assertEquals(positionOf(back, index), positionOf(text, index));
    }
  }, 500));

it("where two ways fit alike, the code is counted by its file's name", () => {
  const map = { version: 3, sources: ["a"], mappings: ";AAAA" };
  const mappedOf = (file) => {
    const text = fromSourceMap("x\u2028y\nz", { ...map, file }, "a");
    return [2, 4].map((at) => lib.spansOf(slice(text, at, at + 1)).length);
  };
  assertEquals(["o.js", "o.css", ["o.js"]].map(mappedOf), [[1, 0], [0, 1], [
    0,
    1,
  ]]);
});

it("one segment that only one way has room for decides, even at the end of a text", () => {
  const offsetOf = (source, mappings) =>
    positionOf(
      fromSourceMap("x", { version: 3, sources: ["a"], mappings }, source),
    ).offset;
  assertEquals(offsetOf("a\u2028b", "AACA"), 2);
  assertEquals(offsetOf("\u2028a\nb", "AACA,CACC"), 1);
  assertEquals(offsetOf("\u2028a\nb", "AACA,CACE"), 3);
  const map = { version: 3, sources: ["a"], mappings: ";AAAA" };
  assertEquals(lib.spansOf(fromSourceMap("x\u2028y", map, "a")).length, 1);
});
