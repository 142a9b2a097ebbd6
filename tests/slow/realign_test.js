// Real tools on real files, and long texts.

import { locate, positionOf, realign, slice, spanOf } from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { fromMarkdown } from "mdast-util-from-markdown";
import { parse } from "parse5";
import { draw } from "../support/alignment.js";
import { readmes } from "../support/corpus.js";
import { measure, pages, TOOLS } from "../support/accuracy.js";
import { ALTERATIONS, measureQuotes } from "../support/quotations.js";

function randomWords(count, vocabulary, seed = 1) {
  return Array.from(
    { length: count },
    () => vocabulary((seed = seed * 48271 % 0x7fffffff) >> 8),
  );
}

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

it("findQuote() gives the exact range of 99% of altered quotations, leaving out those found at another copy", () => {
  const files = pages().slice(0, 80);
  for (const [name, alter] of Object.entries(ALTERATIONS)) {
    const { quotes, exact, ambiguous } = measureQuotes(files, alter);
    assert(
      exact > 200 && exact / (quotes - ambiguous) >= 0.99,
      `${name}: ${exact} of ${quotes}`,
    );
  }
});

it("realign() finds only escapes and margins in the text nodes of real files", () => {
  const explained = /⟦(?:[ \t>]+|&#?\w+;→.|\\(.)→\1|\r\n→\n)⟧/gu;
  const odd = [];
  let count = 0;
  const check = (text, start, end, value) => {
    const old = text.slice(start, end);
    if (old === value) return;
    count++;
    const drawing = draw(old, value);
    if (drawing.replace(explained, "").includes("⟦")) odd.push(drawing);
  };
  const visit = (text, node) => {
    const { position, sourceCodeLocation: at, value } = node;
    if (node.type === "text") {
      check(text, position.start.offset, position.end.offset, value);
    }
    // Whitespace between blocks is joined across their tags.
    if (node.nodeName === "#text" && value.trim()) {
      check(text, at.startOffset, at.endOffset, value);
    }
    for (const child of node.children ?? node.childNodes ?? []) {
      visit(text, child);
    }
  };
  // The parser's offsets do not count a byte order mark.
  for (const { text } of readmes()) {
    visit(text.replace(/^\ufeff/, ""), fromMarkdown(text));
  }
  for (const { text } of pages()) {
    visit(text, parse(text, { sourceCodeLocationInfo: true }));
  }
  assert(count > 1000);
  assertEquals(odd, []);
});
