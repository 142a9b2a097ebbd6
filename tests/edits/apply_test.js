import { readFileSync } from "node:fs";
import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const { applyEdits, editsFor, locate, slice, spanOf } = lib;
const unquoted = (file) => lib.replaceMatches(file, /^> ?/m, "");
const edit = (file, start, end, text) => ({
  span: spanOf(slice(file, start, end)),
  text,
});

it("applyEdits() takes any order, and settles overlaps as told", () => {
  const file = lib.attach(locate("abcdef", { line: 3, offset: 10 }), 1);
  const result = applyEdits(file, [
    edit(file, 2, 3, "C"),
    edit(file, 2, 2, "1"),
    edit(file, 0, 2, ""),
    edit(file, 2, 2, locate("2")),
  ]);
  assertEquals([
    `${result}`,
    lib.read(result),
    lib.positionOf(result, 3).offset,
  ], ["12Cdef", 1, 13]);
  const clash = [
    edit(file, 3, 5, "z"),
    edit(file, 1, 4, "y"),
    edit(file, 0, 2, "x"),
  ];
  assertEquals(
    ["skip", "merge"].map((overlap) =>
      `${applyEdits(file, clash, { overlap })}`
    ),
    ["xczf", "xf"],
  );
  assertThrows(
    () => applyEdits(file, clash),
    RangeError,
    "at 3:2: it overlaps the one at 3:1",
  );
  assertThrows(() => lib.toLspEdits(clash), RangeError, "overlaps");
});

it("applyEdits() refuses an edit that was made for another text", () => {
  const [a, b] = ["a", "b"].map((source) =>
    edit(locate("x\ny", { source }), 2, 3, "z")
  );
  assertThrows(
    () => applyEdits(locate("x\ny", { source: "a" }), [b]),
    RangeError,
    "another source",
  );
  for (const use of [(edits) => applyEdits("x\ny", edits), lib.toLspEdits]) {
    assertThrows(() => use([a, b]), RangeError, "another source");
  }
  for (const file of ["xx\ny", "x\n", "\ufeffx\ny"]) {
    assertThrows(() => applyEdits(file, [a]), RangeError, "is not at");
  }
  assertThrows(
    () =>
      applyEdits("x", [{
        span: { start: a.span.end, end: a.span.start },
        text: "",
      }]),
    RangeError,
    "before it starts",
  );
  assertThrows(() => applyEdits("x", [{ text: "" }]), TypeError, '"span"');
});

it("a report shows the lines that its fix changes", () => {
  const file = locate("> var a = b == c;\n>\n> f(\x1b);\n> g();\n", {
    source: "f",
  });
  const code = unquoted(file);
  const fix = editsFor(code, "let a = b === c;\n\ng();\nh();\n");
  const problem = lib.diagnose(slice(code, 0, 3), "Old", { fix });
  assertEquals(lib.formatDiagnostic(problem).split("\n").slice(3), [
    "  = fix:",
    "1 - > var a = b == c;",
    "1 + > let a = b === c;",
    "3 - > f(\\x1b);",
    "4 + > h();",
  ]);
  const changed = { ...problem, fix: [edit(file, 6, 7, "z")] };
  assertEquals(lib.formatDiagnostic(changed).split("\n").slice(3), [
    '  = note: f:1:7: the fix writes "z" here',
  ]);
  assertEquals(
    JSON.stringify(lib.diagnose(code, "m", { fix: [] })),
    JSON.stringify(lib.diagnose(code, "m")),
  );
});

it("a fix of thousands of edits and lines makes a short report", () => {
  const file = locate(`${"a".repeat(999)}\n`.repeat(3000));
  const problem = lib.diagnose(slice(file, 0, 1), "m", {
    fix: lib.splitLines(file).map((line) =>
      edit(line, 500, 501, "b\n".repeat(50))
    ),
  });
  const lines = lib.formatDiagnostic(problem).split("\n");
  assert(lines.length < 100 && lines.every(({ length }) => length < 120));
});

it("a stored diagnostic with a fix still prints and applies the same", () => {
  const { file, diagnostic, printed, fixed } = JSON.parse(
    readFileSync(
      new URL("../testdata/diagnostic_fix_v1.json", import.meta.url),
      "utf8",
    ),
  );
  assertEquals([
    lib.formatDiagnostic(diagnostic),
    applyEdits(file, diagnostic.fix),
  ], [printed, fixed]);
});

it("a fix names its source, after the lines of another", () => {
  const [a, b] = ["a", "b"].map((source) => locate("x", { source }));
  const problem = lib.diagnose(a, "m", {
    related: [[b, "r"]],
    fix: editsFor(a, "y"),
  });
  assertEquals(lib.formatDiagnostic(problem).split("\n").slice(-3), [
    "  = fix in a:",
    "1 - x",
    "1 + y",
  ]);
});
