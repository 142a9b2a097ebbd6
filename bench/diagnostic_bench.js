import { codeFrameColumns } from "@babel/code-frame";
import {
  diagnose,
  fields,
  formatDiagnostic,
  locate,
  spanOf,
} from "@runic/magicstring";
import { flatten, group, over } from "./support/group.js";
import { flat, pick, sentences, times, VOCABULARIES } from "./support/texts.js";

const calls = 100;

// The peer reads the whole source for each frame, so a small one is its best case.
for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  for (const lines of [10, 1000]) {
    const source = flat(sentences(lines, vocabulary, 2, 12).join("\n"));
    const all = fields(locate(source, { source: "file" }));
    const words = times(calls, () => pick(all));
    const options = { message: "here", linesAbove: 0, linesBelow: 0 };
    await group(`a report in ${lines} lines, ${script}`, {
      formatDiagnostic: over(
        words,
        (word) =>
          flatten(formatDiagnostic(diagnose(word, "Bad", { label: "here" }))),
      ),
      "@babel/code-frame": over(
        words.map((word) => spanOf(word)),
        (span) => flatten(codeFrameColumns(source, span, options)),
      ),
    }, { calls, agree: false });
  }
}
