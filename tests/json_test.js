import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import Ajv from "ajv";
import jsonc from "jsonc-parser";
import { z } from "zod";
import { forAll, textOf } from "./support/properties.js";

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
