import { findQuote, locate, positionOf, realign } from "@runic/magicstring";
import search from "approx-string-match";
import { diffWords } from "diff";
import DiffMatchPatch from "diff-match-patch";
import removeMarkdown from "remove-markdown";
import { readmes } from "../tests/support/corpus.js";
import { group, mayUse } from "./support/group.js";
import { flat, pick, random, times } from "./support/texts.js";

const compare = (old, result) => () =>
  positionOf(realign(locate(old), result), result.length >> 1).offset;

if (mayUse("read")) {
  const page = flat(
    readmes().map(({ text }) => text).join("\n").slice(0, 100_000),
  );
  const stripped = flat(removeMarkdown(page));
  // Each gives its own kind of answer. diff-match-patch gives up after a second, as it does by default.
  await group("compare 100 kB of Markdown with its plain text", {
    realign: compare(page, stripped),
    "diff-match-patch": () =>
      new DiffMatchPatch().diff_main(page, stripped).length,
    "diff (words)": () => diffWords(page, stripped).length,
  }, { slow: true, agree: false });

  const book = flat(
    readmes().map(({ text }) => text).join("\n").slice(0, 1_000_000),
  );
  // Each is 16 words of prose, without its eighth.
  const quotes = book.match(/(?<= )(?:[a-z]+ ){15}[a-z]+(?= )/g).slice(0, 20)
    .map((quote) => quote.split(" ").toSpliced(7, 1).join(" "));
  const ours = (text, quote) => findQuote(text, quote) !== undefined;
  const theirs = (text, quote) =>
    search(text, quote, quote.length >> 2).length > 0;
  // More texts than `findQuote` remembers, so that each run cuts one into words.
  const books = times(8, (at) => flat(`${at} ${book}`));
  let turn = 0;
  for (const count of [1, 20]) {
    const run = (find) => () => {
      const text = books[turn++ % books.length];
      return quotes.slice(0, count).filter((quote) => find(text, quote)).length;
    };
    await group(
      `find ${count} altered quotation${count > 1 ? "s" : ""} in 1 MB`,
      {
        findQuote: run(ours),
        "approx-string-match": run(theirs),
      },
      { slow: true },
    );
  }
}

for (
  const [name, word] of Object.entries({
    "unrelated texts": () => `w${random(0, 5000)}`,
    "texts of two words": () => pick(["a", "b"]),
  })
) {
  const [large, small] = [200_000, 20_000].map((count) =>
    compare(...times(2, () => flat(times(count, word).join(" "))))
  );
  await group(`realign ${name}`, {
    "200,000 words": large,
    "20,000 words": small,
  }, { slow: true, agree: false });
}

const [long, short] = [500_000, 50_000].map((count) => {
  const text = flat("a ".repeat(count));
  return () => findQuote(text, `${"a ".repeat(15)}b`).score;
});
await group("findQuote in a text of one word", {
  "500,000 words": long,
  "50,000 words": short,
}, { slow: true });
