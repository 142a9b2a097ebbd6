// The comparison that `realign` and the edits share.

import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { findAnchors, pairIfAlike } from "../../internal/diff/anchors.ts";
import {
  visitDifferences,
  visitDifferencesIn,
} from "../../internal/diff/differences.ts";
import { visitLineDifferences } from "../../internal/diff/line_differences.ts";
import { pairTokens } from "../../internal/diff/token_pairs.ts";
import { tokenize } from "../../internal/diff/tokens.ts";
import { Vocabulary } from "../../internal/diff/vocabulary.ts";
import { textsOf } from "../support/alignment.js";
import { anyText, forAll, textOf } from "../support/properties.js";

/** Each drawing has ⟦old→new⟧ for a difference. */
function check(visit, drawings) {
  assertEquals(
    drawings.map((drawing) => draw(visit, ...textsOf(drawing))),
    drawings,
  );
}

function draw(visit, old, changed) {
  let [drawing, done] = ["", 0];
  visit(old, changed, (start, end, newStart, newEnd) => {
    drawing += `${old.slice(done, start)}⟦${old.slice(start, done = end)}→${
      changed.slice(newStart, newEnd)
    }⟧`;
  });
  return drawing + old.slice(done);
}

const idsOf = (text) => Int32Array.from(text, (char) => char.charCodeAt(0));
const words = (lead, count) =>
  Array.from({ length: count }, (_, at) => `${lead}${at}${lead}`).join(" ");

function longestShared(a, b) {
  let row = Array(b.length + 1).fill(0);
  for (const x of a) {
    const above = row;
    row = [0];
    b.forEach((y, j) =>
      row.push(x === y ? above[j] + 1 : Math.max(above[j + 1], row[j]))
    );
  }
  return row.at(-1);
}

function assertInOrder(pairs, a, b) {
  for (let at = 0; at < pairs.length; at += 2) {
    assert(a[pairs[at]] !== undefined && a[pairs[at]] === b[pairs[at + 1]]);
    assert(
      at === 0 || pairs[at] > pairs[at - 2] && pairs[at + 1] > pairs[at - 1],
    );
  }
}

it("differences make the new text of the old, and cut no rune", () => {
  const lines = textOf(["a\n", "b\n", "c d\n", "\n", "e"], 30);
  return forAll(
    [fc.oneof(fc.tuple(anyText, anyText), fc.tuple(lines, lines))],
    (texts) => {
      for (const visit of [visitDifferences, visitLineDifferences]) {
        const drawing = draw(visit, ...texts);
        assertEquals(textsOf(drawing), texts);
        assert(!drawing.includes("⟦→⟧"));
        assert(
          drawing.isWellFormed() || !texts.every((text) => text.isWellFormed()),
        );
      }
    },
    200,
  );
});

it("differences are the same if the shared start and end are cut into tokens too", () => {
  const whole = (old, changed, visit) =>
    visitDifferencesIn(old, changed, {
      aStart: 0,
      aEnd: old.length,
      bStart: 0,
      bEnd: changed.length,
    }, visit);
  const part = textOf([..."aaAb,,  \n一𐀀👍", "\ud83d", "\udc4d"], 6);
  return forAll([part, part, part, part], (head, old, changed, tail) => {
    // After a run of whitespace that changed its length, the shared end wins over an earlier copy of it.
    const texts = [old, changed].map((middle) =>
      (head + middle + tail).replace(/\s+/g, (run) => run[0])
    );
    assertEquals(draw(visitDifferences, ...texts), draw(whole, ...texts));
  }, 1000);
});

it("differences keep the shared end, and all the whitespace before it", () =>
  check(visitDifferences, [
    "x ⟦→a⟧ a a b",
    "⟦x→y⟧ a ⟦→b ⟧  c",
  ]));

