import { readFileSync } from "node:fs";
import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll } from "../support/properties.js";
import { bytesOf } from "../support/streams.js";

const { applyEdits, editsFor, locate, slice, spanOf } = lib;
const unquoted = (file) => lib.replaceMatches(file, /^> ?/m, "");
const edit = (file, start, end, text) => ({
  span: spanOf(slice(file, start, end)),
  text,
});

const refusal = (fn) => assertThrows(fn, lib.EditError);
const sample = (name) =>
  JSON.parse(
    readFileSync(new URL(`../testdata/${name}.json`, import.meta.url), "utf8"),
  );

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
  for (const name of ["diagnostic_fix_v1", "diagnostic_old_v1"]) {
    const { file, diagnostic, printed, fixed } = sample(name);
    assertEquals([
      lib.formatDiagnostic(diagnostic),
      applyEdits(file, diagnostic.fix),
    ], [printed, fixed]);
  }
  const { diagnostic, fixed } = sample("diagnostic_old_v1");
  assertEquals(refusal(() => applyEdits(fixed, diagnostic.fix)).code, "stale");
});

it("a stored diagnostic still tells its sources without a name apart", () => {
  const { diagnostic, printed } = sample("diagnostic_unnamed_v1");
  assertEquals(lib.formatDiagnostic(diagnostic), printed);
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

it("a merged edit covers all of a long one that has a short one inside", () => {
  const file = locate("key=secret;");
  const masks = [edit(file, 4, 10, "*"), edit(file, 5, 7, "*")];
  assertEquals(`${applyEdits(file, masks, { overlap: "merge" })}`, "key=*;");
  const touching = [...masks, edit(file, 10, 11, "!")];
  assertEquals(`${applyEdits(file, touching, { overlap: "merge" })}`, "key=*!");
});

it("an edit whose `old` is not there is stale, and the report shows what is", async () => {
  const fix = [{
    ...edit(locate("var a = 1", { source: "f" }), 0, 3, "let"),
    old: locate("var"),
  }];
  assertEquals(applyEdits("var a = 1", fix), "let a = 1");
  for (const overlap of ["throw", "skip", "merge"]) {
    assertEquals(
      refusal(() => applyEdits("let a = 1", fix, { overlap })).code,
      "stale",
    );
  }
  const reason = 'the text there is now "foo" (it changes "var" to "let")';
  for (
    const error of [
      refusal(() => applyEdits("foo(1234)", fix)),
      refusal(() => applyEdits(locate("foo(1234)", { source: "f" }), fix)),
      await lib.applyEditsToBytes(bytesOf("foo(1234)"), fix).catch((error) =>
        error
      ),
    ]
  ) {
    assert(error instanceof RangeError);
    assertEquals([error.name, error.code, error.message], [
      "EditError",
      "stale",
      `Cannot apply the edit at f:1:1: ${reason}`,
    ]);
    assertEquals(lib.formatDiagnostic(lib.diagnosticOf(error)).split("\n"), [
      `f:1:1: error: Cannot apply the edit: ${reason} [stale]`,
      "1 | foo(1234)",
      "  | ^^^",
    ]);
  }
  assertThrows(
    () => applyEdits("var", [{ ...fix[0], old: 1 }]),
    TypeError,
    '"old"',
  );
});

it("a diagnostic keeps `old`, and takes a list of fixes", () => {
  const file = locate("ab");
  const [a, b] = [
    { ...edit(file, 0, 1, "x"), old: "a" },
    edit(file, 1, 2, "y"),
  ];
  const problem = lib.diagnose(file, "m", { fix: [[b], new Set([a])] });
  assertEquals(problem.fix, [a, b]);
  for (const fix of [[[a]], [{ ...a, old: locate("a") }]]) {
    assertThrows(() => lib.formatDiagnostic({ ...problem, fix }), TypeError);
  }
});

it("a fix is made whole or not at all", async () => {
  const file = locate("a + b * c");
  const wrap = (
    start,
    end,
  ) => [edit(file, start, start, "("), edit(file, end, end, ")")];
  const skipping = (...items) =>
    `${applyEdits(file, items, { overlap: "skip" })}`;
  assertEquals(skipping(wrap(4, 9), edit(file, 0, 5, "d")), "d * c");
  assertEquals(skipping(wrap(0, 5), edit(file, 4, 9, "d")), "(a + b) * c");
  assertEquals(skipping(wrap(0, 9), [], edit(file, 4, 5, "d")), "(a + d * c)");
  assertEquals(
    skipping([edit(file, 0, 3, "x"), edit(file, 2, 4, "y")]),
    "a + b * c",
  );
  const items = [wrap(4, 9), edit(file, 0, 5, "d")];
  assertEquals(
    await lib.applyEditsToBytes(bytesOf(file), items, { overlap: "skip" }),
    bytesOf("d * c"),
  );
  assertEquals(
    refusal(() => applyEdits(file, items)).message,
    'Cannot apply the edit at 1:5: it overlaps the one at 1:1 (it writes "(")',
  );
  assertEquals(lib.toLspEdits([wrap(0, 5)]), lib.toLspEdits(wrap(0, 5)));
});

it("skipping fixes agrees with comparing every pair", () => {
  const file = locate("abcdefghijklmnop");
  const range = fc.tuple(fc.nat(12), fc.nat(4)).map((
    [at, size],
  ) => [at, at + size]);
  const byPlace = (a, b) => a[0] - b[0] || a[1] - b[1];
  return forAll([
    fc.array(fc.array(range, { minLength: 1, maxLength: 3 }), { maxLength: 8 }),
  ], (fixes) => {
    const kept = [];
    for (
      const fix of fixes.toSorted((a, b) =>
        byPlace(a.toSorted(byPlace)[0], b.toSorted(byPlace)[0])
      )
    ) {
      const all = [...kept.flat(), ...fix];
      const clash = all.some((a) =>
        all.some((b) => a !== b && a[0] < b[1] && b[0] < a[1])
      );
      if (!clash) kept.push(fix);
    }
    const editsOf = (fix) =>
      fix.map(([start, end]) =>
        edit(file, start, end, `${fixes.indexOf(fix)}`)
      );
    assertEquals(
      `${applyEdits(file, fixes.map(editsOf), { overlap: "skip" })}`,
      `${
        applyEdits(
          file,
          fixes.filter((fix) => kept.includes(fix)).flatMap(editsOf),
        )
      }`,
    );
  });
});

it("an edit from a text with or without a byte order mark is right in the other, or refused", async () => {
  const body = "teh\r\n\nc";
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const outcome = (fn) =>
    Promise.resolve().then(fn).catch((error) => error.code);
  for (const from of ["", "\ufeff"]) {
    for (const to of ["", "\ufeff"]) {
      for (let start = 0; start <= body.length; start++) {
        for (let end = start; end <= body.length; end++) {
          const edits = [
            edit(
              locate(from + body),
              from.length + start,
              from.length + end,
              "x",
            ),
          ];
          const want = `${to}${body.slice(0, start)}x${body.slice(end)}`;
          // The start of a file is the same place in both.
          const isShared = from === "" && end === 0;
          assertEquals([
            await outcome(() => applyEdits(to + body, edits)),
            await outcome(() => `${applyEdits(locate(to + body), edits)}`),
            await outcome(async () =>
              decoder.decode(
                await lib.applyEditsToBytes(bytesOf(to + body), edits),
              )
            ),
          ], [
            ...Array(2).fill(from === to || isShared ? want : "stale"),
            from === "" ? want : "stale",
          ]);
        }
      }
    }
  }
  const marked = locate("\ufeffteh");
  assertThrows(
    () => applyEdits("teh ", [edit(marked, 1, 4, "")]),
    RangeError,
    "with a byte order mark",
  );
  assertThrows(
    () => applyEdits(marked, [edit(locate("teh"), 0, 3, "")]),
    RangeError,
    "without its byte order mark",
  );
  assertEquals(
    `${applyEdits(marked, [edit(marked, 0, 0, "a"), edit(marked, 0, 2, "b")])}`,
    "abeh",
  );
  const inner = slice(locate("a\ufeffb"), 1);
  assertEquals(`${applyEdits(inner, [edit(inner, 0, 0, "x")])}`, "x\ufeffb");
});

it("a refusal quotes the text at its place, in a piece of a file too", () => {
  const line = slice(locate("one\ntwo three"), 4);
  const error = refusal(() =>
    applyEdits(line, [edit(line, 0, 5, "2"), edit(line, 4, 9, "")])
  );
  assertEquals(lib.formatDiagnostic(lib.diagnosticOf(error)).split("\n"), [
    '2:5: error: Cannot apply the edit: it overlaps the one at 2:1 (it deletes "three") [overlap]',
    "2 | two three",
    "  |     ^^^^^",
  ]);
});
