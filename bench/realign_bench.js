import { locate, positionOf, realign } from "@runic/magicstring";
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
