// One small example for each rule of places, parts and grafts.

import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const {
  attach,
  concat,
  indexAt,
  locate,
  parts,
  positionOf,
  read,
  replaceMatches,
  slice,
} = lib;
const file = locate("0123456789", { source: "f" });
const cut = (start, end = start) => slice(file, start, end);
const offsetOf = (text, index) => positionOf(text, index).offset;
const offsetsOf = (text) =>
  Array.from({ length: text.length }, (_, at) => offsetOf(text, at));
/** Each part as `text:data`, with its own parts after it. */
const shapeOf = (text) =>
  parts(text).map((part) =>
    `${part}:${read(part) ?? ""}${
      parts(part).length > 1 ? `(${shapeOf(part)})` : ""
    }`
  ).join(" ");

it("a join without placed units stands where its first located text does", () => {
  assertEquals(offsetOf(concat([cut(2), cut(5)])), 2);
  assertEquals(offsetOf(concat([cut(2), cut(5), "x"])), 2);
  const unplaced = concat([attach("a", 1)]);
  assertEquals(offsetOf(concat([unplaced, cut(5)])), 5);
  assertEquals(offsetOf(slice(concat([cut(3, 5), cut(7, 9)]), 0, 0)), 3);
});

it("at its end, a text stands after its last unit, or else at an empty text there", () => {
  assertEquals(offsetOf(concat([cut(0, 1), cut(5)]), 1), 1);
  assertEquals(offsetOf(concat([cut(0, 1), "+", cut(5)]), 2), 5);
  assertEquals(offsetOf(concat([cut(0, 1), "+", cut(5)]), 1), 1);
  const traced = concat([cut(0, 1), cut(5), "++", cut(8, 9)]);
  assertEquals(offsetOf(slice(traced, 2, 2)), 8);
});

it("a piece that has no place looks around in the texts that it was cut from, and no further", () => {
  const whole = concat([cut(0, 1), "++++++", cut(5, 6), "++++++", cut(8, 9)]);
  assertEquals(offsetOf(slice(slice(whole, 7, 13), 2, 4)), 6);
  assertEquals(offsetOf(slice(slice(whole, 1, 7), 5, 6)), 5);
  assertEquals(offsetOf(slice(whole, 8, 14), 6), 8);
  const after = slice(whole, 1, 3);
  assertEquals(offsetOf(slice(after, 0, 0)), 5);
  assertEquals(offsetOf(slice(slice(whole, 1, 1), 0, 0)), 1);
});

it("a replacement of placed text takes no trace", () => {
  const text = replaceMatches(concat([cut(5), "+", cut(7, 8)]), /\+7/, "xy");
  assertEquals(offsetsOf(text), [7, 7]);
});

it("indexAt() gives deleted text the first unit from further on, in any order", () => {
  const text = concat([cut(0, 1), cut(8, 9), cut(4, 5)]);
  assertEquals([1, 2, 5].map((offset) => indexAt(text, { offset })), [1, 1, 1]);
  const later = concat([cut(3, 4), cut(6, 7), cut(0, 1)]);
  assertEquals([2, 4].map((offset) => indexAt(later, { offset })), [0, 1]);
  assertEquals(indexAt(concat(["++", cut(4)]), { offset: 4 }), 2);
});

it("indexAt() knows the end of a line from the excerpt on either side", () => {
  const long = locate(`ab\n${"-".repeat(400)}\nc`);
  const text = lib.clone(concat([slice(long, 0, 1), slice(long, 404)]));
  assertEquals([3, 4].map((column) => indexAt(text, { line: 1, column })), [
    1,
    -1,
  ]);
});

it("indexAt() counts from the start of a piece after a byte order mark", () => {
  assertEquals(
    indexAt(slice(locate("\ufeffabc"), 3), { line: 1, column: 3 }),
    0,
  );
});

it("a magic graft without places is a copy where it has the same text", () => {
  const text = slice(lib.toUpper(locate("ß-ab-cd-ef")), 2);
  const grafted = replaceMatches(
    text,
    /\w+/,
    ([word]) => attach(word == "AB" ? "x" : `${word}`, 1),
  );
  assertEquals([`${grafted}`, offsetsOf(grafted)], ["-x-CD-EF", [
    1,
    2,
    4,
    5,
    6,
    7,
    8,
    9,
  ]]);
});

it("a host without places takes those of a graft, and stands at its start", () => {
  const grafted = replaceMatches(attach("a-b", 1), /-/, () => cut(3, 5));
  assertEquals([offsetsOf(grafted), parts(grafted).map(lib.isLocated)], [[
    3,
    3,
    4,
    5,
  ], [false, true, false]]);
  assertEquals(
    lib.isLocated(replaceMatches(attach("a-b", 1), /-/, () => attach("x", 2))),
    false,
  );
});