it("differences are between tokens, without what they share at their ends", () =>
  check(visitDifferences, [
    "a colo⟦u→⟧r b",
    "⟦ab→AB⟧ ⟦Straße→STRASSE⟧ ⟦𐐀𐐀a→𐐨𐐨a⟧",
    "a⟦→a⟧",
    "⟦👍→👎⟧ x ⟦𐀁→𐔁⟧",
    "⟦\ud83d→👍⟧ x ⟦👍→\ud83d⟧ y ⟦\udc4d→👍⟧ z ⟦👍→\udc4d⟧",
    "⟦a→x⟧_⟦b→y⟧",
    "⟦一→三⟧二⟦一→四⟧",
    "⟦ก→ค⟧ข⟦ก→ง⟧",
    "⟦가나가→다나라⟧",
    "⟦a𐀀b→c𐀀d⟧",
    "⟦a→c⟧𠮷⟦b→d⟧",
  ]));

it("differences keep the token with the same case and neighbours, or else the first", () =>
  check(visitDifferences, [
    ",⟦→a ⟧aa\n",
    "⟦b→a⟧\n,⟦→,⟧",
    "⟦a\n→,⟧⟦a→A⟧",
    "⟦b\n→⟧a⟦→\nA⟧",
    "⟦a →⟧ a\n",
    ",⟦,→⟧",
    "⟦→b\n⟧a⟦ b→⟧\n",
    "⟦→A;⟧a⟦;→\n⟧",
    "⟦x→⟧,⟦→b\n⟧",
    ",,⟦,→⟧,",
    " a ⟦a →⟧",
    "a a ⟦→a ⟧",
    "⟦→a ⟧a-",
    "b;⟦→y⟧b\n",

    "⟦Tea →⟧tea⟦ TEA→⟧",
    "⟦→c ⟧⟦a→A⟧ ⟦b→B⟧⟦ c→⟧",
    "⟦x a; →⟧a,⟦ y→⟧",
    "⟦x ;a →⟧,a⟦ y→⟧",
    "⟦x;a;y\t→⟧a⟦\tz→⟧",
    "⟦a;x →⟧a⟦ y→⟧",
    "⟦x →⟧a⟦ y;a→⟧",
    "⟦x →⟧a⟦ a y→⟧",
    "⟦→x ⟧a⟦→ a y⟧",
    "⟦→, , , , ⟧a⟦ , , , , x→⟧",
    "⟦x→y⟧ a ⟦a z→b w⟧",
    "⟦x→y⟧,⟦x→y⟧",
  ]));

it("differences know nothing of links or markup", () =>
  check(visitDifferences, [
    "⟦/→⟧a⟦/ *a*→⟧",
    "⟦https://x.org/→⟧Tea⟦ tea→⟧",
  ]));

it("differences in a long text are found between anchors, and are wide where there are none", () =>
  check(visitDifferences, [
    `⟦x→y⟧ ${words("a", 40)} ⟦x→y⟧ ${words("b", 40)} ⟦x→y⟧`,
    `⟦${words("a", 700)}→${words("b", 700)}⟧ c ⟦x→y⟧`,
    `⟦${words("a", 900)} c x→${words("b", 900)} c y⟧`,
    `⟦${words("a", 900)}→${words("b", 900)}⟧ c d ⟦x→y⟧`,
    `⟦!→?⟧ ${"; , ".repeat(450)}⟦!→?⟧`,
    "⟦a→A⟧ ".repeat(900),
  ]));

it("line differences leave whole the lines that are in both", () =>
  check(visitLineDifferences, [
    "⟦b\n→⟧b",
    "⟦→a\n⟧a",
    "a\n⟦a\n→⟧",
    "⟦→A\n⟧a\n⟦a\na →⟧",

    "a b\n⟦→a\n⟧b a\n",
    "⟦a b\n→⟧a\n⟦→b\n⟧",
    "x\n⟦→x\n⟧",
    "⟦→y\nx\n⟧x\n",
    "⟦a→b⟧\nx\n⟦x→y⟧\nx\nx\n⟦c→d⟧\n",
    "⟦a→b\ny⟧\nx\nx\nx\n⟦c\ne→f⟧",
  ]));

