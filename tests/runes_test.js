import {
  byteLength,
  countPrefix,
  displayWidth,
  graphemeCount,
  graphemes,
  isDigit,
  isLetter,
  isLower,
  isPunct,
  isSpace,
  isSymbol,
  isUpper,
  reverse,
  runeCount,
  Runes,
  sliceBytes,
  sliceGraphemes,
  sliceRunes,
  truncate,
} from "@runic/magicstring/runes";
import { mapRunes } from "@runic/magicstring/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { countBytes } from "../internal/unicode/utf8.ts";
import {
  anyText,
  forAll,
  shortOrLongText,
  textOf,
} from "./support/properties.js";
import { bytesOf } from "./support/streams.js";

const segmenter = new Intl.Segmenter("en");
const naiveGraphemes = (text) =>
  Array.from(segmenter.segment(text), ({ segment }) => segment);
const index = fc.option(fc.integer({ min: -40, max: 40 }), { nil: undefined });

it("counting agrees with spread, TextEncoder and Intl.Segmenter", () =>
  forAll([shortOrLongText], (text) => {
    assertEquals(runeCount(text), [...text].length);
    assertEquals([byteLength(text), countBytes(text)], [
      bytesOf(text).length,
      bytesOf(text).length,
    ]);
    assertEquals([...graphemes(text)], naiveGraphemes(text));
    assertEquals(graphemeCount(text), naiveGraphemes(text).length);
    assertEquals(reverse(text), naiveGraphemes(text).reverse().join(""));
  }));

it("slicing agrees with slicing arrays", () =>
  forAll([shortOrLongText, index, index], (text, start, end) => {
    assertEquals(
      sliceRunes(text, start, end),
      [...text].slice(start, end).join(""),
    );
    assertEquals(
      sliceGraphemes(text, start, end),
      naiveGraphemes(text).slice(start, end).join(""),
    );
    const owners = [...text].flatMap((char, at) =>
      Array.from(bytesOf(char), () => at)
    ).slice(start, end);
    const whole = [...text].filter((char, at) =>
      owners.filter((owner) => owner === at).length === bytesOf(char).length
    );
    assertEquals(sliceBytes(text, start, end), whole.join(""));
  }));

it("truncate() keeps whole graphemes, as many as fit the limit", () => {
  const measures = {
    grapheme: graphemeCount,
    rune: runeCount,
    byte: byteLength,
    utf16: (text) => text.length,
    width: displayWidth,
  };
  const units = fc.constantFrom(...Object.keys(measures));
  return forAll([
    shortOrLongText,
    fc.nat(30),
    units,
    fc.constantFrom("…", "", "...", "👍"),
  ], (text, max, unit, ellipsis) => {
    const measure = measures[unit];
    const result = truncate(text, max, { unit, ellipsis });
    assert(measure(result) <= max);
    if (measure(text) <= max) return assertEquals(result, text);
    const mark = measure(ellipsis) <= max ? ellipsis : "";
    let kept = "";
    for (const grapheme of naiveGraphemes(text)) {
      if (measure(kept + grapheme) + measure(mark) > max) break;
      kept += grapheme;
    }
    assertEquals(result, kept + mark);
  });
});

it("truncate() names a bad limit or unit", () => {
  for (const max of [-1, 1.5, NaN]) {
    assertThrows(() => truncate("a", max), RangeError, '"max"');
  }
  assertThrows(() => truncate("a", 1, { unit: "word" }), RangeError, '"word"');
  assertEquals(truncate("abc", Infinity), "abc");
});

it("displayWidth() counts terminal columns", () => {
  const widths = {
    "": 0,
    "ｱＡ": 3,
    "\t\x07": 0,
    "❤\ufe0f": 2,
    "🇳🇴": 2,
    "👩‍👩‍👧": 2,
    "1\ufe0f\u20e3": 2,
    "\u1112\u1161\u11ab": 2,
    "a\u200bb": 2,
  };
  for (const [text, width] of Object.entries(widths)) {
    assertEquals(displayWidth(text), width, text);
  }
});

