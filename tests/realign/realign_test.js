import {
  attach,
  locate,
  positionOf,
  read,
  realign,
  replaceAll,
  slice,
  spanOf,
} from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { anyText, forAll, textOf } from "../support/properties.js";

/** What of `old` the last `part` of `result` stands for, and where. */
function origin(old, result, part) {
  const at = result.lastIndexOf(part);
  const { start, end } = spanOf(
    slice(realign(locate(old), result), at, at + part.length),
  );
  return `${start.offset}:${old.slice(start.offset, end.offset)}`;
}

it("realign() keeps the kind and the data of its text", () => {
  assertEquals(realign("a", locate("b")), "b");
  assertEquals(read(realign(attach("a", 1), "b")), 1);
  assertEquals(
    positionOf(realign(replaceAll(locate("> a\n> *b*"), "> ", ""), "a b"), 2)
      .offset,
    7,
  );
});

it("realign() copies tokens, and the rest stands for what lay there", () => {
  for (
    const [old, result, part, want] of [
      ["# Straße x", "STRASSE x", "R", "2:Straße"],
      ["a colour b", "a color b", "col", "2:col"],
      ["a one b", "a 22 b", "22", "2:one"],
      ["at 7.\nx", "at 8.\nNew.\nx", "8", "3:7"],
      ["a b", "a new b", "new", "2:"],
      ["_snake_case_", "snake case", "case", "7:case"],
      ["**東京**です", "東京です", "で", "6:で"],
      ["x 👍 y", "x 👎 y", "👎", "2:👍"],
      ["[Tea](https://x.org/tea)", "Tea", "Tea", "1:Tea"],
      ['<a href="/tea">tea</a>', "tea", "tea", "15:tea"],
      ["<code>code</code>", "code", "code", "6:code"],
      ["x f.a f(a) y", "x (a) y", "a", "8:a"],
    ]
  ) assertEquals(origin(old, result, part), want, old);
});

it("realign() gives places in order, and copies all that a tool only spaced out", () =>
  forAll(
    [anyText, anyText, textOf([..."ab, \n"], 200)],
    (old, result, words) => {
      const aligned = realign(locate(old), result);
      const offsets = Array.from(
        { length: result.length + 1 },
        (_, index) => positionOf(aligned, index).offset,
      );
      assertEquals([`${aligned}`, offsets], [
        result,
        offsets.toSorted((a, b) => a - b),
      ]);
      const spaced = realign(locate(words), words.replace(/\s+|(?=,)/g, "\t"));
      const visible = (text) =>
        Array.from(`${text}`.matchAll(/\S/g), ({ index }) => index);
      assertEquals(
        visible(spaced).map((index) => positionOf(spaced, index).offset),
        visible(words),
      );
    },
  ));

it("realign() reads a long text exactly, whose words all meet", () => {
  // It has more choices than a reading keeps, and takes more steps than are spare.
  const count = 34_000;
  const aligned = realign(locate("a,".repeat(count)), "a".repeat(count));
  assertEquals(positionOf(aligned, count - 1).offset, 2 * count - 2);
});
