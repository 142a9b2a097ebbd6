import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import Ajv from "ajv";
import jsonc from "jsonc-parser";
import { z } from "zod";
import { forAll, textOf } from "../support/properties.js";

const { locate, parseJson, slice, spanOf } = lib;
const offsets = (text) =>
  Object.values(spanOf(text)).map(({ offset }) => offset);
const SOUP = [
  ...'{}[]:,," 01-+.eE\\\n\t\xa0/u\x00',
  '"a"',
  '"a":',
  "true",
  "nul",
  "[]",
  "{}",
  "\\u00e9",
  "\ufeff",
];
const tried = (parse) => {
  try {
    return { value: parse() };
  } catch (error) {
    assert(error instanceof SyntaxError, `${error}`);
    return undefined;
  }
};

it("parseJson() takes what JSON.parse takes, and its own reader agrees", () =>
  forAll([textOf(SOUP, 6)], (text) => {
    const want = tried(() => JSON.parse(text.replace(/^\ufeff/, "")));
    assertEquals(tried(() => parseJson(text).value), want);
    if (want) assertEquals(JSON.parse(parseJson(text).at("")), want.value);
    else assert(lib.diagnosticOf(assertThrows(() => parseJson(text))));
  }, 8000));

it("with comments, it takes what jsonc-parser takes", () =>
  forAll([
    textOf([
      ..."{}[]:,, 1\n",
      '"a"',
      '"a":',
      "[1",
      "/**/",
      "//,\n",
      "/*",
      '"//"',
    ], 6),
  ], (text) => {
    const errors = [];
    const value = jsonc.parse(text, errors, { allowTrailingComma: true });
    assertEquals(
      tried(() => parseJson(text, { comments: true }).value),
      errors.length > 0 ? undefined : { value },
    );
  }, 8000));

it("a missing path gives its nearest ancestor, a repeated key its last use, and __proto__ is a key", () => {
  const { value, at, keyAt, stringAt } = parseJson(
    '\ufeff{"a":1,"\\u0061":["x"],"__proto__":{"":2},"~/":3}',
  );
  assertEquals(
    ["/a", "/a/0/b", "/a/1", "/a/00", "/a/length", "/__proto__/", "/~0~1", [
      "a",
      Symbol(),
    ]].map(at),
    ['["x"]', '"x"', '["x"]', '["x"]', '["x"]', "2", "3", '["x"]'],
  );
  assertEquals(
    [keyAt("/a"), keyAt("/a/0"), keyAt("/a/9"), stringAt("/a/0/b")],
    ['"\\u0061"', '"x"', '["x"]', undefined],
  );
  assertEquals([Object.keys(value), Object.getPrototypeOf(value)], [[
    "a",
    "__proto__",
    "~/",
  ], Object.prototype]);
  assertThrows(() => at("a"), SyntaxError, "JSON Pointer");
  assertThrows(() => at([null]), TypeError, '"path"');
});

it("stringAt() has the place of each character, after escapes", () => {
  const text = parseJson(locate('"a\\n\\ud83d\\udc4d\\\\u0041"')).stringAt("");
  assertEquals([
    `${text}`,
    ...[0, 1, 3, 4, 5].map((at) => offsets(slice(text, at, at + 1))),
  ], ["a\n👍\\u0041", [1, 2], [2, 4], [4, 16], [16, 18], [18, 19]]);
});

it("a mistake says what was expected, at its character, with any bracket left open", () => {
  for (
    const [text, at, expected, openedAt] of [
      ['{"a" 1}', 5, '":", found "1"'],
      ["[1,]", 3, 'a value, found "]"'],
      ["{a}", 1, 'a key in double quotes or "}"'],
      ['{"a":[1}', 7, '"," or "]", found "}"', 5],
      ["[[],", 4, "a value, found the end", 0],
      ['["a\n"]', 3, "a closing quote", 1],
      ['"\\q"', 2, "an escape"],
      ['"\\u12x"', 5, "a hexadecimal digit"],
      ["1.e", 2, "a digit"],
      ["01", 1, "the end"],
      ["tru👍", 3, '"true", found "👍"'],
      ["", 0, "a value"],
    ]
  ) {
    const error = assertThrows(
      () => parseJson(locate(text, { source: "f" })),
      SyntaxError,
      `f:1:${at + 1}: Cannot parse the JSON: expected ${expected}`,
    );
    const { span, related } = lib.diagnosticOf(error);
    assertEquals([span.start.offset, related[0]?.span.start.offset], [
      at,
      openedAt,
    ], text);
  }
  assertThrows(() => parseJson("[\n//"), SyntaxError, "at line 2, column 1");
  assertThrows(
    () => parseJson("1 /*", { comments: true }),
    SyntaxError,
    '"*/"',
  );
});

it("the paths of Ajv, of Zod and of a Standard Schema go in as they are", () => {
  const { value, at } = parseJson('{"a/b": [1, "two"]}');
  const validate = new Ajv().compile({
    type: "object",
    properties: { "a/b": { type: "array", items: { type: "number" } } },
  });
  validate(value);
  const schema = z.object({ "a/b": z.array(z.number()) });
  const paths = [
    validate.errors[0].instancePath,
    schema.safeParse(value).error.issues[0].path,
    schema["~standard"].validate(value).issues[0].path,
  ];
  assertEquals(paths.map(at), Array(3).fill('"two"'));
});

it("has() tells a path that exists from one that has only an ancestor", () => {
  const { has } = parseJson('{"a":[null,"x"],"":{},"0":0}');
  const paths = ["", "/a", "/a/0", "/a/1", "/", "/0", [locate("a"), 1]];
  assertEquals(paths.filter((path) => !has(path)), []);
  assertEquals(
    ["/b", "/a/2", "/a/-", "/a/01", "/a/1/0", "//", "/toString", [Symbol()]]
      .filter(has),
    [],
  );
});

