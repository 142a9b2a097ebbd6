import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";

const { EditError, jsonSyntax, locate, rewrite, slice } = lib;
const strings = (file) => lib.parseJson(file).strings();
const groups = (pattern) => (file) =>
  [...lib.matchAll(file, pattern)].map((match) => match[1]);
const comments = groups(/\/\*(.*?)\*\//gs);
async function* fields(file) {
  for await (const row of lib.scanRows(file, { positions: true })) yield* row;
}
const misread = async (cause, ...args) => {
  const error = await assertRejects(() => rewrite(...args), EditError, cause);
  assertEquals(error.code, "misread");
  return error;
};
const counting = (read) => {
  const counted = (file) => (counted.calls++, read(file));
  counted.calls = 0;
  return counted;
};

it("rewrite() gives the kind of text that it got, with its data and places", async () => {
  const shout = (text) => text.toUpperCase();
  assertEquals(await rewrite('["a"]', strings, shout), '["A"]');
  const file = lib.attach(locate('\n["a", "b"]', { source: "f" }), 7);
  const result = await rewrite(file, strings, (text) => `${text}${text}`);
  assertEquals(
    [`${result}`, lib.read(result), lib.positionOf(result, 9).column],
    ['\n["aa", "bb"]', 7, 8],
  );
  const unlocated = await rewrite(lib.attach('["a"]', 1), strings, shout);
  assertEquals([lib.read(unlocated), lib.isLocated(unlocated)], [1, false]);
});

it("a reader and a change may give any of their forms", async () => {
  const one = (file) => slice(file, 1, 2);
  for (
    const read of [
      one,
      (file) => [one(file)],
      (file) => Promise.resolve(one(file)),
      (file) => Promise.resolve(new Set([one(file)])),
      async function* (file) {
        yield one(file);
      },
    ]
  ) {
    for (
      const change of [
        () => "x",
        () => Promise.resolve(locate("x")),
        () => [{ range: [0, 1], text: "x" }].values(),
      ]
    ) assertEquals(await rewrite("(a)", read, change), "(x)");
    assertEquals(await rewrite("(a)", read, () => {}), "(a)");
  }
});

it("change sees each piece once, in order, at its place in the file", async () => {
  const file = locate('x\n> ["a",\n> "b"]', { source: "f" });
  const text = lib.replaceMatches(slice(file, 2), /^> /m, "");
  const read = counting(strings);
  const seen = [];
  const result = await rewrite(text, read, async (piece) => {
    seen.push(lib.formatPosition(lib.positionOf(piece)));
    await 0;
    seen.push("done");
    return `${piece}!`;
  });
  assertEquals(seen, ["f:2:5", "done", "f:3:4", "done"]);
  assertEquals([`${result}`, read.calls], ['["a!",\n"b!"]', 3]);
});

it("a text is read once if nothing changes, and a whole file twice", async () => {
  for (const [change, calls] of [[(text) => text, 1], [() => "b", 2]]) {
    const read = counting(strings);
    await rewrite('["a"]', read, change);
    assertEquals(read.calls, calls);
  }
});

it("what does not read back is refused, with a report at the piece", async () => {
  const file = locate("/*a*/ x\n/*b*/", { source: "a.c" });
  const closing = (text) => `${text}` === "b" ? "b */ c" : "z";
  const error = await misread('read back as "b "', file, comments, closing);
  assertEquals(lib.diagnosticOf(error).span, lib.spanOf(slice(file, 10, 11)));

  const blocks = groups(/^```\n(.*?)^```$/gms);
  await misread("read back", "```\na\n```\n", blocks, () => "a\n```\nb\n");
  await misread("would then fail", '["a"]', strings, () => 'a"');
  await misread('"syntax" may be missing', '["a"]', strings, () => "C:\\temp");
  await misread('read back as "A"', "a", lib.toUpper, () => "a");
  await misread('miss "b"', "(a)", groups(/\((a)\)/g), () => "b");
  const { message } = await misread("", "/*a*/", comments, () => "*/", {
    syntax: {},
  });
  assert(!message.includes("syntax"));
});

it("a change that shows in another piece, or makes a new one, is refused", async () => {
  const both = (file) => [slice(file, 0, 2), slice(file, 1)];
  const first = (text) => `${text}` === "ab" ? "ax" : undefined;
  await misread('"xc", in place of "bc"', "abc", both, first);
  const syntax = { escape: (text) => `${text}*//*c` };
  await misread('also find "c"', "/*a*/", comments, () => "b", { syntax });
});

it("empty pieces may come and go", async () => {
  assertEquals(
    await rewrite("a b", lib.fields, (text) => text == "a" ? "" : text),
    " b",
  );
  assertEquals(
    await rewrite('["", "a"]', strings, (text) => text == "" ? "x" : ""),
    '["x", ""]',
  );
});

it("the kind of a line break counts only if a syntax spelled it", async () => {
  const adding = () => "a\nb";
  assertEquals(await rewrite("/*a*/\r\n", comments, adding), "/*a\r\nb*/\r\n");
  for (
    const syntax of [
      { encode: () => "a\\r\\nb" },
      { escape: (text) => text.replace(/\r?\n|\r/g, "\\r\\n") },
    ]
  ) await misread("read back", '"a"', strings, adding, { syntax });
});

it("with onError, refused pieces stay and the others change", async () => {
  const count = 256;
  const file = Array.from({ length: count }, (_, at) => `/*${at}*/`).join("\n");
  const read = counting(comments);
  const errors = [];
  const result = await rewrite(
    file,
    read,
    (text) =>
      text == "200"
        ? [{ range: [0, 2], text: "a" }, { range: [1, 3], text: "b" }]
        : text == "7" || text == "201"
        ? "*/"
        : `<${text}>`,
    {
      onError: (error) =>
        errors.push([error.code, lib.diagnosticOf(error).span.start.line]),
    },
  );
  assertEquals(errors, [["misread", 8], ["overlap", 201], ["misread", 202]]);
  assertEquals(
    result,
    file.replace(/\d+/g, (n) => ["7", "200", "201"].includes(n) ? n : `<${n}>`),
  );
  assert(read.calls <= 2 + 2 * 2 * Math.log2(count), `${read.calls}`);
});

it("changes that are fine alone, but not together, are not both made", async () => {
  const read = (file) => {
    if (file.includes("xx")) throw new Error("Two");
    return [slice(file, 0, 1), slice(file, 1)];
  };
  assertEquals(await rewrite("ab", read, () => "x", { onError() {} }), "xb");
});

it("pieces that overlap are refused if both change there", async () => {
  const both = (file) => [slice(file, 0, 3), slice(file, 1)];
  for (
    const change of [
      (text) => text.replace("b", "x"),
      (text) => text.replace("b", "b "),
    ]
  ) {
    const codes = [];
    const onError = ({ code }) => codes.push(code);
    assertEquals([
      await rewrite(
        "a.b.c",
        (file) => [slice(file, 0, 4), slice(file, 1)],
        change,
        { onError },
      ),
      codes,
    ], ["a.b.c", ["overlap", "overlap"]]);
  }
  assertEquals(
    await rewrite("abcd", both, (text) => text.replace(/[ad]/, "x")),
    "xbcx",
  );
  const halves = (file) => lib.match(file, /(a+)(b+)/).slice(1);
  assertEquals(
    await rewrite(
      "ab",
      halves,
      (text) => [{ range: text == "a" ? [1, 1] : [0, 0], text }],
    ),
    "aabb",
  );
});

it("errors of the first read, of change and of a syntax are the caller's", async () => {
  const fail = () => {
    throw new SyntaxError("Mine");
  };
  const onError = () => assert(false);
  for (
    const args of [
      [fail, () => "b", { onError }],
      [strings, fail, { onError }],
      [strings, () => "b", { onError, syntax: fail }],
      [strings, () => '"', { onError: fail }],
    ]
  ) await assertRejects(() => rewrite('"a"', ...args), SyntaxError, "Mine");
  const inner = (text) => rewrite(text, lib.toUpper, () => "b");
  await assertRejects(
    () => rewrite('"a"', strings, inner, { onError }),
    EditError,
  );
});

it("calls nest, and an inner refusal is reported in the file", async () => {
  const file = locate(JSON.stringify({ doc: "Run:\n> if (a) b();\n" }), {
    source: "f",
  });
  const quote = (text) =>
    lib.replaceMatches(slice(text, text.indexOf(">")), /^> ?/m, "");
  const through = (read, change) =>
    rewrite(file, strings, (text) => rewrite(text, read, change), {
      syntax: jsonSyntax,
    });
  const result = await through(quote, () => 'if (a) {\n  b("\\");\n}\n');
  assertEquals(JSON.parse(result).doc, 'Run:\n> if (a) {\n>   b("\\");\n> }\n');

  const holed = (text) => lib.replaceAll(quote(text), "(a)", "h0");
  const error = await assertRejects(
    () => through(holed, lib.toUpper),
    EditError,
    "f:1:20: ",
  );
  assertEquals(error.code, "hidden-text");
});

it("a nested result gets the margins and the line breaks of the file", async () => {
  const view = (file) => lib.replaceMatches(file, /^> |\r/m, "");
  const inner = (text) => rewrite(text, (all) => all, () => "a\nb\n");
  assertEquals(await rewrite("> a\r\n", view, inner), "> a\r\n> b\r\n");
});

it("fixFor() makes exactly the result, whatever its line breaks", async () => {
  for (
    const [csv, value] of [["h,i\r\na,b\r\n", "x\ny"], [
      'h,i\r\n"a\r\nb",c\r\n',
      "a\nb",
    ], ["h,i\na,b\n", "x\r\ny\r"]]
  ) {
    const file = locate(csv);
    const result = await rewrite(
      file,
      fields,
      (text) => text[0] === "a" ? value : undefined,
      { syntax: lib.csvSyntax },
    );
    assert(result.includes(`"${value}"`));
    assertEquals(lib.applyEdits(csv, lib.fixFor(file, result)), `${result}`);
  }
});

it("a reader that cannot be written through is named", async () => {
  const located = slice(locate("xa"), 1);
  for (
    const [args, Fault, cause] of [
      [["a", () => undefined, () => "b"], TypeError, '"read"'],
      [["a", (file) => [[file]], () => "b"], TypeError, "received an array"],
      [["a", (file) => file, () => null], TypeError, '"changes"'],
      [["a", (file) => file], TypeError, '"change"'],
      [
        ["a", (file) => file, () => "b", { onError: 1 }],
        TypeError,
        '"onError"',
      ],
      [
        [
          located,
          (file) => slice(file, lib.positionOf(file).offset),
          () => "b",
        ],
        TypeError,
        "other pieces",
      ],
      [["a", String, () => "b"], EditError, "without a position"],
      [["a", () => locate("z"), () => "b"], EditError, "another text"],
    ]
  ) await assertRejects(() => rewrite(...args), Fault, cause);
});

it("a message quotes a long piece where it differs", async () => {
  const start = "word ".repeat(30);
  const { message } = await misread(
    "",
    `/*${start}a*/`,
    comments,
    () => `${start}b*/`,
    { syntax: {} },
  );
  assertEquals(
    message,
    '1:3: Cannot change "…word word word a" to "…word word word b*/": it would read back as "…word word word b"',
  );
  await misread('fail with "Unexpected', '"a"', (file) => {
    if (file.includes("b")) throw new Error("Unexpected b");
    return file;
  }, () => "b");
});

it("a syntax may refuse a piece, and its error gets the piece's place", async () => {
  const escape = () => {
    throw new EditError("No tabs", "unencodable");
  };
  const { code } = await assertRejects(
    () => rewrite('[1, "a"]', strings, () => "\t", { syntax: { escape } }),
    EditError,
    "1:6: No tabs",
  );
  assertEquals(code, "unencodable");
  await assertRejects(
    () => rewrite("a", comments, String, { onEror() {} }),
    TypeError,
    '"onError"',
  );
});

it("a long change clashes with every short one inside it", async () => {
  const read = (file) => [file, slice(file, 1, 2), slice(file, 3, 4)];
  const codes = [];
  const onError = ({ code }) => codes.push(code);
  assertEquals(await rewrite("abcde", read, () => "x", { onError }), "abcde");
  assertEquals(codes, ["overlap", "overlap", "overlap"]);
});
