import {
  attach,
  findQuote,
  locate,
  read,
  realign,
  spansOf,
} from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { formOf } from "../../internal/quote/forms.ts";
import { cutWords, idsOf } from "../../internal/quote/words.ts";
import { forAll, textOf } from "../support/properties.js";

/** Each case has a text with `⟦…⟧` around the match, if any, the quotation, its score, and options. */
function check(cases, isUnique = true) {
  for (const [marked, quote, score = 1, options] of cases) {
    const text = marked.replace(/[⟦⟧]/g, "");
    const found = findQuote(locate(text), quote, options);
    const { start, end } = found ? spansOf(found.text)[0] : {};
    assertEquals(
      found &&
        [
          `${text.slice(0, start.offset)}⟦${found.text}⟧${
            text.slice(end.offset)
          }`,
          found.score,
          found.isUnique,
        ],
      text === marked ? undefined : [marked, score, isUnique],
      `${quote} in ${marked}: ${JSON.stringify(found)}`,
    );
  }
}

it("findQuote() gives a piece of its text, of the same kind", () => {
  assertEquals(findQuote("a b c", locate("b")), {
    text: "b",
    score: 1,
    isUnique: true,
  });
  assertEquals(read(findQuote(attach("a b", 7), "b").text), 7);
  const html = "<p>Le <b>caf&eacute;</b> noir</p>";
  const { text } = findQuote(
    realign(locate(html), "Le café noir"),
    "cafe noir",
  );
  assertEquals(
    spansOf(text).map(({ start, end }) => html.slice(start.offset, end.offset)),
    ["caf&eacute;", " noir"],
  );
});

it("findQuote() ignores case, accents, ligatures, spaces and punctuation", () =>
  check([
    ["x ⟦Don’t\r\n  stop—now⟧ y", "DON'T stop, now"],
    ["⟦Été e\u0301te\u0301 İz ΟΔΟΣ⟧", "ete été iz οδός"],
    ["⟦ﬁne œuvre Straße GROẞ Łódź Ａ１⟧", "fine oeuvre STRASSE gross lodz a1"],
    ["⟦hy\u00adphen⟧\u00ad.", "hyphen"],
    ["⟦a\u200bb c\u200dd e\u2060f g\ufeffh⟧\u200b i", "ab cd ef gh"],
    ["⟦Donʼt мʼята 5ʼs⟧", "don't м’ята 5's"],
    ["⟦ʼtis⟧", "'tis"],
    ["⟦a ❤\ufe0f b⟧", "a b"],
    ["⟦שָׁלוֹם 葛\u{e0100}城⟧", "שלום 葛城"],
    ["⟦한글⟧", "한글".normalize("NFD")],
    ["⟦𝐀𝐛 𠮷田⟧", "ab 𠮷田"],
    // These two have the same hash.
    ["c0", "an"],
    ["now here", "nowhere"],
    ["कम", "काम"],
  ]));

it("findQuote() counts a word that was added, dropped or changed", () =>
  check([
    ["so ⟦it is not safe now⟧ ok", "it is safe now", 0.75],
    ["so ⟦it is safe now⟧ ok", "it is not safe now", 0.8],
    ["so ⟦it is safe now⟧ ok", "it was safe now", 0.75],
    ["so ⟦it surely is safe now⟧ ok", "it is safe now", 0.75],
    ["so ⟦it is safe just now⟧ ok", "it is safe now", 0.75],
    ["so it is safe now", "now safe is it"],
    ["so it is safe now", "it was safe then"],
    ["so ⟦it is safe now⟧", "it was safe then", 0.5, { minScore: 0.5 }],
    ["it is not safe now", "it is safe now", 0, { minScore: 1 }],
    ["a ⟦b c⟧ d", "b x", 0.5, { minScore: 0 }],
    ["a b", "x y", 0, { minScore: 0 }],
    ["", "x"],
    ["⟦d x b b⟧ b", "d b b", 2 / 3, { minScore: 0.5 }],
    ["⟦b a⟧", "b a a", 2 / 3, { minScore: 0.5 }],
    ["c ⟦c b⟧", "c b b", 2 / 3, { minScore: 0.5 }],
    ["⟦c x 5⟧", "c 5", 0.5, { minScore: 0.5 }],
    ["a b x d, ⟦a b c d⟧, a b y d", "a b c d"],
  ]));

