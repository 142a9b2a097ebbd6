// One exact example for each rule about hidden text, syntaxes and refusals.

import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import {
  at,
  cell,
  check,
  cutting,
  outcome,
  picking,
  replacing,
  string,
  then,
  uncommented,
  unquoted,
  untagged,
  whole,
  without,
} from "../support/fixes.js";

const { concat, editsFor, fixFor, locate, slice } = lib;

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
    ['["a\\n", ""]', cell, "a\nb", '["a\\n", "b"]'],
    ['["a\\n", "\\n"]', cell, at(1, 1, "\nx"), '["a\\n", "x\\n", "\\n"]'],
    ['["a\\n", "\\n"]', cell, "a\nb\n", '["a\\n", "b\\n"]'],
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
  assertEquals(json('"\\r\\n"', at(1, 1, "a")), '"\\ra\\n"');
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

it("a syntax that is misspelt or misplaced is an error", () => {
  for (
    const [options, cause] of [
      [{ sytax: {} }, 'did you mean "syntax"'],
      [{ syntax: { escpae: String } }, 'did you mean "escape"'],
      [{ syntax: { encode: 1 } }, '"encode"'],
      [lib.jsonSyntax, "{ syntax: { escape } }"],
      [{ margin: "" }, "{ syntax: { margin } }"],
    ]
  ) assertThrows(() => fixFor(locate("a"), "b", options), TypeError, cause);
  assertEquals(
    fixFor(locate("a"), "b", { margin: 1, encoding: "x" }).length,
    1,
  );
  assertThrows(
    () => fixFor(locate("a"), [{ range: 0, text: "" }]),
    TypeError,
    '"range"',
  );
});

it("a whole text is changed word by word, and letter by letter, where markup is near", () => {
  const spaced = replacing(/<br>/, " ");
  const fixed = (file, cut, text) => outcome(fixFor, file, cut, text);
  for (
    const [file, cut, text, want] of [
      ["crème", replacing(/è/, "e"), "Creme", "Crème"],
      ["a<br>x b", spaced, "a b", "a<br>b"],
      ["pig <b>cat</b> x", untagged, "pat x", "pat<b></b> x"],
      ["a <b>cold</b> cat", untagged, "a cow", "a <b>cow</b>"],
      ["<b>on</b>e <i>Tw</i>o", untagged, "ten sIx", "<b>ten</b> <i>sIx</i>"],
      ["x<b>a</b>b y<b>c</b>d", untagged, "zab ycq", "z<b>a</b>b y<b>c</b>q"],
      ["<b>a</b>\n<i>b</i>", untagged, "x\ny\nz", "<b>x</b>\n<i>y\nz</i>"],
    ]
  ) assertEquals(fixed(file, cut, text), want, file);
  const edits = fixFor(untagged(locate("<b>ab</b>cD")), "ABCD");
  assertEquals(edits.map(({ old, text }) => old + text), ["abAB", "cC"]);
});

it("changes that meet at a line break are written together", () => {
  const both = (...ranges) => ranges.flatMap((range) => at(...range));
  const filtered = picking(0, 2, 3);
  check([
    ["a\n#\nb\nc\n", filtered, both([0, 3, "x"], [4, 4, "y"]), "x\n#\nyc\n"],
    [
      "> a\n> b // x\n> c",
      then(unquoted, uncommented),
      both([0, 1, ""], [2, 4, ""]),
      ">  // x\n> c",
      ">\n> c",
    ],
    [
      "a // x\nb\nc",
      uncommented,
      both([0, 3, "y"], [3, 4, "z"]),
      "hidden-text",
      "yzc",
    ],
    ["> ab\n> c", unquoted, both([0, 1, ""], [1, 2, ""]), ">\n> c"],
    ["a\rb", whole, both([2, 3, ""], [3, 3, "\n"]), "a\r"],
    ["a\rb\nc", cutting(2), at(0, 1, ""), "a\r\n\nc"],
    ["a\r\nb", whole, at(1, 2, ""), "a\nb"],
  ]);
});

it("only what a text has twice is refused in a fix", () => {
  const windows = (file) =>
    concat([[0, 4], [1, 2], [3, 6]].map((range) => slice(file, ...range)));
  assertEquals(
    [0, 1, 2, 3, 4, 5, 6, 7].map((index) =>
      outcome(fixFor, "abcdef", windows, at(index, index + 1, "X"))
    ),
    [
      "Xbcdef",
      "no-place",
      "abXdef",
      "no-place",
      "no-place",
      "no-place",
      "abcdXf",
      "abcdeX",
    ],
  );
  const [a, b] = [1, 2].map((line) => locate("xyz", { line }));
  assertThrows(
    () => editsFor(concat([slice(a, 2), b]), at(0, 2, "")),
    lib.EditError,
    "offsets",
  );
});

it("a refusal says what was asked, and why", () => {
  for (
    const [text, changes, message] of [
      [
        lib.quote(locate("a")),
        at(3, 3, "x"),
        'Cannot insert "x": it is in inserted text',
      ],
      [
        uncommented(locate("a // x\nb")),
        "ab",
        'Cannot remove "\\n": the hidden " // x" must end a line',
      ],
      [
        concat([locate("a // x\n", { source: "a" }), "b"].map(uncommented)),
        at(1, 3, ""),
        "inserted text",
      ],
    ]
  ) assertThrows(() => fixFor(text, changes), lib.EditError, message);
  const syntax = { encode: String };
  assertEquals(
    outcome(fixFor, "${a}", replacing(/.+/, "hole"), "hole;", syntax),
    "hidden-text",
  );
  assertEquals(outcome(fixFor, "a\r", cutting(2), "\n", syntax), "a\r\n");
  assertEquals(fixFor(lib.toUpper(locate("a")), "a"), []);
});