it("allowEmpty gives undefined for a text with no value, and nothing else changes", () => {
  const options = { comments: true, allowEmpty: true };
  for (const text of ["", " \n", "\ufeff", '\ufeff// "a"\n/* [1] */ ']) {
    const { value, at, keyAt, stringAt, has, strings } = parseJson(
      locate(text),
      options,
    );
    assertEquals(
      [value, stringAt(""), has(""), has("/0"), [...strings()]],
      [undefined, undefined, false, false, []],
    );
    for (const piece of [at(""), at("/a"), keyAt("/a")]) {
      assertEquals([`${piece}`, ...offsets(piece)], [
        "",
        text.length,
        text.length,
      ]);
    }
    assertThrows(() => parseJson(text, { comments: true }), SyntaxError);
  }
  assertEquals(parseJson("/**/ 0", options).value, 0);
  for (const text of ["/*", ",", "[", "\xa0", "\ufeff\ufeff"]) {
    assertThrows(() => parseJson(text, options), SyntaxError, "expected");
  }
  assertThrows(() => parseJson("//", { allowEmpty: true }), SyntaxError);
  assertThrows(
    () => parseJson("", { allowEmpty: 1 }),
    TypeError,
    '"allowEmpty"',
  );
  assertThrows(() => parseJson("1", { comments: 1 }), TypeError, '"comments"');
});

it("a JSON Pointer's ~01 is ~1, and any other tilde is an error", () => {
  const { at } = parseJson('{"~1":1,"/":2,"~0":3,"/0":4}');
  assertEquals(["/~01", "/~1", "/~00", "/~10"].map(at), ["1", "2", "3", "4"]);
  assertThrows(() => at("/~2"), SyntaxError, "JSON Pointer");
  assertThrows(() => at("/a~"), SyntaxError, "JSON Pointer");
  assertThrows(() => at(0), TypeError, "a JSON Pointer or an array");
  assertEquals([at([{ key: "/" }]), at([locate("/")])], ["2", "2"]);
});

it("a symbol is no key, not even the key undefined", () => {
  assertEquals(parseJson('{"undefined":1}').has([Symbol()]), false);
});

it("every kind of token is read when a comment keeps the native parser out", () => {
  const json =
    '[-0,-19.05e+10,2E-3,9e9,true,false,null,"\\u00Ea\\b\\/ ",{},[]]';
  assertEquals(
    parseJson(`/*/*/\t${json}//\r`, { comments: true }).value,
    JSON.parse(json),
  );
});

it("the report of a mistake has its character, its help and what is not closed", () => {
  for (
    const [text, expected, range, opened, help] of [
      [
        "[1,]",
        'a value, found "]"',
        [3, 4],
        undefined,
        "JSON allows no comma after the last item",
      ],
      [
        "[/**/]",
        'a value or "]", found "/"',
        [1, 2],
        undefined,
        "JSON allows no comments",
      ],
      [
        '"\\',
        "an escape, found the end of the text",
        [2, 2],
        undefined,
        "write a backslash as \\\\",
      ],
      [' "a', "a closing quote, found the end of the text", [3, 3], [1, 2]],
      ['"a\r"', 'a closing quote, found "\\r"', [2, 3], [0, 1]],
      ['"a\t"', 'an escape in place of a control character, found "\\t"', [
        2,
        3,
      ]],
      ['{"a":]', 'a value, found "]"', [5, 6]],
      ["[[👍", 'a value or "]", found "👍"', [2, 4]],
      ["[[}", 'a value or "]", found "}"', [2, 3], [1, 2]],
      ["-.1", 'a digit, found "."', [1, 2]],
      ["-e1", 'a digit, found "e"', [1, 2]],
      ["1e+", "a digit, found the end of the text", [3, 3]],
    ]
  ) {
    const report = lib.diagnosticOf(
      assertThrows(() => parseJson(locate(text))),
    );
    const rangeOf = (span) => span && [span.start.offset, span.end.offset];
    assertEquals(
      [
        report.message,
        rangeOf(report.span),
        rangeOf(report.related[0]?.span),
        report.help,
      ],
      [`Cannot parse the JSON: expected ${expected}`, range, opened, help],
    );
  }
});

it("the report for a plain text claims no place in a file", () => {
  const report = lib.diagnosticOf(assertThrows(() => parseJson("[")));
  assertEquals(
    ["span" in report, "help" in report, report.related],
    [false, false, [{ message: "this is not closed" }]],
  );
});

it("a comment that is not closed is the mistake, wherever it is", () => {
  for (const text of ["/*", "[1, /*"]) {
    assertThrows(
      () => parseJson(text, { comments: true }),
      SyntaxError,
      'expected "*/"',
    );
  }
});

it("a byte order mark may stand before comments", () => {
  assertEquals(parseJson("\ufeff/**/1", { comments: true }).at(""), "1");
});

it("stringAt() gives undefined for any other value", () => {
  const { stringAt } = parseJson('[10, ["a"], {"a": "b"}, null]');
  assertEquals(
    ["/0", "/1", "/2", "/3"].map(stringAt),
    Array(4).fill(undefined),
  );
});

it("a report shows only the lines of the mistake and of what is not closed", () => {
  const { excerpts } = lib.diagnosticOf(
    assertThrows(() => parseJson("\n[\n1,\n2")),
  );
  assertEquals(excerpts.map(({ lines }) => lines.length), [1, 1]);
});