it("findQuote() takes a changed word at either end, but not from another sentence", () =>
  check([
    ["so ⟦it rose by 50⟧ or so", "it rose by 15", 0.75],
    ["so ⟦it rose by 50⟧ or so", "they rose by 50", 0.75],
    ["⟦c a⟧", "c b", 0.5, { minScore: 0.5 }],
    [")⟦c⟧", "b c", 0.5, { minScore: 0.5 }],
    ["x. ⟦b d⟧", "a d", 0.5, { minScore: 0.5 }],
    ["⟦it rose by 50⟧", "so it rose by 50 then", 4 / 6, { minScore: 0.6 }],
    ["Yes. ⟦It rose by 50⟧\n\nNext", "so it rose by 50 then", 4 / 6, {
      minScore: 0.6,
    }],
    ["a b ⟦c d e⟧ f g", "x … c d e … y", 0.6, { minScore: 0.6 }],
    ["a ⟦b c d e f⟧ g", "w … x c d e y … z", 3 / 7, { minScore: 0.4 }],
  ]));

it("findQuote() takes a number whole, with its sign and its decimals", () => {
  for (
    const pair of [
      "5 -5",
      "5 +5",
      "5 .5",
      ".5 -.5",
      "3 3.5",
      "5 3.5",
      "35 3.5",
      "35 3,5",
      "1.000 1,000",
      "0,500 0500",
      "$5 -$5",
      "½ ¼",
      "温5 温-5",
      "(5) (-5)",
    ]
  ) {
    const [a, b] = pair.split(" ");
    assertEquals(
      [findQuote(a, b), findQuote(b, a)],
      [undefined, undefined],
      pair,
    );
  }
  check([
    ["at ⟦−5.25⟧.", "-5.25"],
    ["⟦1,000,000.5⟧", "1000000.5"],
    ["⟦10–20 5%-6% a-1 b--2 c.3 4. 5 6.d⟧", "10 20 5 6 a 1 b 2 c 3 4 5 6 d"],
    ["- ⟦5⟧", "5"],
    ["-⟦a.5⟧", "a 5"],
    ["⟦-$5⟧", "-5"],
    ["⟦10²⟧", "10²"],
  ]);
});

it("findQuote() lets an ellipsis stand for any stretch", () => {
  for (const dots of ["…", "...", " . . . ", " [...] ", "⋯⋯", "‥", "・・・"]) {
    check([["x ⟦a b c d e f g h⟧ y", `a b${dots}g h`]]);
  }
  check([
    ["⟦a b c d⟧", "a b … c d"],
    ["⟦a b x c y y d⟧", "a … c … d"],
    ["⟦a b x x c z d e⟧", "a b … c d e", 0.8],
    ["x. ⟦a b⟧. y", "... a b ..."],
    ["x ⟦a b...⟧ y", "a b…"],
    ["c d x a b", "a b … c d"],
    ["a b x x c d", "a b.. c d"],
  ]);
  check([["a b x ⟦a b x c d⟧", "a b … c d"], [
    "⟦a b x c d⟧ x c d",
    "a b … c d",
  ]], false);
  check([["p ⟦a b x a b x c d x c d⟧ s", "a b … c d", 1, {
    prefix: "p",
    suffix: "s",
  }]]);
});

it("findQuote() gives 1 for what only an ellipsis or a symbol tells apart", () =>
  check([
    ["⟦it is not safe⟧", "it is … safe"],
    ["⟦x < $5⟧", "x > €5"],
  ]));

it("findQuote() takes the punctuation at its ends that the quotation has", () =>
  check([
    ["x (⟦“a b.”⟧) y", ' "a b". '],
    ["x “⟦a b⟧.” y", "a b"],
    ['x ⟦a b.⟧ "y"', 'a b."'],
    ["⟦a b⟧-!", "a b!"],
    ["⟦a b⟧...", "a b."],
    ["⟦a b!⟧!", "a b!"],
    ["⟦a b⟧, y", "a b."],
    ["x ⟦« oui ! »⟧ y", '"oui!"'],
    ["x ⟦a b —⟧ y", "a b -"],
    ["x ⟦a b⟧ ) y", "a b -"],
    ["⟦「お茶。」⟧", '"お茶."'],
    ["⟦好！⟧", "好!"],
  ]));

it("findQuote() reads Chinese and Japanese", () =>
  check([
    ["他说：⟦今天的天气非常好⟧，我们去公园。", "今天天气非常好", 6 / 7],
    ["今天的天气非常好", "好常非气天的天今"],
    ["私は⟦毎朝コーヒーを飲みます⟧。", "毎朝コーヒーを飲みました", 10 / 12],
    ["⟦ｶﾞｲﾄﾞ か\u3099⟧", "ガイド が"],
    ["か", "が"],
  ]));

