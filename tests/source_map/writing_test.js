import { decode, encode } from "@jridgewell/sourcemap-codec";
import {
  decodedMappings,
  originalPositionFor,
  TraceMap,
} from "@jridgewell/trace-mapping";
import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { forAll, naivePosition, textOf } from "../support/properties.js";

const { concat, dedent, locate, positionOf, slice, sourceMap, spanOf } = lib;

/** Every token and line start maps to its own place, or to none if it was inserted. */
function assertExact(text) {
  const map = new TraceMap(sourceMap(text));
  const lineStarts = /(?<=^|\n|\r(?!\n))[^]/gu;
  const tokens = /[\p{L}\p{M}\p{Nd}_]+|\S/gu;
  for (
    const { index } of [...text.matchAll(lineStarts), ...text.matchAll(tokens)]
  ) {
    const at = naivePosition(`${text}`, index);
    const { source, line, column } = originalPositionFor(map, {
      line: at.line,
      column: at.column - 1,
    });
    const { start, end } = spanOf(slice(text, index, index + 1));
    assertEquals(
      [source, line, column],
      start.offset === end.offset
        ? [null, null, null]
        : [start.source, start.line, start.column - 1],
    );
  }
}

it("every token of an edited and joined text maps exactly", () => {
  const source = textOf([..."ab_ß.(  \n", "\r\n", "\r", "👍", "e\u0301"], 30);
  return forAll([source, source], (a, b) => {
    const [first, second] = [
      locate(a, { source: "a", line: 3, column: 5 }),
      locate(b, { source: "b" }),
    ];
    assertExact(first);
    assertExact(
      concat`// ${dedent(lib.toUpper(first))};\n${
        lib.replaceAll(second, "\n", "x")
      }${lib.replaceAll(first, ".", "<\n>")}`,
    );
  });
});

it("a map of many blocks, on one line or many, has every segment in its place", () => {
  for (const separator of [" ", "\n", "+\n\n"]) {
    const words = ["a", "b"].flatMap((source) =>
      lib.fields(locate("word ab\n".repeat(3000), { source }))
    );
    const segments = decodedMappings(
      new TraceMap(sourceMap(concat(words, separator))),
    )
      .flatMap((line, row) =>
        line.filter(({ length }) => length > 1).map((
          segment,
        ) => [row, ...segment])
      );
    let at = 0;
    assertEquals(
      segments,
      words.map((word, index) => {
        const { source, line, column } = positionOf(word);
        const generated = separator === " "
          ? [0, (at += word.length + 1) - word.length - 1]
          : [index * (separator.length > 1 ? 2 : 1), 0];
        return [...generated, source === "a" ? 0 : 1, line - 1, column - 1];
      }),
    );
  }
});

it("inserted text is unmapped, and a map is plain data", () => {
  assertEquals(
    sourceMap(concat`${locate("a b", { source: "s" })}!`, { file: "out" }),
    {
      version: 3,
      file: "out",
      sources: ["s"],
      names: [],
      mappings: "AAAA,EAAE,C;",
    },
  );
  assertEquals([
    sourceMap("a\nb").mappings,
    sourceMap("").mappings,
    sourceMap("a").sources,
  ], ["A;A;", "", []]);
  assertThrows(() => sourceMap("a", { file: 1 }), TypeError, '"file"');
});

it("words of any length map exactly", () => {
  assertExact(
    locate(
      Array.from({ length: 40 }, (_, length) => "x".repeat(length)).join(" "),
      { source: "s" },
    ),
  );
});

it("only in a script does U+2028 end a generated line", () => {
  const mappings = (file) => sourceMap(locate("a\u2028b"), { file }).mappings;
  assertEquals([mappings("out.mjs"), mappings("out.css")], [
    "AAAA;AAAE",
    "AAAA,EAAE",
  ]);
});

it("sourcesContent has only the sources that are held whole", () => {
  const text = lib.concat([
    slice(locate("one two", { source: "whole" }), 4),
    locate("b", { source: "later", line: 2 }),
    lib.clone(slice(locate("c".repeat(999), { source: "cloned" }), 0, 1)),
    locate("d", { source: "lines" }),
    locate("d", { source: "lines", line: 2 }),
  ]);
  assertEquals(sourceMap(text, { sourcesContent: true }).sourcesContent, [
    "one two",
    null,
    null,
    null,
  ]);
});

it("there is a segment for each word and each other visible character, and no more", () => {
  const words = "ab_1  cd.(𝒂𝒃 é👍👍x 𝒂";
  const columns = [0, 6, 8, 9, 10, 15, 16, 18, 20, 22];
  const segmentsOf = (text) => decode(sourceMap(text).mappings)[0];
  // The second time, every kind of character has been met before.
  for (const _ of [1, 2]) {
    assertEquals(
      segmentsOf(locate(words)),
      columns.map((at) => [at, 0, 0, at]),
    );
    assertEquals(
      segmentsOf(lib.replaceAll(locate("-"), "-", words)),
      columns.map((at) => [at, 0, 0, 0]),
    );
    assertEquals(segmentsOf(words), [[0]]);
  }
});

it("numbers are written as another library writes them, on a line of any length", () => {
  const file = locate(".".repeat(5000));
  const segments = Array.from(file, (_, at) => [at, 0, 0, at]);
  assertEquals(sourceMap(file).mappings, encode([segments]));
  assertEquals(
    sourceMap(concat([slice(file, 15, 16), slice(file, 0, 1)])).mappings,
    encode([[[0, 0, 0, 15], [1, 0, 0, 0]]]),
  );
  assertEquals(sourceMap("a\n").mappings, "A;");
});

it("U+2029 ends a line of a script, whatever the case of its name", () => {
  assertEquals(sourceMap("a\u2029b", { file: "A.JS" }).mappings, "A;A;");
});

it("sourcesContent has a source only if every piece of it agrees with the whole", () => {
  const at = (text, start) => locate(text, { source: "f", ...start });
  const contentOf = (...pieces) =>
    sourceMap(concat(pieces), { sourcesContent: true }).sourcesContent;
  const whole = at("a\nb");
  const outline = (text) =>
    lib.deserialize(lib.serialize(text, { excerpts: false }));
  assertEquals(contentOf(whole, at("\nb", { column: 2, offset: 1 })), ["a\nb"]);
  assertEquals(contentOf(at("b", { line: 2, offset: 2 }), whole), ["a\nb"]);
  assertEquals(contentOf(at("\nb"), at("b", { line: 2, offset: 1 })), ["\nb"]);
  assertEquals(contentOf(at("b", { offset: 2 }), whole), ["a\nb"]);
  assertEquals(contentOf(whole, at("a\nb")), ["a\nb"]);
  for (
    const pieces of [
      [whole, at("c", { line: 2, offset: 2 })],
      [whole, at("c", { line: 2 })],
      [whole, outline(whole)],
      [outline(whole)],
      [at("a", { column: 2 })],
      [at("aa", { offset: 1 }), at("aa")],
    ]
  ) assertEquals(contentOf(...pieces), [null]);
});

it("sourceMap() checks its arguments", () => {
  assertThrows(() => sourceMap(1), TypeError, '"text"');
  assertThrows(
    () => sourceMap("", { sourcesContent: 1 }),
    TypeError,
    '"sourcesContent"',
  );
});
