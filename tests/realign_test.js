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
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { measure, TOOLS } from "./support/accuracy.js";
import { anyText, forAll, textOf } from "./support/properties.js";

/** What of `old` the last `part` of `result` stands for, and where. */
function origin(old, result, part) {
  const at = result.lastIndexOf(part);
  const { start, end } = spanOf(
    slice(realign(locate(old), result), at, at + part.length),
  );
  return `${start.offset}:${old.slice(start.offset, end.offset)}`;
}

function randomWords(count, vocabulary, seed = 1) {
  return Array.from(
    { length: count },
    () => vocabulary((seed = seed * 48271 % 0x7fffffff) >> 8),
  );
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

for (const [name, tool] of Object.entries(TOOLS)) {
  it(`realign() puts 99.5% of words at their exact place, through ${name}`, async () => {
    const { words, exact } = await measure(tool);
    assert(words > 10_000 && exact / words >= 0.995, `${exact} of ${words}`);
  });
}

it("realign() finds its way in long texts that repeat themselves", () => {
  const sentence = randomWords(300, (n) => `w${n % 200}`);
  for (
    const [words, step] of [
      [randomWords(200_000, (n) => "ab"[n % 2]), 1000],
      [Array(300).fill(sentence).flat(), 10],
      [Array(20_000).fill(["let", "x"]).flat(), 9001],
    ]
  ) {
    const old = words.join(" ");
    const result = words.map((word, index) =>
      index % step === 3 ? "#".repeat(word.length) : word
    ).join(" ");
    const aligned = realign(locate(old), result);
    let wrong = 0;
    for (let index = 0; index < old.length; index += 97) {
      wrong += result[index] !== "#" &&
        positionOf(aligned, index).offset !== index;
    }
    assert(wrong <= old.length / 97 / 200, `${wrong} with a step of ${step}`);
  }
});

it("realign() gives a wide place, and no wrong one, where a text is too hard", () => {
  const words = Array(300).fill(randomWords(300, (n) => `w${n % 200}`)).flat();
  const result = words.map((word, index) =>
    index % 7 === 3 ? "#".repeat(word.length) : word
  ).join(" ");
  const aligned = realign(locate(words.join(" ")), result);
  for (let index = 0; index < result.length; index += 97) {
    const { start, end } = spanOf(slice(aligned, index, index + 1));
    assert(start.offset <= index && index < end.offset, `${index}`);
  }
});

it("realign() lets two long, unrelated texts stand as one replacement", () => {
  const [old, result] = ["a", "b"].map((lead) =>
    randomWords(50_000, (n) => `${lead}${n}${lead}`).join(" ")
  );
  assertEquals(
    spanOf(slice(realign(locate(old), result), 5000, 5001)).end.offset,
    old.length,
  );
});
