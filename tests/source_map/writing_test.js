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
