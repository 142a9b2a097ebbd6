import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "../support/properties.js";

const { indexAt, locate, normalize, positionOf, slice, spanOf } = lib;

/** The offsets of each unit's span, as `start-end`. */
const placesOf = (text) =>
  Array.from({ length: text.length }, (_, index) => {
    const { start, end } = spanOf(slice(text, index, index + 1));
    return `${start.offset}-${end.offset}`;
  }).join(" ");

it("an error after dedent() points into the text as saved", () => {
  assertThrows(
    () => lib.parseInteger(lib.splitLines(lib.dedent(locate("  12\n  3x")))[1]),
    SyntaxError,
    "2:3: ",
  );
});

it("a change of case that depends on its neighbours keeps the rest in step", () => {
  const cases = [
    [lib.toLower(locate("I\u0307xI"), { locale: "tr" }), "ixı", "0-2 2-3 3-4"],
    [
      lib.toLower(locate("I\u0300x"), { locale: "lt" }),
      "i\u0307\u0300x",
      "0-1 0-1 1-2 2-3",
    ],
    [
      lib.toUpper(locate("i\u0307\u0300x"), { locale: "lt" }),
      "I\u0300X",
      "0-2 2-3 3-4",
    ],
    [
      lib.title(locate("i\u0307\u0300x"), { locale: "lt" }),
      "I\u0300x",
      "0-2 2-3 3-4",
    ],
    [lib.toUpper(locate("α\u0301β"), { locale: "el" }), "ΑΒ", "0-2 2-3"],
    [lib.capitalize(locate("ßΑΣ"))[0], "Ssας", "0-1 0-1 1-2 2-3"],
    [
      lib.camelCase(locate("_it's ßo")),
      "_itsSso",
      "0-1 1-2 2-3 4-5 6-7 6-7 7-8",
    ],
    [
      lib.pascalCase(locate("oauth id"), { acronyms: ["OAuth"] }),
      "OAuthId",
      "0-1 1-2 2-3 3-4 4-5 6-7 7-8",
    ],
    [lib.transCase(locate("aB"), "camel", "kebab"), "a-b", "0-1 1-1 1-2"],
    [lib.parseCase(locate("x İa"), "title")[1], "i\u0307a", "2-3 2-3 3-4"],
  ];
  for (const [text, want, places] of cases) {
    assertEquals([`${text}`, placesOf(text)], [want, places]);
  }
});

it("every space is found again after any change of case or form, in any locale", () => {
  const text = textOf([
    ..."  IiİıJjĮÌßŉǰΐάήᾴᾳᾼΣηι'ǆﬃ𐐨ㄱㅏｶﾞ각",
    "\u0307",
    "\u0301",
    "\u0300",
    "\u0308",
    "\u0323",
    "\u0345",
    "\u0344",
    "\u11a8",
  ], 10);
  return forAll(
    [text, fc.constantFrom(undefined, "tr", "lt", "el")],
    (text, locale) => {
      const spaces = (of) =>
        Array.from(of.matchAll(/ /g), ({ index }) => index);
      const edits = [
        ...[lib.toLower, lib.toUpper, lib.toTitle, lib.title].map((edit) =>
          edit(locate(text), { locale })
        ),
        ...["NFC", "NFD", "NFKC", "NFKD"].map((form) =>
          normalize(locate(text), form)
        ),
      ];
      for (const edited of edits) {
        assertEquals(
          spaces(`${edited}`).map((index) => positionOf(edited, index).offset),
          spaces(text),
        );
      }
    },
    1500,
  );
});

it("normalize() widens a replacement only as far as it must", () => {
  assertEquals(placesOf(normalize(locate("\u3131\u314fx"), "NFKC")), "0-2 2-3");
  assertEquals(
    placesOf(normalize(locate("x\u0301\u0323y"), "NFD")),
    "0-1 1-3 1-3 3-4",
  );
  assertEquals(placesOf(normalize(locate("e\u0301\u0301"))), "0-2 2-3");
  const marks = normalize(
    locate(`a${"\u0301".repeat(200)}\u0323${"x".repeat(300)}`),
    "NFD",
  );
  assertEquals(positionOf(marks, marks.length - 1).offset, 501);
});

it("unquote() points each rune at its own escapes", () => {
  assertEquals(
    placesOf(lib.unquote(locate(String.raw`"\xc3\xa9\x41\U0001F44Db"`))),
    "1-9 9-13 13-23 13-23 23-24",
  );
  assertEquals(placesOf(lib.unquote(locate("`a\r\nb`"))), "1-2 3-4 4-5");
  assertEquals(positionOf(lib.unquote(locate('""'))).offset, 1);
});

it("indent() inserts its margins and a final break, and copies the rest", () => {
  assertEquals(
    placesOf(lib.indent(locate(" a\n  b "), { prefix: "#" })),
    "1-1 1-2 2-3 5-5 5-5 5-6 6-6",
  );
});

it("a caller's function runs once, however much is asked later", () => {
  let calls = 0;
  const text = locate("a b");
  const edits = [
    lib.mapRunes((rune) => (calls++, rune === 0x61 ? -1 : rune), text),
    new lib.Replacer([["a", () => `<${calls++}>`]]).replace(text),
    lib.replaceMatches(text, /a/, () => `<${calls++}>`),
    lib.transform(text, () => `${calls++}`),
  ];
  assertEquals(
    [edits.map((each) => spanOf(lib.clone(each)).end.offset), calls],
    [[3, 3, 3, 3], 6],
  );
});

it("100,000 edits or slices in a row overflow no stack", () => {
  let text = locate("x aß");
  for (let round = 0; round < 50_000; round++) {
    text = lib.replaceAll(lib.replaceAll(text, "a", "bb"), "bb", "a");
  }
  assertEquals(placesOf(text), "0-1 1-2 2-3 3-4");
  let rest = lib.toUpper(locate(`ß${"a".repeat(100_000)}`));
  while (rest.length > 1) rest = slice(rest, 1);
  assertEquals(placesOf(rest), "100000-100001");
});

it("texts located line by line are ordered by line, though they share offsets", () => {
  const text = lib.concat([
    locate("long", { line: 2 }),
    locate("b", { line: 3 }),
  ]);
  const { start, end } = spanOf(text);
  assertEquals([
    start.line,
    end.line,
    end.column,
    indexAt(text, positionOf(text, 4)),
  ], [2, 3, 2, 4]);
});

it("indexAt() finds no place that the source does not have", () => {
  const text = locate("ab\ncd", { source: "f" });
  assertEquals([
    indexAt(text, { line: 1, column: 9 }),
    indexAt(text, { source: "g", offset: 0 }),
    indexAt("plain", { offset: 0 }),
    indexAt(text, { offset: 4 }),
  ], [-1, -1, -1, 4]);
});

it("the functions for places refuse bad arguments", () => {
  const text = locate("a");
  assertThrows(() => indexAt(text, {}), TypeError, '"place"');
  assertThrows(() => indexAt(text, 1), TypeError, '"place"');
  assertThrows(() => indexAt(text, { line: 1 }), TypeError, '"column"');
  assertThrows(() => indexAt(text, { offset: -1 }), RangeError, '"offset"');
  assertThrows(() => normalize(text, "nfc"), RangeError, '"form"');
  assert(spanOf(lib.attach("a", 1)) === undefined);
});