it("displayWidth() of ASCII equals that of its graphemes", () =>
  forAll(
    [textOf([..."a ~\x7f\t"])],
    (text) => assertEquals(displayWidth(text), displayWidth(`é${text}`) - 1),
  ));

it("the predicates agree with the platform's categories", () => {
  const patterns = [
    [isSpace, /\p{White_Space}/u],
    [isLetter, /\p{L}/u],
    [isDigit, /\p{Nd}/u],
    [isUpper, /\p{Lu}/u],
    [isLower, /\p{Ll}/u],
    [isPunct, /\p{P}/u],
    [isSymbol, /\p{S}/u],
  ];
  for (const [test, pattern] of patterns) {
    for (let rune = 0; rune < 0x20000; rune += rune < 0x3100 ? 1 : 7) {
      assert(
        test(rune) === pattern.test(String.fromCodePoint(rune)),
        `${test.name} ${rune}`,
      );
    }
    assertEquals([test(-1), test(0x110000), test(65.5)], [false, false, false]);
    assertThrows(() => test("a"), TypeError, '"rune"');
  }
});

it("countPrefix() counts runes", () => {
  assertEquals([
    countPrefix("𝒜𝒜1", isLetter),
    Runes.from("𝒜𝒜1").countPrefix(isLetter),
    Runes.from("a").countPrefix(isLetter),
  ], [2, 2, 1]);
});

it("Runes agrees with an array of code points", () =>
  forAll([anyText, fc.integer({ min: -25, max: 25 })], (text, at) => {
    const points = Array.from(text, (char) => char.codePointAt(0));
    const runes = Runes.from(text);
    assertEquals([[...runes], runes.length, runes.at(at), `${runes}`], [
      points,
      points.length,
      points.at(at),
      text,
    ]);
    assertEquals([runes.bytes(), runes.byteLength], [
      bytesOf(text),
      bytesOf(text).length,
    ]);
    assertEquals([...runes.reverse()], points.toReversed());
    assertEquals([...runes.append([0x61])], [...points, 0x61]);
    assert(runes.clone().equals(points) && !runes.equals(`${text}a`));
  }));

it("Runes follows Go's ranges, where -1 is through the last item", () => {
  const runes = Runes.from("a世c");
  assertEquals(
    [
      runes.slice(1, -1),
      runes.slice(0, -2),
      runes.slice(2, 1),
      runes.slice(-9, 9),
    ].map(String),
    ["世c", "a世", "", "a世c"],
  );
  assertEquals(`${runes.byteSlice(2, -1)}`, "\ufffd\ufffdc");
  assertEquals(`${Runes.from("").splice(0, 0, "x")}`, "x");
});

it("Runes handles a text beyond the engine's limit on arguments", () => {
  const text = "a👍".repeat(200_000);
  assert(Runes.from(text).toString() === text);
});

it("Runes refuses what is no code point", () => {
  assertThrows(() => Runes.from([0x110000]), RangeError, '"rune"');
  assertThrows(() => Runes.from("a").append(1), TypeError, '"other"');
  assertThrows(() => Runes.from("a").splice(0, 1, 1), TypeError, '"insert"');
  assertThrows(() => Runes.from(undefined), TypeError, '"source"');
  assertThrows(() => new Runes("a"), TypeError, "Runes.from");
});

it("half a pair at the end of a slice stays a half, however hot the code is", () => {
  const text = `${[..."世 is long enough to be sliced 𐐀"].join("")} more`.slice(
    1,
    -6,
  );
  for (let round = 0; round < 50_000; round++) {
    assert(
      sliceRunes(text, -1) === "\ud801" &&
        mapRunes((rune) => rune === 0xd801 ? 0x21 : rune, text).endsWith("!"),
    );
  }
});
