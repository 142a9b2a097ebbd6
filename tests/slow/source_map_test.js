// Real compilers, and a real stack trace.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import remapping from "@jridgewell/remapping";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as lib from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { stop, transform } from "esbuild";
import ts from "typescript";
import { withFolder } from "../support/processes.js";

const { concat, dedent, fromSourceMap, locate, positionOf, sourceMap } = lib;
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

it("esbuild's maps need no option, for a script or a style sheet with odd line breaks", async () => {
  for (
    const [loader, source] of [
      ["js", 'f("\u2028");\noops();\nmore();'],
      ["js", '\ufeffoops("\u2029");'],
      ["css", 'a{content:"\u2028"}\rb{}\noops{top:0}'],
    ]
  ) {
    for (const charset of ["ascii", "utf8"]) {
      const options = { loader, charset, sourcemap: true };
      const { code, map } = await transform(source, options);
      assertEquals(
        positionOf(fromSourceMap(code, map), code.indexOf("oops")).offset,
        source.indexOf("oops"),
      );
    }
  }
  await stop();
});

it("Node's stack trace names the line and column in the Markdown", () =>
  withFolder((folder) => {
    const markdown =
      "# Title\r\n\r\n    function fail() {\r\n      const 世界 = 1; throw new Error(世界);\r\n    }\r\n    fail();\r\n";
    const block = lib.match(
      locate(markdown, { source: "guide.md" }),
      /(?:^ {4}.*\r\n)+/m,
    )[0];
    const script = concat`"use strict";\n${
      lib.replaceAll(dedent(block), "\r\n", "\n")
    }// The end`;
    writeFileSync(
      join(folder, "out.js.map"),
      JSON.stringify(sourceMap(script, { file: "out.js" })),
    );
    writeFileSync(
      join(folder, "out.js"),
      `${script}\n//# sourceMappingURL=out.js.map\n`,
    );
    const { stderr, error } = spawnSync("node", [
      "--enable-source-maps",
      join(folder, "out.js"),
    ], { encoding: "utf8" });
    assert(
      stderr?.includes("guide.md:4:27)") && stderr.includes("guide.md:6:5)"),
      error ?? stderr,
    );
  }));
