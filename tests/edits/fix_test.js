// One exact example for each rule of writing back.

import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const { applyEdits, concat, editsFor, fixFor, locate, slice } = lib;
const without = (pattern) => (file) => lib.replaceMatches(file, pattern, "");
const replacing = (pattern, text) => (file) =>
  lib.replaceMatches(file, pattern, text);
const cutting = (start, end) => (file) => slice(file, start, end);
const only = (pattern) => (file) => lib.match(file, pattern)[1];
const then = (...cuts) => (file) => cuts.reduce((text, cut) => cut(text), file);
const whole = (file) => file;
const unquoted = without(/^> ?/m);
const untagged = without(/<[^>]*>/);
const uncommented = without(/ *\/\/.*/);
const lines = (file) => lib.splitLines(file, { keepEnds: true });
const picking = (...rows) => (file) =>
  concat(rows.map((row) => lines(file)[row]));
const cell = (file) => concat([...lib.parseJson(file).strings()]);
const string = (file) => lib.parseJson(file).stringAt("");
const at = (start, end, text) => [{ range: [start, end], text }];

/** The new file, or the code of the refusal. */
function outcome(write, file, cut, changes, syntax) {
  try {
    return applyEdits(file, write(cut(locate(file)), changes, { syntax }));
  } catch (error) {
    if (!(error instanceof lib.EditError)) throw error;
    return error.code;
  }
}

/** Each row is a file, its cut, the change, what `fixFor` makes, and what `editsFor` makes if that differs. */
function check(rows) {
  for (const [file, cut, changes, fixed, edited = fixed] of rows) {
    assertEquals(
      [fixFor, editsFor].map((write) => outcome(write, file, cut, changes)),
      [fixed, edited],
      JSON.stringify([file, changes]),
    );
  }
}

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

it("hidden text that must end its line goes on doing so", () => {
  const trimmed = without(/ +$/m);
  check([
    ["a  \nb\n", trimmed, "a;\n", "a;  \n"],
    ["a  \nb\n", trimmed, "ab\n", "hidden-text", "ab\n"],
    ["a // x\nb\n", uncommented, "ab\n", "hidden-text"],
    ["a // x\nb c", uncommented, at(0, 3, "y\nz"), "y // x\nz c", "y\nz c"],
    ["a\nb // x\nc", uncommented, "a\nc", "a // x\nc", "a\nc"],
    ["a // x\nb", uncommented, "b", "hidden-text", "b"],
    ["a\n// x\nb", uncommented, "a\ny\nb", "a\ny// x\nb"],
  ]);
});

