// One exact example for each rule about margins and lines.

import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import {
  at,
  check,
  cutting,
  only,
  picking,
  replacing,
  then,
  uncommented,
  unquoted,
  untagged,
  whole,
  without,
} from "../support/fixes.js";

const { applyEdits, concat, fixFor, locate, slice } = lib;

it("a text of one line takes the indentation and the marks of its line", () => {
  const last = only(/(a b)/);
  check([
    ["  a; b", lib.dedent, "a\nb", "  a\n  b"],
    ["- a b c\n- d\n", cutting(2, 8), "a b\nc\n", "- a b\n  c\n- d\n"],
    ["> 10. a b", last, "a\nb", "> 10. a\n>     b"],
    ["* a b", last, "a\nb", "* a\n  b"],
    ["   * a b", last, "a\nb", "   * a\n     b"],
    [" * a b", last, "a\nb", " * a\n * b"],
    ["  /**\n   * a b", last, "a\nb", "  /**\n   * a\n   * b"],
    ["/* */\n  * a b", last, "a\nb", "/* */\n  * a\n    b"],
    ["\t/// See a b", last, "a\nb", "\t/// See a\n\t/// b"],
    ["# a b", last, "a\nb", "# a\n# b"],
    ["-- a b", last, "a\nb", "-- a\n-- b"],
    ["#x = a b", last, "a\nb", "#x = a\nb"],
    ["  key: a b", last, "a\nb", "  key: a\n  b"],
    ["$ a b\n", without(/^\$ /m), "a\nb\n", "$ a\nb\n"],
    ["| a b\n", cutting(2), "a\nb\n", "| a\n| b\n"],
    ["| a b |\n", last, "a\nb", "| a\nb |\n"],
    ["**Note**: hi", without(/\*\*/), "Note: hi\nho", "**Note**: hi\nho"],
  ]);
});

it("a quote or a separator before a field is no margin", () => {
  const field = only(/"([^"]*)"/);
  check([
    ['a,b,c\n-,"\n",z', field, "", 'a,b,c\n-,"",z'],
    ['h,h\n,"a\n"', field, "a\nb\n", 'h,h\n,"a\nb\n"'],
    ['\t"a"', field, "a\nb", '\t"a\nb"'],
    ['# 1,"a"', field, "a\nb", '# 1,"a\nb"'],
    ['  x = "a\n"', field, "a\nb\n", '  x = "a\nb\n"'],
    ["\t\ta\n", cutting(2, 3), "", "\t\t\n"],
  ]);
});

