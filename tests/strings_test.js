import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { anyText, forAll, LONE, textOf } from "./support/properties.js";

const parts = ["a", "b", "$&", "👍", "👎", ...LONE];
const haystack = textOf(parts, 12);
const needle = textOf(parts, 2);

/** The indices at which the runes of `search` stand among the runes of `text`. */
function naiveMatches(text, search) {
  const runes = [...text];
  const wanted = [...search];
  return [...runes.keys(), runes.length]
    .filter((start) =>
      wanted.every((rune, index) => runes[start + index] === rune)
    )
    .map((start) => runes.slice(0, start).join("").length);
}

function naiveSplit(text, separator) {
  if (separator === "") return [...text];
  const pieces = [];
  let start = 0;
  for (const at of naiveMatches(text, separator)) {
    if (at < start) continue;
    pieces.push(text.slice(start, at));
    start = at + separator.length;
  }
  return [...pieces, text.slice(start)];
}

it("searches agree with a search over runes", () =>
  forAll([haystack, needle], (text, search) => {
    const matches = naiveMatches(text, search);
    assertEquals([lib.index(text, search), lib.lastIndex(text, search)], [
      matches[0] ?? -1,
      matches.at(-1) ?? -1,
    ]);
    assertEquals(lib.hasPrefix(text, search), matches.includes(0));
    assertEquals(
      lib.hasSuffix(text, search),
      matches.length > 0 && matches.at(-1) === text.length - search.length,
    );
    const any = [...search].flatMap((char) => naiveMatches(text, char)).sort((
      a,
      b,
    ) => a - b);
    for (const chars of [search, search + "x".repeat(70)]) {
      assertEquals([lib.indexAny(text, chars), lib.lastIndexAny(text, chars)], [
        any[0] ?? -1,
        any.at(-1) ?? -1,
      ]);
    }
  }, 1000));

it("split() and replaceAll() agree with their twins over runes", () =>
  forAll([haystack, needle, needle], (text, search, insert) => {
    const pieces = naiveSplit(text, search);
    assertEquals(lib.split(text, search), pieces);
    assertEquals([...lib.splitSeq(text, search)], pieces);
    const gaps = search === "" ? ["", ...pieces, ""] : pieces;
    assertEquals(lib.replaceAll(text, search, insert), gaps.join(insert));
    assertEquals(lib.count(text, search), gaps.length - 1);
  }, 1000));

it("trimSpace() and fields() agree with the White_Space property", () =>
  forAll(
    [textOf([..."ab é\t\n\u0085\u00a0\u2003\u3000\ufeff\u200b"], 8)],
    (text) => {
      assertEquals(
        lib.trimSpace(text),
        text.replace(/^\p{White_Space}+|\p{White_Space}+$/gu, ""),
      );
      assertEquals(lib.fields(text), text.match(/\P{White_Space}+/gu) ?? []);
    },
    1000,
  ));

it("compare() orders by code point", () =>
  forAll([
    textOf(["a", "～", "👍", ...LONE], 3),
    textOf(["a", "～", "👍", ...LONE], 3),
  ], (a, b) => {
    const [x, y] = [a, b].map((text) =>
      Array.from(
        text,
        (char) => char.codePointAt(0).toString(16).padStart(6, "0"),
      ).join("")
    );
    assertEquals(lib.compare(a, b), x < y ? -1 : x > y ? 1 : 0);
  }, 1000));

it("equalFold() agrees with the engine's case folding", () => {
  const char = fc.constantFrom(..."aAkKKsSſ@`[{σςΣßẞiIİı𐐀𐐨");
  return forAll([char, char], (a, b) => {
    assertEquals(
      lib.equalFold(a, b),
      new RegExp(`^\\u{${a.codePointAt(0).toString(16)}}$`, "iu").test(b),
    );
  }, 1500);
});

it("splitLines() agrees with a regular expression", () =>
  forAll([anyText], (text) => {
    const lines = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
    assertEquals(lib.splitLines(text, { keepEnds: true }), lines);
    assertEquals(
      lib.splitLines(text),
      lines.map((line) => line.replace(/[\r\n]/g, "")),
    );
    const goLines = (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) =>
      line.replace(/\r?\n$|\r$/, "")
    );
    assertEquals(lib.splitLines(text, { newline: "lf" }), goLines);
  }));

it("lazy splitting checks its arguments at once", () => {
  assertThrows(() => lib.splitSeq("a", 1), TypeError, '"separator"');
  assertThrows(() => lib.splitN("a", ",", 1.5), RangeError, '"n"');
});

it("case mapping is full, and takes a locale", () => {
  assertEquals([
    lib.toLower("I", { locale: "tr" }),
    lib.toTitle("i", { locale: "tr" }),
  ], ["ı", "İ"]);
  assertEquals(["ß", "ǆ", "ᾳ", "ᾲ", "ŉ", "ა"].map(lib.toTitle), [
    "Ss",
    "ǅ",
    "ᾼ",
    "Ὰ\u0345",
    "ʼN",
    "ა",
  ]);
  assertThrows(
    () => lib.toUpper("a", { locale: "no such" }),
    RangeError,
    '"locale"',
  );
});

it("rune searches never find half of a pair, or a number that is no rune", () => {
  assertEquals([
    lib.indexRune("👍", 0xd83d),
    lib.lastIndexRune("a", -1),
    lib.containsRune("a", 0x110000),
  ], [-1, -1, false]);
  assertEquals([
    lib.indexFunc("a1", lib.isDigit),
    lib.lastIndexFunc("𝟘a", lib.isDigit),
  ], [1, 0]);
});

it("mapRunes() keeps data, drops negative runes, and refuses others out of range", () => {
  const mapped = lib.mapRunes(
    (rune) => rune === 0x61 ? -1 : rune + 1,
    lib.attach("a👍", 1),
  );
  assertEquals([`${mapped}`, lib.read(mapped)], ["👎", 1]);
  assertThrows(
    () => lib.mapRunes(() => 0x110000, "a"),
    RangeError,
    '"mapping()"',
  );
});

it("join() takes any iterable of texts, and names an item that is none", () => {
  assertEquals(lib.join(new Set([lib.attach("a", 1), "b"]), "-"), "a-b");
  assertThrows(() => lib.join(["a", null], ""), TypeError, '"texts[1]"');
  assertThrows(() => lib.join("ab", ""), TypeError, '"texts"');
});