it("line differences in a long text are found between anchors", () => {
  const lines = (lead) => words(lead, 150).replaceAll(" ", "\n");
  // By words alone, the first x would be kept.
  const part = (old, changed) => `⟦${lines(old)}\nx\ty→${lines(changed)}⟧\nx\n`;
  check(visitLineDifferences, [
    `${part("a", "b")}c\nd\n${part("e", "f")}g\nh\n⟦i→j⟧`,
    `${part("a", "b")}c\nd\n⟦x\ty\n→⟧x\ne\n⟦i→j⟧`,
  ]);
});

it("pairIfAlike() pairs all that two sequences share, or gives up", async () => {
  const some = textOf([..."abc"], 12).map(idsOf);
  await forAll([some, some], (a, b) => {
    const pairs = pairIfAlike(a, b);
    if (a.length + b.length === 0) return;
    assertInOrder(pairs, a, b);
    assertEquals(pairs.length / 2, longestShared(a, b));
  });
  assertEquals(pairIfAlike(idsOf("a".repeat(25)), idsOf("b".repeat(25))), []);
  assertEquals(
    pairIfAlike(idsOf("a".repeat(40)), idsOf("b".repeat(40))),
    undefined,
  );
});

it("findAnchors() gives pairs in order", () => {
  const some = textOf([..."abcdefgh"], 40).map(idsOf);
  return forAll([some, some], (a, b) => assertInOrder(findAnchors(a, b), a, b));
});

it("findAnchors() takes the surest way that gives any", () => {
  /** The old sequence, with a dot for what has no partner. */
  const anchored = (old, changed) => {
    const [a, b] = [idsOf(old), idsOf(changed)];
    const pairs = findAnchors(a, b);
    assertInOrder(pairs, a, b);
    const paired = new Set(pairs.filter((_, at) => at % 2 === 0));
    return [...old].map((char, at) => paired.has(at) ? char : ".").join("");
  };
  const [x, y] = ["x".repeat(60), "y".repeat(60)];
  const dots = ".".repeat(60);
  for (
    const [old, changed, want] of [
      // Words that are once in each, with a neighbour in common, and in the longest order
      ["1ab2c3dd", "4ab5c6dd", ".ab....."],
      ["1ab2cde3", "4cde5ab6", "....cde."],
      ["1abc2de3fg", "4de5abc6fg", ".abc....fg"],
      ["1ab2ab3cd", "4ab5cd", ".......cd"],
      // Phrases of 4, and of 32
      ["1ab2cd3ab", "4ab5cd6", "....cd..."],
      ["1ab2cd", "ab3cd4ab", "....cd"],
      ["1aabb2", "3aabb4", ".a...."],
      [
        `1${"a".repeat(16)}${"b".repeat(16)}2aaaabbbb`,
        `3${"a".repeat(16)}${"b".repeat(16)}4aaaabbbb`,
        `.a${".".repeat(40)}`,
      ],
      // Few differences
      ["1aa2", "3aa4", ".aa."],
      // Rare words, as often in both
      [`${x}ab1ab${x}`, `${y}ab2ab${y}`, `${dots}ab.ab${dots}`],
      // The ends
      [`aa${x}a`, `aa${y}`, `aa${dots}.`],
      [
        "a".repeat(100),
        `${"a".repeat(20)}${y.repeat(7)}${"a".repeat(100)}`,
        "a".repeat(100),
      ],
      [
        `${"a".repeat(20)}${x.repeat(7)}${"a".repeat(100)}`,
        "a".repeat(100),
        `${"a".repeat(20)}${dots.repeat(7)}${".".repeat(20)}${"a".repeat(80)}`,
      ],
      [`aa${x}abb`, `aa${y}bbb`, `aa${dots}.bb`],
      [
        `${x}${"ab1".repeat(20)}${x}`,
        `${y}${"ab2".repeat(20)}${y}`,
        dots.repeat(3),
      ],
    ]
  ) assertEquals(anchored(old, changed), want, old);
});

