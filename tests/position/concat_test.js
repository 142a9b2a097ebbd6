import {
  attach,
  clone,
  concat,
  createKey,
  isMagic,
  locate,
  parts,
  positionOf,
  read,
  replace,
  replaceAll,
  slice,
  spanOf,
  toUpper,
} from "@runic/magicstring";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const described = (text) =>
  parts(text).map((part) => isMagic(part) ? [`${part}`, read(part)] : part);
const [a, b] = [attach("aa", 1), attach("bb", 2)];

it("concat() of plain texts, or of none, is plain", () => {
  assertStrictEquals(concat(["a", new String("b")], "-"), "a-b");
  assertStrictEquals(concat([], a), "");
  assertStrictEquals(concat(new Set(["x"]), a), "x");
  assertStrictEquals(concat`${1}${2n}${true}\n`, "12true\n");
});

it("concat() has no data of its own, and a position only if a text has one", () => {
  const joined = concat`${a} and ${b}`;
  assertEquals([
    isMagic(joined),
    read(joined),
    positionOf(joined),
    spanOf(slice(joined, 1)),
  ], [true, undefined, undefined, undefined]);
  const mixed = concat([a, locate("x", { line: 4 })]);
  assertEquals(parts(mixed).map((part) => positionOf(part)?.line), [
    undefined,
    4,
  ]);
});

it("parts() gives each text's data and keys as they were, after slices and edits", () => {
  const key = createKey("key");
  const own = key.attach(attach("cc", 3), "keyed");
  const joined = concat([a, "x", b, own], ",");
  replace(own, 4);
  assertEquals(described(joined), [["aa", 1], ",x,", ["bb", 2], ",", [
    "cc",
    3,
  ]]);
  assertEquals(key.read(parts(joined).at(-1)), "keyed");
  for (
    const copy of [
      clone,
      (text) => attach(text, 0),
      (text) => key.attach(text, 0),
      (text) => locate(text),
    ]
  ) {
    assertEquals(described(copy(toUpper(slice(joined, 1, 6)))), [
      ["A", 1],
      ",X,",
      ["B", 2],
    ]);
  }
  assertEquals(described(replaceAll(concat([a, b]), "ab", "___")), [
    ["a___", 1],
    ["b", 2],
  ]);
});

it("parts() keeps a text apart from itself, and has no empty part", () => {
  const inner = concat([a]);
  assertEquals(described(concat([a, attach("", 9), a])), [["aa", 1], [
    "aa",
    1,
  ]]);
  assertEquals(described(concat([inner, inner, slice(inner, 1)])), [["aa", 1], [
    "aa",
    1,
  ], ["a", 1]]);
  assertEquals(
    [parts(""), parts(slice(inner, 0, 0)), parts("x"), described(a)],
    [[], [], ["x"], [["aa", 1]]],
  );
});

it("a concatenation inside another is flattened, unless it has data of its own", () => {
  const inner = concat([a, "ß", b]);
  assertEquals(described(concat(["<", inner])), ["<", ["aa", 1], "ß", [
    "bb",
    2,
  ]]);
  const outer = toUpper(slice(concat(["<", attach(inner, "own")]), 0, -1));
  assertEquals(described(outer), ["<", ["AASSB", "own"]]);
  assertEquals(described(parts(outer)[1]), [["AA", 1], "SS", ["B", 2]]);
});

it("concat() names what is no text", () => {
  assertThrows(() => concat("ab"), TypeError, '"texts"');
  assertThrows(() => concat(["a", 1]), TypeError, '"texts[1]"');
  assertThrows(() => concat(["a"], 1), TypeError, '"separator"');
  assertThrows(() => concat`${undefined}`, TypeError, '"values[0]"');
  assertThrows(() => concat`\unknown`, SyntaxError, "invalid escape");
});
