// Whole reports, as a person sees them.

import { readFileSync } from "node:fs";
import {
  attach,
  clone,
  codeFrame,
  concat,
  diagnose,
  fields,
  formatDiagnostic,
  locate,
  scanLines,
  slice,
  splitLines,
  toUpper,
} from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, shortOrLongText } from "../support/properties.js";
import { chunked, collect } from "../support/streams.js";

const file = (text, source = "f") => locate(text, { source });
const at = (text, part, from) =>
  slice(text, text.indexOf(part, from), text.indexOf(part, from) + part.length);
const report = (text, options) =>
  formatDiagnostic(diagnose(text, "Bad", options)).split("\n");

it("a report has a heading, labels, a gap and help, under one gutter", () => {
  const lines = splitLines(
    file(`Green tea;4.35\n${"x\n".repeat(10)}Green tea;4.50`, "prices.csv"),
  );
  const problem = diagnose(
    slice(lines[11], 0, 9),
    '"Green tea" is listed twice',
    {
      code: "duplicate",
      label: "listed again",
      help: "remove one of them",
      related: [[slice(lines[0], 0, 9), "first listed here"]],
    },
  );
  assertEquals(formatDiagnostic(problem).split("\n"), [
    'prices.csv:12:1: error: "Green tea" is listed twice [duplicate]',
    " 1 | Green tea;4.35",
    "   | --------- first listed here",
    "...",
    "12 | Green tea;4.50",
    "   | ^^^^^^^^^ listed again",
    "   = help: remove one of them",
  ]);
});

