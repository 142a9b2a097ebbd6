import { scanRows } from "@runic/magicstring";
import { parse } from "csv-parse/sync";
import Papa from "papaparse";
import { inferSchema, initParser } from "udsv";
import { group } from "./support/group.js";
import {
  pick,
  random,
  sentence,
  times,
  VOCABULARIES,
} from "./support/texts.js";

const words = VOCABULARIES.ASCII;
const FILES = {
  "no quotes": () => sentence(words, 2, 5),
  "a quoted column": () =>
    `"${sentence(words, 2, 5, ", ")}${random(0, 9) ? "" : ' ""x""'}"`,
};

// Each gets the same bytes, in chunks where it takes them, and counts the fields.
for (const [name, note] of Object.entries(FILES)) {
  const bytes = new TextEncoder().encode(
    times(
      150_000,
      (id) =>
        `${id},${pick(words)},${note()},${random(0, 9999) / 100},2026-01-${
          random(10, 28)
        },${pick(words)}\n`,
    ).join(""),
  );
  const decode = () => new TextDecoder().decode(bytes);
  const ours = async (positions) => {
    let count = 0;
    for await (const rows of scanRows(bytes, { positions }).batches()) {
      for (const row of rows) {
        count += row.length;
      }
    }
    return count;
  };
  await group(`rows of 10 MB, ${name}`, {
    scanRows: () => ours(false),
    "Papa Parse"() {
      let count = 0;
      Papa.parse(decode(), {
        skipEmptyLines: true,
        chunkSize: 65_536,
        chunk: ({ data }) => data.forEach((row) => count += row.length),
      });
      return count;
    },
    udsv() {
      let count = 0;
      const text = decode();
      initParser(inferSchema(text, { header: () => [] })).stringArrs(
        text,
        (row) => void (count += row.length),
      );
      return count;
    },
  }, { slow: true });
  await group(`rows of 10 MB with positions, ${name}`, {
    scanRows: () => ours(true),
    "csv-parse"() {
      let count = 0;
      parse(bytes, { on_record: (row) => void (count += row.length) });
      return count;
    },
  }, { slow: true });
}