it("a graft is a new part, unless it is more of its host", () => {
  const host = slice(attach(locate("a-b", { source: "f" }), 1), 0);
  const graft = (text, into = host) =>
    shapeOf(replaceMatches(into, /-/, () => text));
  assertEquals(
    [attach(cut(3, 4), 1), attach("3", 1)].map((text) => graft(text)),
    ["a3b:1", "a3b:1"],
  );
  assertEquals(graft(attach(locate("x", { source: "g" }), 1)), "a:1 x:1 b:1");
  assertEquals(graft(attach(cut(3, 4), 1), attach("a-b", 1)), "a:1 3:1 b:1");
  assertEquals(
    graft(lib.createKey("key").attach(attach("x", 1), 0)),
    "a:1 x:1 b:1",
  );
  assertEquals(graft(attach("", 2)), "ab:1");
  const pair = concat([attach("x", 2), attach("y", 3)]);
  assertEquals([pair, attach(pair, 1)].map((text) => graft(text)), [
    "a:1 x:2 y:3 b:1",
    "a:1 x:2 y:3 b:1",
  ]);
  assertEquals(graft(attach(pair, 4)), "a:1 xy:4(x:2 y:3) b:1");
  assertEquals(
    graft(attach("x", 1), attach(concat([attach("a-b", 5)]), 1)),
    "a:5 x:1 b:5",
  );
});

it("a part keeps keys without data, and parts of its own", () => {
  const key = lib.createKey("key");
  const pair = key.attach(concat([attach("x", 2), attach("y", 3)]), 7);
  const [part] = parts(concat([pair, "!"]));
  assertEquals([key.read(part), shapeOf(part)], [7, "x:2 y:3"]);
});

it("new text belongs to the inner part at which it was put", () => {
  const inner = attach(concat([attach("ab", 1), attach("cd", 2)]), 3);
  const edited = lib.replaceAll(
    lib.replaceAll(concat(["-", inner]), "a", "AAAA"),
    "d",
    "DD",
  );
  for (const text of [edited, lib.deserialize(lib.serialize(edited))]) {
    assertEquals(shapeOf(text), "-: AAAAbcDD:3(AAAAb:1 cDD:2)");
  }
  assertEquals(
    shapeOf(lib.deserialize(lib.serialize(slice(concat([inner]), 1)))),
    "bcd:3(b:1 cd:2)",
  );
});

it("a text that is joined to itself is two parts each time", () => {
  const pair = concat([attach("a", 1), attach("b", 2)]);
  const [a, b] = [slice(pair, 0, 1), slice(pair, 1)];
  assertEquals(shapeOf(concat([a, a, a, pair, b])), "a:1 a:1 a:1 a:1 b:2 b:2");
});

it("locate() keeps parts, and a part without places has none", () => {
  const relocated = locate(concat([attach("a", 1), "b"]), { line: 4 });
  assertEquals([shapeOf(relocated), positionOf(relocated).line], ["a:1 b:", 4]);
  const inner = attach(concat([attach("a", 1)]), 2);
  const [part] = parts(locate(concat([inner])));
  assertEquals(
    indexAt(concat([cut(5, 6), part]), { source: "f", offset: 6 }),
    2,
  );
});

it("codeFrame() underlines a span of two lines to the end of the first", () => {
  assertEquals(lib.codeFrame(locate("abc\nd")), "1 | abc\n  | ^^^");
});

it("functions of positions name a bad argument", () => {
  for (
    const ask of [
      lib.spanOf,
      lib.codeFrame,
      (text) => indexAt(text, { offset: 0 }),
    ]
  ) {
    assertThrows(() => ask(1), TypeError, '"text"');
  }
  assertThrows(
    () => indexAt(file, { source: 1, offset: 0 }),
    TypeError,
    '"source"',
  );
  for (const ask of [(place) => indexAt(file, place), lib.formatPosition]) {
    assertThrows(() => ask({ line: 0, column: 1 }), RangeError, '"line"');
    assertThrows(() => ask({ line: 1, column: 0 }), RangeError, '"column"');
    assertThrows(() => ask({ line: 1, offset: 0 }), TypeError, '"column"');
    assertThrows(() => ask({ column: 1, offset: 0 }), TypeError, '"line"');
  }
});

it("an empty graft gives its host no position", () => {
  assertEquals(
    lib.isLocated(replaceMatches(attach("a-b", 1), /-/, () => cut(3))),
    false,
  );
});

it("new text inside new text stays in its inner part", () => {
  const inner = attach(concat([attach("a", 1), attach("bc", 2)]), 3);
  const twice = lib.replaceAll(
    lib.replaceAll(concat([inner]), "a", "xy"),
    "x",
    "XXX",
  );
  assertEquals(shapeOf(twice), "XXXybc:3(XXXy:1 bc:2)");
});

it("a piece without a place stands where the text that it was cut from does", () => {
  const whole = concat([cut(0, 1), "+", cut(3), "++", cut(8, 9)]);
  const inserted = slice(whole, 3, 4);
  assertEquals([offsetOf(inserted), offsetOf(slice(whole, 1, 2), 1)], [8, 3]);
  const bare = concat([cut(0, 1), "++", cut(8, 9)]);
  assertEquals(offsetOf(slice(slice(bare, 1, 3), 1)), 8);
});
