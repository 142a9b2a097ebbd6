import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import jsonc from "jsonc-parser";
import { anyText, forAll, textOf } from "../support/properties.js";

const { jsonSyntax, locate, parseJson, slice, spanOf } = lib;
const offsets = (text) =>
  Object.values(spanOf(text)).map(({ offset }) => offset);
const unitPlaces = (text) =>
  Array.from(
    { length: text.length },
    (_, at) => offsets(slice(text, at, at + 1)).join("-"),
  ).join(" ");

it("strings() gives every string in the order of the file, under repeated keys too", () => {
  const { strings } = parseJson(
    '\ufeff{"2":"a","1":["",1,{"k" \n:":"}],"2":"\\\\","\\"":"\\\\\\""}',
  );
  assertEquals([...strings()], ["a", "", ":", "\\", '\\"']);
  assertEquals(
    [...strings({ keys: true })],
    ["2", "a", "1", "", "k", ":", "2", "\\", '"', '\\"'],
  );
  assertEquals([...parseJson('"a"').strings()], ["a"]);
  assertEquals([...parseJson("[1]").strings()], []);
});

it("strings() takes no quote or colon of a comment, and no comment of a string", () => {
  const { strings } = parseJson(
    '// "a\n{"k" /* " */ : "//" /*:*/, "l": ["/*", "*/",], }',
    { comments: true },
  );
  assertEquals([...strings()], ["//", "/*", "*/"]);
});

it("strings() is an iterator, checks its options at once, and keeps the text's data", () => {
  const { strings } = parseJson(lib.attach('["a","\\n"]', 7));
  const [one, other] = [strings(), strings()];
  assertEquals([one.next().value, ...other].map(lib.read), [7, 7, 7]);
  assertThrows(() => strings({ keys: 1 }), TypeError, '"keys"');
  assertThrows(() => strings(true), TypeError, '"options"');
});

it("each character of a string has its place, whatever the case of its escape", () => {
  for (const pair of ["\\ud83d\\udc4d", "\\uD83D\\uDC4D", "\\udBff\\uDfFf"]) {
    const json = parseJson(locate(`"a${pair}\\u00E9\\/b"`));
    for (const text of [json.stringAt(""), ...json.strings()]) {
      assertEquals(unitPlaces(text), "1-2 2-14 2-14 14-20 20-22 22-23");
    }
  }
});

const gap = textOf([" ", "\r\n", "\t", '/*"[:*/', '//"}\n'], 2);
const string = textOf(
  [..."a:,[}/ ", "/*", '\\"', "\\\\", "\\n", "\\u0061", "👍"],
  4,
).map((content) => `"${content}"`);
const spaced = (token) => fc.tuple(gap, token, gap).map((all) => all.join(""));
const listOf = (open, item, close) =>
  fc.tuple(fc.array(item, { maxLength: 3 }), fc.boolean(), gap).map((
    [items, hasComma, end],
  ) => open + items + (hasComma && items.length > 0 ? "," : "") + end + close);
const valueOf = (depth) => {
  const scalars = [string, fc.constantFrom("-1.5E+3", "0", "null", "true")];
  if (depth === 0) return spaced(fc.oneof(...scalars));
  const item = valueOf(depth - 1);
  const member = fc.tuple(spaced(string), item).map((pair) => pair.join(":"));
  return spaced(
    fc.oneof(...scalars, listOf("[", item, "]"), listOf("{", member, "}")),
  );
};

it("strings, values and keys are where jsonc-parser says", () =>
  forAll([valueOf(3)], (text) => {
    const json = parseJson(locate(text), { comments: true });
    const strings = [];
    const rangeOf = ({ offset, length }) => [offset, offset + length];
    const visit = (node, path, key) => {
      for (const each of [key, node]) {
        if (each?.type !== "string") continue;
        const [start, end] = rangeOf(each);
        strings.push([each.value, start + 1, end - 1, each === key]);
      }
      if (path) {
        assertEquals(
          [json.has(path), offsets(json.at(path)), offsets(json.keyAt(path))],
          [true, rangeOf(node), rangeOf(key ?? node)],
        );
      }
      node.children?.forEach((child, index, all) => {
        if (node.type === "array") return visit(child, path?.concat(index));
        const [name, value] = child.children;
        const last = all.findLast((it) => it.children[0].value === name.value);
        visit(value, last === child ? path?.concat(name.value) : null, name);
      });
    };
    visit(jsonc.parseTree(text, [], { allowTrailingComma: true }), []);
    for (const keys of [false, true]) {
      assertEquals(
        [...json.strings({ keys })].map((
          each,
        ) => [`${each}`, ...offsets(each)]),
        strings.filter((each) => keys || !each[3]).map((all) =>
          all.slice(0, 3)
        ),
      );
    }
  }));

it("jsonSyntax escapes what a JSON string cannot hold, and nothing else", () => {
  assertEquals(
    jsonSyntax.escape(locate('"C:\\new"\r\n\t\0 /é👍\u2028\ud83d')),
    '\\"C:\\\\new\\"\\r\\n\\t\\u0000 /é👍\u2028\\ud83d',
  );
  assertThrows(() => jsonSyntax.escape(1), TypeError, '"text"');
  return forAll([anyText], (text) => {
    const saved = lib.utf8.encode(`"${jsonSyntax.escape(text)}"`);
    assertEquals(JSON.parse(lib.utf8.decode(saved)), text);
  }, 100);
});