/** For each of many items that all differ: whether it is only in the old text, only in the new, or in both. */
const fates = fc.array(fc.constantFrom("old", "new", "both"), {
  minLength: 300,
  maxLength: 300,
});

function sidesOf(fates, itemAt) {
  return ["new", "old"].map((other) =>
    fates.flatMap((fate, at) => fate === other ? [] : itemAt(at))
  );
}

/** The spellings of the old tokens that get partners. In capitals, a word is minor. */
function pairedIn(old, changed) {
  const vocabulary = new Vocabulary(0);
  const [a, b] = [old, changed].map((text) => tokenize(text, vocabulary));
  for (const { text, starts, isMinor } of [a, b]) {
    starts.forEach((start, at) => isMinor[at] = +/[A-Z]/.test(text[start]));
  }
  const pairs = [];
  pairTokens(a, b, (i, j) => pairs.push(i, j));
  assertInOrder(pairs, a.ids, b.ids);
  return pairs.filter((_, at) => at % 2 === 0).map((i) =>
    old.slice(a.starts[i], a.ends[i])
  );
}

it("pairTokens() pairs all that two long texts share, at their ends and between anchors too", () =>
  forAll([fates], (fates) => {
    const [old, changed] = sidesOf(
      ["both", "both", ...fates, "both", "both"],
      (at) => `w${at}`,
    );
    assertEquals(
      pairedIn(old.join(" "), changed.join(" ")),
      old.filter((word) => changed.includes(word)),
    );
  }, 20));

it("pairTokens() takes anchors from words, then from minor words, then from punctuation", () => {
  const [marks, minor] = [
    [..."!#$%&()*+,-./:;<=>?@[]^{|}~"].join(" "),
    words("M", 60),
  ];
  const around = (lead, ...parts) => [words(lead, 60), ...parts].join(" ");
  assertEquals(
    pairedIn(
      around("x", "a b", minor, marks),
      around("y", marks, minor, "a b"),
    ),
    ["a", "b"],
  );
  assertEquals(
    pairedIn(
      `${words("X", 60)} A B ${marks}`,
      `${marks} A B ${words("Y", 60)}`,
    ),
    ["A", "B"],
  );
  // These are too long to compare in full.
  const [many, others] = [words("X", 900), words("y", 900)];
  assertEquals(pairedIn(`${many} A B`, `A B ${others}`), ["A", "B"]);
  assertEquals(pairedIn(`A B ${others}`, `${many} A B`), ["A", "B"]);
});

it("line differences touch no line that is in both texts, however many others changed", () =>
  forAll([fates], (fates) => {
    // All lines have the same two words, so only whole lines tell them apart.
    const lineAt = (at) => `${[...at.toString(2)].join(" ")}\n`;
    const [old, changed] = sidesOf(fates, lineAt);
    const left = draw(visitLineDifferences, old.join(""), changed.join(""))
      .replace(/⟦([^→]*)→[^⟧]*⟧/g, (_, gone) => gone.replace(/./g, "?"));
    const shared = old.filter((line) => changed.includes(line));
    const lines = new Set(left.split(/(?<=\n)/));
    assertEquals(shared.filter((line) => !lines.has(line)), []);
  }, 10));

it("pairTokens() prefers a word to minor words, and a minor word to punctuation", () => {
  assertEquals(pairedIn("b c a", "a B C"), ["a"]);
  assertEquals(pairedIn("B C a", "a B C"), ["a"]);
  assertEquals(pairedIn(", ; A", "A , ;"), ["A"]);
});

it("long texts that repeat their words and lines are paired in order", () =>
  forAll([fates, fc.integer({ min: 2, max: 9 })], (fates, step) => {
    const [old, changed] = sidesOf(
      fates,
      (at) => at % step < step / 2 ? `w${at}\n` : `r${at % 3}\n`,
    ).map((lines) => lines.join(""));
    assert(pairedIn(old, changed).length > 0);
    assertEquals(textsOf(draw(visitLineDifferences, old, changed)), [
      old,
      changed,
    ]);
  }, 20));