it("the first line may have a bullet, a prompt or a key in place of its margin", () => {
  const prompts = without(/^(?:>>>|\.\.\.) /m);
  check([
    [">>> a\n... b\n", prompts, "z\na\nb\n", ">>> z\n... a\n... b\n"],
    [">>> a\n... b\n", prompts, "b\n", ">>> b\n"],
    [">>> a\n... b\n", prompts, "", ""],
    ["k: a\n  b", without(/^(?:k:| ) /m), "a\nx\nb", "k: a\n  x\n  b"],
    ["x # a\n# b", without(/^.*# /m), "a\nx\nb", "x # a\n# x\n# b"],
    ["- a\n- d\n", cutting(2, 4), "", "- d\n"],
    ["k: a\nd\n", cutting(3, 5), "", "k: d\n"],
    ["  a\n  b", cutting(2), "a\nx\n  b", "  a\nx\n  b"],
    ["> a\nb\n", unquoted, "b\n", "b\n"],
    ["/* a\n * b", without(/^.\* /m), "a\nb\nc", "/* a\n * b\n * c"],
  ]);
});

it("a label is a margin if other lines have one like it", () => {
  check([
    ["9: a\n10: b\nc\n", without(/^\d+: /m), "a\nc\n", "9: a\nc\n"],
    [
      "INFO a\nWARN b\n",
      without(/^\w+ /m),
      "a\nb\nc\n",
      "INFO a\nWARN b\nWARN c\n",
    ],
    ["[x] a\n[x] b", without(/^\[x\] /m), "a\nb\nc", "[x] a\n[x] b\n[x] c"],
    ["+a\n+b\n", without(/^\+/m), "a\nb\nc\n", "+a\n+b\n+c\n"],
    ["- a\n- b\n", without(/^- /m), "a\nb\nc\n", "- a\n- b\n- c\n"],
    ["# a\n- b\n", without(/^[#-] /m), "a\nb\nc\n", "# a\n- b\nc\n"],
    ["a\n## b\nc\n", without(/^## /m), "a\nx\nb\nc\n", "a\nx\n## b\nc\n"],
    ["a\n## b\nc\n", without(/^## /m), "a b\nc\n", "hidden-text", "a b\nc\n"],
    ["a\n## b\nc\n", without(/^## /m), "a\nc\n", "hidden-text", "a\nc\n"],
    ["a\n## b\nc\n", without(/^## /m), at(2, 4, "x\n"), "a\n## x\nc\n"],
  ]);
});

it("markup that lines start with is no margin", () => {
  const link = without(/\[|\]\(.*?\)/);
  check([
    [
      "First\n[Docs](a.md) here",
      link,
      "First\nnew\nDocs here",
      "First\nnew\n[Docs](a.md) here",
    ],
    [
      "> <b>a</b>\n> <b>b</b>\n",
      then(unquoted, untagged),
      "a\nb\nc\n",
      "> <b>a</b>\n> <b>b</b>\n> c\n",
    ],
    [
      '<a b="c">a\n<a b="c">b\n',
      untagged,
      "a\nb\nc\n",
      '<a b="c">a\n<a b="c">b\nc\n',
    ],
    ["*a*\n*b*\n", without(/\*/), "a\nb\nc\n", "*a*\n*b*\nc\n"],
    [
      "\x1b[1ma\n\x1b[1mb\n",
      lib.stripAnsi,
      "a\nb\nc\n",
      "\x1b[1ma\n\x1b[1mb\nc\n",
    ],
    ["<b>a</b>\n", untagged, "z\na\n", "z\n<b>a</b>\n"],
  ]);
});

it("a line of the source is one whatever the text shows for its break", () => {
  const unfolded = then(lib.dedent, replacing(/\r?\n/, " "));
  check([
    ["  a\n  $B", unfolded, 'a "$B"', '  a\n  "$B"'],
    ["  a\r\n  $B", unfolded, 'a "$B"', '  a\r\n  "$B"'],
    ["  a\n  b", unfolded, at(1, 2, "-"), "  a-b"],
    ["  a\r\n  b", unfolded, "a b\nc", "  a\r\n  b\r\n  c"],
  ]);
});

it("lone CRs, short margins and blank lines keep the text as it is meant", () => {
  const joined = (file) => concat(lib.splitLines(file).map(unquoted), "\n");
  check([
    ["a\rb\r", whole, "a\r\rb\r", "a\r\rb\r"],
    ["a\rb\nc", whole, "a\n\nc", "a\r\n\nc"],
    ["> a\n>\n> b", joined, "a\nx\nb", "> a\n> x\n> b"],
    [">\n> b\n>", joined, "x\nb\ny", "> x\n> b\n> y"],
    ["> a\n> b", joined, "x\ny\nz", "> x\n> y\n> z"],
    [">\ta\n", unquoted, " b\n\ta\n", ">  b\n>\ta\n"],
    [">a\n>b\n", unquoted, "a\n b\n", ">a\n>  b\n"],
    ["> a\n>  b\n", without(/^>/m), " a\n c\n  b\n", "> a\n> c\n>  b\n"],
    ["> ", unquoted, "a", "> a"],
    ["  a\n  ", lib.dedent, "a\nb\n", "  a\n  b\n  "],
  ]);
});

it("a blank line's label stays before its new text, and its comment after", () => {
  check([
    ["8: \n", without(/^\d+: /m), "a\n", "8: a\n"],
    ["f:8:a\nf:9:", without(/^f:\d+:/m), "aa", "f:8:aa"],
    ["- \n  a", without(/^[- ] /m), "b", "- b"],
    ["a\n## \nb", without(/^## /m), "a\nx\nb", "a\n## x\nb"],
    ["> a\n> // x\n", then(unquoted, uncommented), "a\nb\n", "> a\n> b// x\n"],
    ["// x\na", uncommented, "b\na", "b// x\na"],
    ["// x\na", then(uncommented, lib.toUpper), "B\nA", "no-place"],
    ["# x\na", cutting(3), "b\na", "# xb\na"],
  ]);
});

it("a text that was cut inside a CRLF leaves the other half", () => {
  const first = (file) => lib.split(file, "\n")[0];
  const joined = (file) => concat(lib.split(file, "\n"), "\n");
  check([
    ["a\r\nb", first, "z", "z\nb"],
    ["a\r\nb", first, "a\rx", "a\rx\nb"],
    ["a\r\nb", first, "a;\r", "a;\r\nb"],
    ["a\r\nb", joined, "a;\r\nx\r\nb", "a;\r\nx\r\nb"],
  ]);
});

it("lines whose labels are of one kind keep their own", () => {
  const diff = without(/^[ +]/m);
  check([
    [" a\n+b\n c\n", diff, "a\nc\n", " a\n c\n"],
    ["+a\n b\n", diff, "b\n", " b\n"],
    ["Al: a\nBo: b\n", without(/^\w+: /m), "b\n", "Bo: b\n"],
    ["a\n+b\nc\n", diff, "a\nc\n", "hidden-text", "a\nc\n"],
    [
      "a\nNote: b\nc\n",
      without(/^\w+: /m),
      "a\nb\nx\nc\n",
      "a\nNote: b\nx\nc\n",
    ],
    [
      "k: a\nNB b\nc\n",
      without(/^(?:k:|NB) /m),
      at(3, 3, "\nx"),
      "k: a\nNB b\nx\nc\n",
    ],
    ["+b c\n", cutting(1, 4), "b\nc", "+b\n+c\n"],
    ["#. b c\n", cutting(3, 6), "b\nc", "#. b\n#. c\n"],
  ]);
});

it("a new line takes the margin of its own row, or of the nearest in its block", () => {
  const spaced = without(/^ *> ?/m);
  const blocks = (...rows) => then(picking(...rows), spaced);
  check([
    ["> a\n > b\n", spaced, at(0, 3, "x\ny\nz"), "> x\n > y\n > z\n"],
    [
      "> a\n > b\n  > c",
      spaced,
      at(0, 4, "x\ny\nz\n"),
      "> x\n > y\n > z\n  > c",
    ],
    ["> a\n>\n>\n > b", spaced, "a\nx\ny\nb", "> a\n> x\n > y\n > b"],
    [
      "> a\n#\n>\n>\n > b",
      blocks(0, 2, 3, 4),
      at(2, 2, "x"),
      "> a\n#\n > x\n>\n > b",
    ],
    ["> a\n>  \n> b", without(/^> */m), at(0, 4, "x\n\ny"), "> x\n>  \n> y"],
    ["> a b", unquoted, at(1, 1, "\n"), "> a\n>  b"],
    ["> ab", unquoted, at(1, 1, "\n"), "> a\n> b"],
    ["> a\n>", unquoted, at(1, 1, "\nb"), "> a\n> b\n>"],
    ["x > a\n>", then(cutting(4), unquoted), at(1, 1, "\nb"), "x > a\n> b\n>"],
    [
      '9: a\n#\n10: "b',
      then(picking(0, 2), without(/^\d+: "?/m)),
      "a\nb\nc",
      '9: a\n#\n10: "b\n10: c',
    ],
    [">a\n> <b>\n", then(unquoted, untagged), "a\nx\n", ">a\n><b>x\n"],
    [
      "// <b>\n// <i>\n",
      without(/^\/\/ |<.>/m),
      "\n",
      "// <b><i>\n",
      "// <b>\n",
    ],
  ]);
});

it("lines that were joined with breaks of the caller's own keep their margins", () => {
  const joined = (cut) => (file) => concat(lib.splitLines(file).map(cut), "\n");
  const numbered = joined(without(/^\d+: ?/));
  check([
    ["9: a\n10:", numbered, "a\nb", "9: a\n9: b"],
    ["#\n#", joined(without(/^# ?/)), "\na", "#\n# a"],
    ["> a\n> <b>", joined(without(/^> |<b>/)), "a\nx", "> a\n> x<b>"],
    ["a,b\n,c", joined(without(/,.*/)), "a\nx", "a,b\nx,c"],
    ["\t\n\t", joined(without(/\t.*/)), "\nx", "\t\nx\t"],
    [
      "> a b",
      (file) => concat(lib.fields(slice(file, 2)), "\n"),
      at(2, 2, "x\n"),
      "> a x\n> b",
    ],
    [
      "> a\n> b",
      then(unquoted, (text) => lib.prefixLines(text, "|")),
      at(3, 3, "x"),
      "no-place",
    ],
  ]);
});

it("every line of a long text has the margin that it would have in a short one", () => {
  const numbers = [...Array(700).keys()];
  const file = numbers.map((row) => `${row ? row + ":" : "key"} a\n`).join("");
  const text = without(/^\S+ /m)(locate(file));
  const fix = fixFor(
    text,
    numbers.slice(1).flatMap((row) => at(2 * row, 2 * row + 1, "a\nb")),
  );
  assertEquals(applyEdits(file, fix), file.replace(/^(\d+: )a$/gm, "$&\n$1b"));
  assertEquals(
    applyEdits(file, fixFor(text, at(2, 1398, ""))),
    "key a\n699: a\n",
  );
});

it("a margin is found before the chunk or the excerpt that a text is in", async () => {
  const cloned = then(cutting(2), lib.clone);
  check([
    ["> a\n", cloned, "z\na\n", "> z\n> a\n"],
    ["> a\n", cloned, "", ""],
  ]);
  const file = "> a\r\n> b\r\n> c\r\n";
  const input = ReadableStream.from(file.match(/[^]{1,3}/g));
  const scanned = [];
  for await (
    const line of lib.scanLines(input, { positions: true, keepEnds: true })
  ) {
    scanned.push(unquoted(line));
  }
  const fix = fixFor(concat(scanned), [...at(1, 3, ""), ...at(6, 6, "x\n")]);
  assertEquals(applyEdits(file, fix), "> ab\r\n> x\r\n> c\r\n");
  assertEquals(fix.map(({ old }) => old).join(""), file.slice(3, 7));
});
