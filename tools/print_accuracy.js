/** Prints the tables of the accuracy of `realign` and `findQuote`, for the manual. */

import {
  ALTERATIONS,
  ALTERATIONS_AT_ENDS,
  measureQuotes,
} from "../tests/support/quotations.js";
import {
  measure,
  npmManual,
  ON_SAVED_PAGES,
  TOOLS,
  WITH_MOVED_TEXT,
} from "../tests/support/accuracy.js";

console.log(
  "| Tool | Files | Words | At their exact place |\n|---|--:|--:|--:|",
);
for (
  const [name, tool] of Object.entries({
    ...TOOLS,
    ...WITH_MOVED_TEXT,
    ...ON_SAVED_PAGES,
  })
) {
  const { files, words, exact } = await measure(tool);
  console.log(
    `| ${name} | ${files} | ${words.toLocaleString("en")} | ${
      (Math.floor(10_000 * exact / words) / 100).toFixed(2)
    }% |`,
  );
}

console.log(
  "\n| The quotation has | Quotations | At their exact range | At another copy |\n|---|--:|--:|--:|",
);
for (
  const [name, alter] of Object.entries({
    ...ALTERATIONS,
    ...ALTERATIONS_AT_ENDS,
  })
) {
  const { quotes, exact, ambiguous } = measureQuotes(npmManual(), alter);
  const share = (count) => `${(100 * count / quotes).toFixed(1)}%`;
  console.log(
    `| ${name} | ${quotes.toLocaleString("en")} | ${share(exact)} | ${
      share(ambiguous)
    } |`,
  );
}