it("findQuote() chooses among equal matches by their context, or says that it cannot", () => {
  check([
    ["p q a b r. s t ⟦a b⟧ u", "a b", 1, { prefix: "S, t " }],
    ["p q a b r. s t ⟦a b⟧ u", "a b", 1, { suffix: "u" }],
    ["p a b u, p ⟦a b⟧ r, s a b r", "a b", 1, { prefix: "p", suffix: "r" }],
    ["x q a b, p q ⟦a b⟧", "a b", 1, { prefix: "p q" }],
    ["o p q a b, n p q ⟦a b⟧", "a b", 1, { prefix: "n p q" }],
    ["a b r s t, ⟦a b⟧ r s u", "a b", 1, { suffix: "r s u" }],
    ["p ⟦x b c x b c y d⟧", "a b c … d", 0.75, { prefix: "p" }],
    ["x a b, q ⟦a b⟧", "a b", 1, { prefix: "cut q" }],
    ["p a b c x, q ⟦a b c d⟧", "a b c d", 1, { prefix: "p" }],
    ["p x b c d, q ⟦y b c d⟧", "a b c d", 0.75, { prefix: "q" }],
    ["a b c x p, ⟦a b c y⟧ q", "a b c d", 0.75, { suffix: "q" }],
  ]);
  check([
    ["⟦a b⟧ x a b", "a b"],
    ["⟦a a⟧ a", "a a"],
    ["a ⟦a 5⟧", "a b 5", 2 / 3, { minScore: 0.5 }],
    ["⟦a x c d⟧ a b x c d", "a b c d", 0.75],
    ["⟦a b⟧ x the a b", "a b", 1, { prefix: "not at the" }],
    ["p ⟦a b⟧ x a b s", "a b", 1, { prefix: "p", suffix: "s" }],
  ], false);
});

it("findQuote() gives the score of a plain edit distance", () => {
  const wordsOf = (letters, maxLength) =>
    fc.array(fc.constantFrom(...letters), { maxLength, size: "max" });
  return forAll([
    wordsOf("abcde", 25),
    wordsOf("abcdef…", 8),
    fc.constantFrom(0.1, 0.5, 0.75),
  ], (text, rest, minScore) => {
    const quote = ["a", ...rest];
    const editsIn = (words) => {
      let row = Array(words.length + 1).fill(0);
      for (const word of quote) {
        const above = row;
        row = [above[0] + (word !== "…")];
        words.forEach((other, at) =>
          row.push(
            word === "…" ? Math.min(row[at], above[at + 1]) : Math.min(
              above[at] + (word !== other),
              above[at + 1] + 1,
              row[at] + 1,
            ),
          )
        );
      }
      return Math.min(...row);
    };
    const { length } = quote.filter((word) => word !== "…");
    const score = (length - editsIn(text)) / length;
    const found = findQuote(text.join(" "), quote.join(" "), { minScore });
    assertEquals(found?.score, score >= minScore ? score : undefined);
    if (found) assertEquals(editsIn(found.text.split(" ")), editsIn(text));
  });
});

it("cutWords() gives the words of a plain pattern, each with the hash of its form", () => {
  const word =
    /[一か][\u3099]?|(?:(?<![\p{sc=Latn}\d\u0301.-])(?:-\$?\.?|\.)(?=\d))?(?:[\p{sc=Latn}\d\u0301]|(?<=\d)[.,](?=\d))+|\u3099/gu;
  return forAll(
    [textOf([..."aZÉﬁ\u0301一か1 ,.-$👍", "000", "か\u3099"], 12)],
    (text) => {
      const found = [...text.matchAll(word)].filter(([word]) => formOf(word));
      const forms = found.map(([word]) => formOf(word));
      const words = cutWords(text);
      assertEquals(
        [[...words.starts], [...words.ends], [...idsOf(words, forms)]],
        [
          found.map(({ index }) => index),
          found.map((hit) => hit.index + hit[0].length),
          forms.map((form) => forms.indexOf(form)),
        ],
      );
    },
    1000,
  );
});

it("findQuote() keeps the words of several texts apart", () => {
  const texts = [..."abcdef"].map((word, at) => `${"x ".repeat(at)}${word}`);
  for (const at of [0, 1, 0, 2, 3, 4, 5, 0, 5, 3]) {
    assertEquals(findQuote(texts[at], "abcdef"[at]).text, "abcdef"[at]);
  }
});

it("findQuote() refuses a quotation with no word, and bad options", () => {
  for (const quote of ["", " \n", "…!"]) {
    assertThrows(() => findQuote("a", quote), RangeError, 'Invalid "quote"');
  }
  for (const minScore of [-0.1, 1.1, NaN]) {
    assertThrows(
      () => findQuote("a", "a", { minScore }),
      RangeError,
      '"minScore"',
    );
  }
  for (const name of ["minScore", "prefix", "suffix"]) {
    assertThrows(
      () => findQuote("a", "a", { [name]: null }),
      TypeError,
      `"${name}"`,
    );
  }
  assertThrows(
    () => findQuote("a", "a", { minscore: 1 }),
    TypeError,
    "minScore",
  );
  assertThrows(() => findQuote("a", 1), TypeError, '"quote"');
  assertThrows(() => findQuote("a", "a", 0.5), TypeError, '"options"');
});
