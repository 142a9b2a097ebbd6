/** Prints the table of `realign`'s accuracy for `docs/other-tools.md`. */

import { measure, TOOLS, WITH_MOVED_TEXT } from "../tests/support/accuracy.js";

console.log(
  "| Tool | Files | Words | At their exact place |\n|---|--:|--:|--:|",
);
for (const [name, tool] of Object.entries({ ...TOOLS, ...WITH_MOVED_TEXT })) {
  const { files, words, exact } = await measure(tool);
  console.log(
    `| ${name} | ${files} | ${words.toLocaleString("en")} | ${
      (100 * exact / words).toFixed(2)
    }% |`,
  );
}
