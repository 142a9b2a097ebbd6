import remapping from "@jridgewell/remapping";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { stop, transform } from "esbuild";
import ts from "typescript";
import { anyText, forAll } from "./support/properties.js";

const { fromSourceMap, locate, positionOf, slice, sourceMap, spanOf } = lib;
const where = (text, index) => lib.formatPosition(positionOf(text, index));
const PAGE = [
  "# Guide 👍",
  "",
  "> ```ts",
  "> enum Size { Small, Large }",
  "> export function total_of(items: { price: number }[], größe = Size.Small): string {",
  ">   let sum$ = 0; // 👍",
  ">",
  ">   for (const item of items) sum$ += item?.price ?? größe;",
  ">   return `👍 ${sum$}`;",
  "> }",
  "> ```",
].join("\r\n");

it("fromSourceMap() agrees with remapping on every name, for TypeScript and esbuild", async () => {
  const block = lib.replaceMatches(
    lib.match(locate(PAGE, { source: "guide.md" }), /```ts\r\n([^]*)> ```/)[1],
    /^> ?/m,
    "",
  );
  const compiled = ts.transpileModule(`${block}`, {
    compilerOptions: { sourceMap: true, target: "es2017" },
  });
  const minified = await transform(`${block}`, {
    loader: "ts",
    minify: true,
    sourcemap: true,
    charset: "utf8",
  });
  await stop();
  for (
    const [code, map] of [[compiled.outputText, compiled.sourceMapText], [
      minified.code,
      minified.map,
    ]]
  ) {
    const text = fromSourceMap(code, map, block);
    const theirs = new TraceMap(remapping([map, sourceMap(block)], () => null));
    const ours = new TraceMap(sourceMap(text));
    const lines = new lib.LineIndex(code);
    let count = 0;
    for (const { index } of code.matchAll(/[\p{L}_$][\p{L}\d_$]*/gu)) {
      const { line, column } = lines.toPosition(index);
      const find = (trace, bias) =>
        originalPositionFor(trace, { line, column: column - 1, bias });
      // Only a name with a segment of its own has an exact answer there.
      const want = find(theirs);
      if (
        want.line === null ||
        JSON.stringify(want) !== JSON.stringify(find(theirs, -1))
      ) continue;
      assertEquals([where(text, index), find(ours).line, find(ours).column], [
        `guide.md:${want.line}:${want.column + 1}`,
        want.line,
        want.column,
      ]);
      count++;
    }
    assert(count > 20, `${count}`);
  }
});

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

it("a malformed map is an error that names the cause", () => {
  const good = { version: 3, sources: ["a"], mappings: "AAAA" };
  for (
    const [map, Kind, cause] of [
      ["{", SyntaxError, "not JSON"],
      [{ ...good, version: 2 }, RangeError, "map.version"],
      [{ ...good, sources: "a" }, TypeError, "map.sources"],
      [{ ...good, mappings: [] }, TypeError, "map.mappings"],
      ...["AA", "AAAA,,AAAA", "AAAA,", "AA!A", "AAAg", "AAAAAA", "ggggggggA"]
        .map((mappings) => [{ ...good, mappings }, SyntaxError, "segment"]),
      [{ ...good, mappings: "ACAA" }, RangeError, "source 1"],
      [{ version: 3, sections: {} }, TypeError, "map.sections"],
      [
        {
          version: 3,
          sections: [1, 0].map((line) => ({
            offset: { line, column: 0 },
            map: good,
          })),
        },
        RangeError,
        "sections[1].offset.line",
      ],
    ]
  ) assertThrows(() => fromSourceMap("a", map, "a"), Kind, cause);
  assertThrows(() => fromSourceMap("a", good), TypeError, "sourcesContent");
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
