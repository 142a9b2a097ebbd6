import { applyEdits, locate, matchAll, spanOf } from "@runic/magicstring";
import MagicString from "magic-string";
import { flatten, group } from "./support/group.js";
import { flat, sentences, VOCABULARIES } from "./support/texts.js";

const file = flat(
  sentences(100_000, VOCABULARIES.ASCII, 8, 24).map((line) => `${line} HIT\n`)
    .join(""),
);
const edits = Array.from(
  matchAll(locate(file), /HIT/),
  ([hit]) => ({ span: spanOf(hit), text: "***" }),
);

await group("100,000 edits of 10 MB", {
  applyEdits: () => flatten(applyEdits(file, edits)),
  "magic-string"() {
    const result = new MagicString(file);
    for (const { span, text } of edits) {
      result.update(span.start.offset, span.end.offset, text);
    }
    return flatten(result.toString());
  },
}, { slow: true });