it("lines that the text never had stay", () => {
  const fenced = "```\na\n\n```\nProse\n```\n  b\n```\n";
  const filtered = "a\n#\nb\nc\n";
  check([
    [fenced, picking(1, 2, 6), "a\nb\n", "```\na\n```\nProse\n```\nb\n```\n"],
    [
      "A\nB\nkeep\nC\nD\n",
      picking(0, 1, 3, 4, 2),
      "A\nD\nkeep\n",
      "A\nkeep\nD\n",
    ],
    [filtered, picking(0, 2, 3), at(0, 3, "x"), "x\n#\nc\n"],
    [filtered, picking(0, 2, 3), at(0, 3, "x\ny"), "x\n#\ny\nc\n"],
    [filtered, picking(0, 2, 3), at(0, 2, "x"), "#\nxb\nc\n"],
    [filtered, picking(0, 2, 3), "ab\nc\n", "hidden-text"],
    ["a\n#\n", without(/^#\n/m), "a\nb\n", "a\nb\n#\n"],
    ["a\n#\n", without(/^#\n/m), "a\nb", "hidden-text"],
    ["a\n#\n", without(/^#\n/m), "a", "hidden-text"],
    [
      "a\n#\n<b>c</b>\n",
      then(picking(0, 2), untagged),
      "a\nb\nc\n",
      "a\n#\nb\n<b>c</b>\n",
    ],
    ["a\n<!--\n-->b\n", untagged, "a\nx\nb\n", "a\n<!--\n-->x\nb\n"],
    ["a <!--\n\n--> b", untagged, "x", "x<!--\n\n-->"],
    [
      "a K b c",
      (file) => concat([0, 4, 6, 2].map((i) => slice(file, i, i + 1))),
      at(0, 2, "x"),
      "x K  c",
    ],
    [
      "  a\n#\n> b\n",
      then(picking(0, 2), without(/^. /m)),
      "a\nb\nc\n",
      "  a\n#\n> b\n> c\n",
    ],
  ]);
  const [a, b] = ["a", "b"].map((source) => locate("x\n", { source }));
  for (const write of [fixFor, editsFor]) {
    assertThrows(
      () => write(concat([a, b]), at(1, 2, "")),
      lib.EditError,
      "apart",
    );
  }
});

it("the lines of a notebook's cell are strings", () => {
  const file = '[\n "a\\n",\n "b\\n",\n "c"\n]';
  check([
    [file, cell, "a\nc", '[\n "a\\n",\n "c"\n]'],
    [file, cell, "b\nc", '[\n "b\\n",\n "c"\n]'],
    [file, cell, "ab\nc", '[\n "ab\\n",\n "c"\n]'],
    [file, cell, "a\nb\nc\nd", '[\n "a\\n",\n "b\\n",\n "c\\n",\n "d"\n]'],
  ]);
  assertEquals(
    outcome(fixFor, file, cell, "a\nx\nb\nc", lib.jsonSyntax),
    '[\n "a\\n",\n "x\\nb\\n",\n "c"\n]',
  );
});

it("a fix leaves hidden text, and new text goes where the first changed character was", () => {
  const quoted = then(unquoted, untagged);
  check([
    ["a <b>big</b> cat", untagged, "a dog", "a <b>dog</b>", "a <b>dog"],
    ["a <b>big</b> cat", untagged, "a rat", "a <b>rat</b>", "a <b>rat"],
    ["a <b>bold</b> text", untagged, "a plain", "a <b>plain</b>", "a <b>plain"],
    ["big <b>cat</b>", untagged, "old dog", "old <b>dog</b>", "old dog</b>"],
    ["a <b>big cat</b>", untagged, "my cat", "my <b>cat</b>", "my cat</b>"],
    ["<b>Par</b>ser", untagged, "parser", "<b>par</b>ser", "<b>parser"],
    ["<b>Par</b>ser", untagged, "PARSER", "<b>PAR</b>SER", "<b>PARSER"],
    ["a <b>big</b>", untagged, "a unbig", "a <b>unbig</b>", "a un<b>big</b>"],
    ["> a\n> <b>x</b>\n> c", quoted, "a\nc", "> a\n> <b></b>c", "> a\n> c"],
    ["> a\n> <b>x</b>\n", quoted, "a\n", "> a<b></b>\n", "> a\n"],
    [
      "  a\n  <b>x</b>\n",
      then(lib.dedent, untagged),
      "a\n\n",
      "  a\n  <b></b>\n",
    ],
  ]);
});

it("a spelling is rewritten whole, and a fix refuses a stand-in", () => {
  const holes = replacing(/\$\{\w+\}/, "h0");
  const spaced = replacing(/<br>/, " ");
  const bare = without(/\p{M}/u);
  check([
    ["a &amp; b", replacing(/&amp;/, "&"), "a + b", "a + b"],
    ["a&nbsp;b", replacing(/&nbsp;/, " "), "a-b", "a-b"],
    ["a \n> b", replacing(/\s[\s>]*/, " "), "a-b", "a-b"],
    ["Maß", lib.toUpper, "MASK", "MaSK"],
    ["Cafe\u0301", bare, "Cafes", "Cafe\u0301s"],
    ["Cafe\u0301 x", bare, "Caf x", "Caf x"],
    ["e\u0301", whole, at(1, 1, "s"), "es\u0301"],
    ["id = ${id}", holes, "ID = H0", "hidden-text", "ID = H0"],
    ["id = ${id}", holes, "ID = (h0);", "ID = (${id});"],
    [
      "id = ${id}",
      replacing(/\$\{\w+\}/, "?"),
      "id = 1",
      "hidden-text",
      "id = 1",
    ],
    ["a<br>b", spaced, "ab", "hidden-text", "ab"],
    ["a/**/b", replacing(/\/\*\*\//, " "), "ab", "hidden-text", "ab"],
    ["a<br>b", spaced, "x y", "x<br>y", "x y"],
    ["a b<br>c", spaced, "x y", "x<br>y", "x y"],
    ["a x<br>b", spaced, "a b", "a<br>b", "a b"],
    ["ab", (file) => lib.repeat(file, 2), "xbab", "no-place", "xb"],
    ["ab", (file) => lib.repeat(file, 2), "axbab", "no-place", "axb"],
  ]);
});

it("a syntax spells new text, and unchanged text keeps its own spelling", () => {
  const json = (file, changes) =>
    outcome(fixFor, file, string, changes, lib.jsonSyntax);
  assertEquals(
    json('"\\u0041 x"', 'A say "hi" C:\\new\n'),
    '"\\u0041 say \\"hi\\" C:\\\\new\\n"',
  );
  assertEquals(json('  "a\\r\\nb"\r\n', "a\nb\r"), '  "a\\nb\\r"\r\n');
  assertEquals(json('"👍"', at(1, 2, "\udc4e")), '"👎"');

  const block = (changes, syntax) =>
    outcome(
      fixFor,
      "k: |\r\n> a\r\n",
      then(cutting(6), unquoted),
      changes,
      syntax,
    );
  const escape = (text) => text.replaceAll("<", "&lt;");
  assertEquals(block("a\n<\n", { escape }), "k: |\r\n> a\r\n> &lt;\r\n");
  assertEquals(
    block("z\na\n\nb\n", { margin: "# " }),
    "k: |\r\n# z\r\n> a\r\n#\r\n# b\r\n",
  );
  assertEquals(
    block("a\nb\n", (text) => ({ margin: `${text.length}` })),
    "k: |\r\n> a\r\n3b\r\n",
  );
});

it("a syntax may write all of the text anew, but not over hidden text", () => {
  const syntax = {
    encode: (value) => /[:\n]/.test(value) ? `'${value}'` : undefined,
  };
  const write = (file, cut, changes) =>
    outcome(fixFor, file, cut, changes, syntax);
  assertEquals(write("k=a b\r\n", cutting(2, 5), "a:\nb"), "k='a:\nb'\r\n");
  assertEquals(write("k=a b", cutting(2), at(0, 1, "x")), "k=x b");
  assertEquals(write("k=", cutting(2), ":"), "k=':'");
  assertEquals(write("> a\n> b", unquoted, ":"), "> ':'");
  assertEquals(write("a<b>c", untagged, ":"), "hidden-text");
  assertEquals(write("a", lib.quote, ":"), "no-place");
});

it("a fix has the old text of each edit, and editsFor does not", () => {
  const text = lib.toUpper(locate("var a"));
  assertEquals(fixFor(text, "LET A;").map(({ old, text }) => [old, text]), [[
    "var",
    "LET",
  ], ["", ";"]]);
  assert(editsFor(text, "LET A;").every((edit) => !("old" in edit)));
  assertEquals(fixFor(text, "VAR A", { syntax: () => assert(false) }), []);
});

it("what is not known of the source is refused", () => {
  const stored = (cut) => (file) =>
    lib.deserialize(lib.serialize(cut(file), { excerpts: false }));
  check([
    ["a\r\nb\r\n", stored(whole), "a\nx\nb\n", "a\r\nx\r\nb\r\n"],
    ["a\nb\n", stored(whole), "a\r\nx\r\nb\r\n", "a\nx\nb\n"],
    ["a\r\nb\r\n", stored(cutting(0, 1)), "a\nx", "no-place"],
    ["a\r\nb\r\n", stored(without(/\r/)), "a\nx\nb\n", "no-place"],
    ["> a b\n", stored(unquoted), "a\nb\n", "no-place"],
    ["> a b\n", stored(unquoted), "a c\n", "> a c\n"],
    ["a &amp;", stored(replacing(/&amp;/, "&")), "a +", "hidden-text", "a +"],
    [
      `> ${"x".repeat(200)} a`,
      then(cutting(-1), lib.clone),
      "a\nb",
      "no-place",
    ],
    [
      `${" ".repeat(200)}a\n`,
      lib.dedent,
      "a\nb\n",
      `${" ".repeat(200)}a\n${" ".repeat(200)}b\n`,
    ],
  ]);
  assertEquals(fixFor(locate("a", { column: 9 }), "a\nb")[0].text, "\nb");
});

it("a scanned or cloned line knows the break of its file", async () => {
  const file = "a\r\nb";
  const last = slice(locate(file), 3);
  const scanned = [];
  for (const input of [file, ReadableStream.from(["a", "\r\n", "b"])]) {
    for await (const line of lib.scanLines(input, { positions: true })) {
      scanned.push(line);
    }
  }
  for (const line of [...scanned, lib.clone(last)]) {
    assertEquals(fixFor(line, `${line}\nx`)[0].text, "\r\nx");
  }
  const stored = lib.deserialize(lib.serialize(last));
  assertThrows(() => fixFor(stored, "b\nx"), lib.EditError, "line breaks");
});

it("a byte order mark is no margin, and text can go on either side of it", () => {
  check([
    ["\ufeff> a\n", without(/^\ufeff?> /m), "z\na\n", "\ufeff> z\n> a\n"],
    ["\ufeffa", whole, "\ufeffa\nb", "\ufeffa\nb"],
    ["\ufeffa", whole, at(0, 0, "x"), "x\ufeffa"],
    ["\ufeffa", whole, at(1, 1, "x"), "\ufeffxa"],
  ]);
});

it("a refusal is an EditError that quotes the text, with a report in the file", () => {
  const file = locate("x\n`id = ${id}`", { source: "a.js" });
  const text = lib.replaceAll(slice(file, 3, -1), "${id}", "h0");
  const error = assertThrows(() => fixFor(text, "id = 1"), lib.EditError);
  assert(error instanceof RangeError);
  assertEquals(lib.formatDiagnostic(lib.diagnosticOf(error)).split("\n"), [
    'a.js:2:7: error: Cannot change "h0" to "1": some of it only stands in for "${id}" [hidden-text]',
    "2 | `id = ${id}`",
    "  |       ^^^^^",
  ]);
});

it("fixFor() names a bad argument", () => {
  const text = locate("a");
  for (
    const [call, cause] of [
      [() => fixFor("a", "b"), "a located string"],
      [() => fixFor(text, undefined), '"changes"'],
      [() => fixFor(text, "b", { syntax: "json" }), '"syntax"'],
      [() => fixFor(text, "b", { syntax: () => undefined }), '"syntax"'],
      [() => fixFor(text, "b", { syntax: { escape: 1 } }), '"escape"'],
      [
        () => fixFor(text, "b", { syntax: { escape: () => {} } }),
        "result of escape",
      ],
      [
        () => fixFor(text, "b", { syntax: { encode: () => null } }),
        "result of encode",
      ],
      [() => fixFor(text, "b", { syntax: { margin: 2 } }), '"margin"'],
    ]
  ) assertThrows(call, TypeError, cause);
  assertThrows(
    () => fixFor(text, "b", { syntax: { margin: "\n" } }),
    RangeError,
    "no line break",
  );
});
