import { replaceAll, split, trimSpace } from "@runic/magicstring/strings";
import { group, over } from "./support/group.js";
import { flat, pick, sentences, VOCABULARIES } from "./support/texts.js";

const calls = 1000;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const rows = sentences(calls, vocabulary, 2, 16, ",");
  const padded = rows.map((row) =>
    flat(pick(["", " ", "    ", "\t"]) + row + pick(["", "\n", " \r\n"]))
  );
  await group(`split, ${script}`, {
    split: over(rows, (row) => split(row, ",")),
    native: over(rows, (row) => row.split(",")),
  }, { calls });
  await group(`trimSpace, ${script}`, {
    trimSpace: over(padded, (row) => trimSpace(row)),
    native: over(padded, (row) => row.trim()),
  }, { calls });
  await group(`replaceAll, ${script}`, {
    replaceAll: over(rows, (row) => replaceAll(row, ",", "; ")),
    native: over(rows, (row) => row.replaceAll(",", "; ")),
  }, { calls });
}