it("colour changes nothing but the escapes", () => {
  const [a, b] = fields(file("a b"));
  const problem = diagnose(b, "Bad", {
    severity: "warning",
    code: "c",
    help: "h",
    related: [[a, "r"]],
  });
  const names = { 0: "/", 1: "bold", "1;33": "yellow", "1;34": "blue" };
  const tagged = formatDiagnostic(problem, { color: true }).replace(
    // deno-lint-ignore no-control-regex
    /\x1b\[([\d;]+)m/g,
    (_, code) => `<${names[code]}>`,
  );
  assertEquals(tagged.split("\n"), [
    "<bold>f:1:3:</> <yellow>warning</><bold>: Bad</> [c]",
    "<blue>1 |</> a b",
    "<blue>  |</> <blue>-</> <yellow>^</>",
    "<blue>  |</> <blue>|</>",
    "<blue>  |</> <blue>r</>",
    "<blue>  =</> <bold>help</>: h",
  ]);
  assertEquals(tagged.replace(/<.*?>/g, ""), formatDiagnostic(problem));
});

it("labels on one line share it, after tabs and wide characters", () => {
  const [a, b, c] = fields(file("世界\t👋🏾x last"));
  assertEquals(
    report(b, { label: "two", related: [[c, "three"], [a, "one"]] }),
    [
      "f:1:4: error: Bad",
      "1 | 世界    👋🏾x last",
      "  | ----    ^^^ ---- three",
      "  | |       |",
      "  | |       two",
      "  | one",
    ],
  );
});

it("labels that overlap get a row each", () => {
  const text = file("f(a, b)");
  assertEquals(
    report(at(text, "b"), {
      label: "this",
      related: [[text, "call"], [at(text, "b"), "same"]],
    }),
    [
      "f:1:6: error: Bad",
      "1 | f(a, b)",
      "  | ------- call",
      "  |      ^ this",
      "  |      - same",
    ],
  );
});

it("an empty span, the end of the input and a whole line each get their place", () => {
  const text = file("ab\r\n");
  assertEquals(report(slice(text, 1, 1)), [
    "f:1:2: error: Bad",
    "1 | ab",
    "  |  ^",
  ]);
  assertEquals(report(slice(text, 4), { label: "here", context: 1 }), [
    "f:2:1: error: Bad",
    "1 | ab",
    "2 |",
    "  | ^ here",
  ]);
  assertEquals(report(text, { label: "all" }), [
    "f:1:1: error: Bad",
    "1 | ab",
    "  | ^^ all",
  ]);
  assertEquals(report(file("")), ["f:1:1: error: Bad", "1 |", "  | ^"]);
});

it("a span of a million lines shows its first and last few", () => {
  const problem = diagnose(
    slice(file(`x = {\n\n${"  item\n".repeat(999_997)}} y`), 4, -2),
    "Bad",
    { label: "open" },
  );
  assertEquals(formatDiagnostic(problem).split("\n"), [
    "f:1:5: error: Bad",
    "      1 | x = {",
    "        |     ^",
    "      2 |",
    "      3 |   item",
    "        |   ^^^^",
    "...",
    " 999999 |   item",
    "        |   ^^^^",
    "1000000 | } y",
    "        | ^ open",
  ]);
  assert(JSON.stringify(problem).length < 1000);
});

it("a very long line is drawn once for each label that is far from the others", () => {
  const text = file(`${"a".repeat(5000)}X Y${"b".repeat(5000)}Z`);
  assertEquals(
    report(at(text, "X"), {
      related: [[at(text, "Y"), "near"], [at(text, "Z"), "far"]],
    }),
    [
      "f:1:5001: error: Bad",
      `1 | …${"a".repeat(30)}X Y${"b".repeat(67)}…`,
      `  | ${" ".repeat(31)}^ - near`,
      `1 | …${"b".repeat(99)}Z`,
      `  | ${" ".repeat(100)}- far`,
    ],
  );
});

it("another source gets a heading, and a text without a position stands alone", () => {
  const other = locate("port", { source: "g", line: 10 });
  assertEquals(
    report(file("use"), {
      related: [[other, "set here"], ["loose", "from nowhere"]],
    }),
    [
      "f:1:1: error: Bad",
      " 1 | use",
      "   | ^^^",
      "g:10:1:",
      "10 | port",
      "   | ---- set here",
      "...",
      "   | loose",
      "   | ----- from nowhere",
    ],
  );
  const alone = diagnose(attach("ab", 1), "Bad");
  assertEquals([formatDiagnostic(alone), "span" in alone], [
    "error: Bad\n | ab\n | ^^",
    false,
  ]);
  assertEquals(report(locate("ab"), { related: [[locate("cd"), "other"]] }), [
    "1:1: error: Bad",
    "1 | ab",
    "  | ^^",
    "1:1:",
    "1 | cd",
    "  | -- other",
  ]);
});

it("context goes as far as lines are held, and marks one that may be cut", async () => {
  const text = file("1\n2\n3\n4\n");
  assertEquals(report(at(text, "2"), { context: Infinity }), [
    "f:2:1: error: Bad",
    "1 | 1",
    "2 | 2",
    "  | ^",
    "3 | 3",
    "4 | 4",
  ]);
  const lines = await collect(
    scanLines(chunked("one\ntwo\nthree\nfour\nfive\n", 8, 13), {
      positions: true,
    }),
  );
  assertEquals(report(lines[2], { context: 2 }), [
    "3:1: error: Bad",
    "3 | three",
    "  | ^^^^^",
    "4 | four",
    "5 | f…",
  ]);
  assertEquals(report(concat([lines[1], lines[2]])).slice(1), [
    "2 | two",
    "  | ^^^",
    "3 | three",
    "  | ^^^^^",
  ]);
});

it("no text can emit a control character or start a command", () => {
  const evil = "\n::error::\x1b[2J\u202e\x9b";
  for (const source of [`::${evil}`, " ::x", ":"]) {
    const text = file(`a${evil}`, source);
    const shown = report(text, {
      code: evil,
      label: evil,
      help: evil,
      related: [[file("b", `${source}:`), evil]],
    });
    assertEquals(
      shown.filter((line) => /^\s*::|[\p{Cc}\p{Cf}]/u.test(line)),
      [],
    );
  }
});

it("a report of one line draws what codeFrame() does, and the same after it is stored", () =>
  forAll(
    [shortOrLongText, fc.nat(400), fc.nat(30), fc.nat(400)],
    (source, start, length, other) => {
      const text = file(source);
      const part = toUpper(slice(text, start, start + length));
      const problem = diagnose(part, "Bad", {
        related: [[slice(text, other), "rest"]],
        context: 1,
      });
      assertEquals([
        JSON.parse(JSON.stringify(problem)),
        structuredClone(problem),
      ], [problem, problem]);
      assert(formatDiagnostic(problem).includes("rest"));
      if (problem.span.start.line !== problem.span.end.line) return;
      assertEquals(
        report(clone(part)).slice(1),
        codeFrame(part).replace(/^(\d+ \|) \n/, "$1\n").split("\n"),
      );
    },
    500,
  ));

it("a diagnostic that was changed or written by hand shows no wrong line", () => {
  const [a, b, c] = fields(file("a\nb\nc"));
  const problem = diagnose(a, "Bad", {
    related: [[b, "dropped"], [c, "kept"]],
  });
  assertEquals(
    formatDiagnostic({ ...problem, related: problem.related.slice(1) }).split(
      "\n",
    ).slice(3),
    ["...", "3 | c", "  | - kept"],
  );
  const { span, related } = problem;
  assertEquals(
    formatDiagnostic({
      severity: "hint",
      message: "Mine",
      label: "this",
      span,
      related: related.slice(1),
    }).split("\n"),
    [
      "f:1:1: hint: Mine",
      " = note: this",
      " = note: f:3:1: kept",
    ],
  );
});

it("diagnostics of version 1 still print the same", () => {
  const samples = JSON.parse(
    readFileSync(
      new URL("../testdata/diagnostics_v1.json", import.meta.url),
      "utf8",
    ),
  );
  assertEquals(samples.length, 3);
  for (const { diagnostic, lines } of samples) {
    assertEquals(formatDiagnostic(diagnostic).split("\n"), lines);
  }
});

it("bad arguments and damaged diagnostics are named", () => {
  const good = diagnose(file("a"), "Bad");
  assertThrows(() => diagnose("a"), TypeError, '"message"');
  assertThrows(
    () => diagnose("a", "m", { severity: "fatal" }),
    RangeError,
    '"severity"',
  );
  assertThrows(
    () => diagnose("a", "m", { related: ["b"] }),
    TypeError,
    '"related"',
  );
  assertThrows(
    () => diagnose("a", "m", { context: -1 }),
    RangeError,
    '"context"',
  );
  assertThrows(
    () => formatDiagnostic(new Error("x")),
    TypeError,
    "diagnosticOf()",
  );
  assertThrows(
    () => formatDiagnostic({ ...good, version: 2 }),
    RangeError,
    '"version"',
  );
  assertThrows(
    () => formatDiagnostic({ ...good, message: 1 }),
    TypeError,
    '"message"',
  );
  assertThrows(
    () => formatDiagnostic({ ...good, span: {} }),
    TypeError,
    '"start"',
  );
  assertThrows(
    () => formatDiagnostic({ ...good, excerpts: {} }),
    TypeError,
    '"excerpts"',
  );
  assertThrows(
    () => formatDiagnostic(good, { color: 1 }),
    TypeError,
    '"color"',
  );
});

it("two underlines of one kind never run together", () => {
  const text = file("abc");
  assertEquals(
    report(at(text, "c"), {
      related: [[at(text, "a"), ""], [at(text, "b"), ""]],
    }).slice(2),
    ["  | - ^", "  |  -"],
  );
});

it("a clone's context shows where its copy of the source stops", () => {
  const copy = clone(
    slice(file(`a\n${"b".repeat(100)}\n${"c".repeat(100)}`), 0, 1),
  );
  assertEquals(report(copy, { context: 2 }).at(-1), `3 | ${"c".repeat(25)}…`);
});

it("a runner's command stays text, with the carets still under their place", () => {
  const text = file("##[error]a ##vso[task.x]b", "##[f]");
  assertEquals(
    formatDiagnostic(
      diagnose(at(text, "b"), "##[warning]", { help: "###VSO[x]" }),
    ).split("\n"),
    [
      "##\\x5bf]:1:25: error: ##\\x5bwarning]",
      "1 | ##\\x5berror]a ##vso\\x5btask.x]b",
      `  | ${" ".repeat(30)}^`,
      "  = help: ###VSO\\x5bx]",
    ],
  );
});

it("two texts without a name are drawn apart, and lines located one by one together", () => {
  const related = [[slice(locate("x\ny"), 2), "other"], [
    locate("z", { line: 3 }),
    "same",
  ]];
  assertEquals(report(locate("a"), { related }), [
    "1:1: error: Bad",
    "1 | a",
    "  | ^",
    "...",
    "3 | z",
    "  | - same",
    "2:1:",
    "2 | y",
    "  | - other",
  ]);
});

it("a long span is marked on a line that is drawn for another label", () => {
  const text = file(
    [..."abcdefghijkl"].map((char) => `${char} = 1`).join("\n"),
  );
  const lines = report(text, {
    related: [[at(text, "1", text.indexOf("f")), "here"]],
  });
  assertEquals(lines.slice(7, 12), [
    "...",
    " 6 | f = 1",
    "   | ^^^^^",
    "   |     - here",
    "...",
  ]);
});

it("a span that starts or ends inside a CRLF draws no CR", () => {
  const text = file("ab\r\ncd");
  assertEquals(codeFrame(slice(text, 3)), "1 | ab\n  |   ^");
  assertEquals(report(slice(text, 3)).slice(1), [
    "1 | ab",
    "  |   ^",
    "2 | cd",
    "  | ^^",
  ]);
  assertEquals(report(slice(text, 1, 3)).slice(1), ["1 | ab", "  |  ^"]);
});
