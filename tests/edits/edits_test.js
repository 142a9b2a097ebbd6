import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const { applyEdits, concat, editsFor, locate, slice, spanOf } = lib;
const unquoted = (file) => lib.replaceMatches(file, /^> ?/m, "");
const change = (start, end, text) => ({ range: [start, end], text });
const rewritten = (file, cut, changes) =>
  applyEdits(file, editsFor(cut(locate(file)), changes));

it("lines get, lose and keep their margins and breaks", () => {
  for (
    const [file, changed, want] of [
      ["> a\r\n", "a\n\nb\n", "> a\r\n>\r\n> b\r\n"],
      ["> a\n>\n> c\n", "a\nb\nc\n", "> a\n> b\n> c\n"],
      ["> a\n>b\n> c\n", "b\n", ">b\n"],
      ["> a\n> b\n", "ab\n", "> ab\n"],
      ["> a\n> b", "a", "> a"],
      ["> a", "z\na\n", "> z\n> a\n"],
      ["> let a;\n>let b;\n", "let b;\n", ">let b;\n"],
      ["> a\n", "", ""],
    ]
  ) assertEquals(rewritten(file, unquoted, changed), want);
  assertEquals(rewritten("> a\r\n", unquoted, [change(1, 2, "")]), "> a\n");
  assertEquals(
    rewritten("> a\r\n> b", unquoted, [change(1, 3, "\n")]),
    "> a\r\n> b",
  );
});

it("the first line has a margin only if the text is whole lines", () => {
  assertEquals(
    rewritten("key: a\r\n", (file) => slice(file, 5, 6), "a\nb"),
    "key: a\r\nb\r\n",
  );
  assertEquals(
    rewritten("key: a\n", (file) => slice(file, 5), "a\nb\n"),
    "key: a\nb\n",
  );
  assertEquals(
    rewritten("> a\n", (file) => slice(file, 2), "a\nb\n"),
    "> a\n> b\n",
  );
  assertEquals(
    rewritten(
      "- a\n  b\n",
      (file) => lib.replaceMatches(file, /^../m, ""),
      "z\na\nb\n",
    ),
    "- z\n  a\n  b\n",
  );
  const joined = (file) =>
    concat(lib.splitLines(file).map((line) => slice(line, 2)), "\n");
  assertEquals(
    rewritten("> a\r\n>\r\n> c\r\n", joined, [
      change(2, 2, "b"),
      change(4, 4, "\nd"),
    ]),
    "> a\r\n> b\r\n> c\r\n> d\r\n",
  );
});

it("deleted text goes only from inside a change, and a replacement is rewritten whole", () => {
  const coloured = "\x1b[1mab\x1b[0mcd\x1b[2m";
  assertEquals(
    rewritten(coloured, lib.stripAnsi, [change(0, 2, "x"), change(2, 4, "y")]),
    "\x1b[1mx\x1b[0my\x1b[2m",
  );
  assertEquals(
    rewritten(coloured, lib.stripAnsi, [change(1, 3, "-")]),
    "\x1b[1ma-d\x1b[2m",
  );
  const expand = (file) => lib.replaceAll(file, "\t", "12345");
  assertEquals(
    rewritten("a\tb", expand, [change(2, 3, "x"), change(5, 5, "y")]),
    "a1x34y5b",
  );
  assertEquals(rewritten('"a\\nb"', lib.unquote, 'a\n"'), '"a\\n""');
});

it("a change that cannot be written back is named, with the cause", () => {
  const [a, b] = ["a", "b"].map((source) => locate("xy", { source }));
  for (
    const [text, changes, cause] of [
      [
        concat([a, "+", b]),
        [change(2, 3, "-")],
        'Cannot change "+" to "-": it has inserted text',
      ],
      [concat([a, "++"]), [change(3, 3, "-")], "in inserted text"],
      [concat([a, b]), [change(1, 3, "")], "two sources"],
      [lib.reverse(a), [change(0, 2, "z")], "another order"],
      [lib.replaceMatches(a, /xy/, "<$&>"), [change(0, 1, "[")], "same place"],
      [lib.repeat(a, 2), [change(0, 1, "1"), change(2, 3, "2")], "same place"],
      [
        a,
        [change(0, 2, "1"), change(1, 1, "2")],
        'overlaps the change of "xy"',
      ],
      [a, [change(0, 3, "")], "range[1]"],
      [slice(locate("> ```\n> ```"), 6, 6), "a\n", "margin"],
      [
        lib.deserialize(
          lib.serialize(unquoted(locate("> a\n> b\n")), { excerpts: false }),
        ),
        "a\nc\nb\n",
        "margin",
      ],
    ]
  ) assertThrows(() => editsFor(text, changes), RangeError, cause);
  assertThrows(() => editsFor("plain", "x"), TypeError, "a located string");
  assertEquals(
    editsFor(concat([a, "+", b]), "x1+xy2").map(({ span }) =>
      span.start.source
    ),
    ["a", "b"],
  );
});

it("one changed word in a long block is one edit, of that word", () => {
  for (
    const line of [
      (at) => `> let name${at} = value;\r\n`,
      () => "> let name = value;\r\n",
    ]
  ) {
    const file = locate(
      Array.from({ length: 5000 }, (_, at) => line(at)).join(""),
    );
    const code = unquoted(file);
    const at = code.indexOf("value", 30_000);
    const edits = editsFor(
      code,
      `${code.slice(0, at)}other${code.slice(at + 5)}`.replaceAll("\r", ""),
    );
    assertEquals(edits, [{
      span: spanOf(slice(code, at, at + 5)),
      text: "other",
    }]);
  }
});

it("an escape between changed spaces stays an escape", () => {
  const string = (file) => lib.parseJson(file).stringAt("");
  for (
    const [escape, char] of [["\\n", "\n"], ["\\t", "\t"], ["\\r\\n", "\r\n"]]
  ) {
    assertEquals(
      rewritten(`"a  ${escape}  b"`, string, `a ${char} b`),
      `"a ${escape} b"`,
    );
  }
});

it("a new last line takes the text's own break, and a short margin swallows no space", () => {
  assertEquals(
    rewritten('"a\nb"\r\n', (file) => slice(file, 1, 4), [change(2, 2, "x\n")]),
    '"a\nx\nb"\r\n',
  );
  assertEquals(
    rewritten(
      " *a\n",
      (file) => lib.replaceMatches(file, /^ \* ?/m, ""),
      "a\n  b\n",
    ),
    " *a\n *   b\n",
  );
});
