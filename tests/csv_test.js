import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  positionOf,
  ScanError,
  scanRows,
  slice,
  spanOf,
} from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import Papa from "papaparse";
import { ROOT } from "./support/processes.js";
import {
  chunkSizes,
  forAll,
  naivePosition,
  textOf,
} from "./support/properties.js";
import {
  attempt,
  bytesOf,
  chunked,
  collect,
  rawBytes,
} from "./support/streams.js";

const rowsOf = (input, options) => collect(scanRows(input, options));
const field = textOf([...'ab ,;\t"\n', "\r\n", "é", "👍"], 4);
const table = fc.array(fc.array(field, { minLength: 1, maxLength: 4 }), {
  maxLength: 5,
});

/** Rows and errors, in the order in which they come. */
async function eventsOf(input, options) {
  const events = [];
  const onError = ({ code, position }) =>
    events.push(`${code} ${position.line}:${position.column}`);
  for await (
    const row of scanRows(input, { separator: ",", onError, ...options })
  ) events.push(row.map(String));
  return events;
}

it("scanRows() agrees with csv-parse on csv-spectrum, at every chunk size", async () => {
  const folder = join(ROOT, "node_modules/csv-spectrum/csvs");
  const names = readdirSync(folder);
  assert(names.length > 10);
  for (const name of names) {
    const bytes = new Uint8Array(readFileSync(join(folder, name)));
    const want = parse(new TextDecoder().decode(bytes), { relax_quotes: true });
    for (let size = 1; size <= bytes.length; size++) {
      assertEquals(await rowsOf(chunked(bytes, size)), want, name);
    }
  }
});

it("scanRows() agrees with csv-parse on what Papa Parse writes, and each character has its place", () =>
  forAll([
    table,
    fc.constantFrom(",", ";", "\t"),
    fc.constantFrom("\n", "\r\n"),
    fc.boolean(),
    chunkSizes,
  ], async (rows, separator, newline, quotes, sizes) => {
    const text = Papa.unparse(rows, { delimiter: separator, newline, quotes });
    const want = parse(text, {
      delimiter: separator,
      record_delimiter: newline,
      relax_column_count: true,
      skip_empty_lines: true,
    });
    assertEquals(
      await rowsOf(chunked(bytesOf(text), ...sizes), { separator }),
      want,
    );
    const located = await rowsOf(chunked(text, ...sizes), {
      separator,
      positions: true,
    });
    assertEquals(located.map((row) => row.map(String)), want);
    let reached = 0;
    for (const each of located.flat()) {
      for (let index = 0; index < each.length; index++) {
        const { start, end } = spanOf(slice(each, index, index + 1));
        assertEquals([
          start,
          text.slice(start.offset, end.offset).replace('""', '"'),
        ], [naivePosition(text, start.offset), each[index]]);
        assert(start.offset >= reached);
        reached = end.offset;
      }
    }
  }));

it("any text gives the same rows, errors and separator, however it is cut", () =>
  forAll([
    textOf([...'a1,,;""\n\r \xff'], 30),
    chunkSizes,
    fc.record({
      maxTokenSize: fc.constantFrom(4, 9, 99),
      newline: fc.constantFrom("any", "lf"),
      separator: fc.constantFrom(",", undefined),
      positions: fc.boolean(),
    }),
  ], async (text, sizes, options) => {
    assertEquals(
      await eventsOf(chunked(rawBytes(text), ...sizes), options),
      await eventsOf(rawBytes(text), options),
    );
  }, 1500));

it("a quote is text inside a field, and a malformed row is named and skipped", async () => {
  assertEquals(
    await eventsOf('5" disk, "a"\n\n"b"  ,\n"c"d,"e\nf"\n""\n"g,h\ni,j'),
    [
      ['5" disk', ' "a"'],
      ["b", ""],
      "malformed-row 4:4",
      [""],
      "malformed-row 7:1",
      ["i", "j"],
    ],
  );
  const { items, error } = await attempt(
    scanRows('a,b\nc,"d\ne', { source: "f" }),
  );
  assertEquals([items, error instanceof ScanError, error.message], [
    [["a", "b"]],
    true,
    "f:2:3: Cannot read the row: this quote is never closed",
  ]);
  assertThrows(
    () => scanRows("a", { separator: '"' }),
    RangeError,
    '"separator"',
  );
});

it("a row that is too long is skipped whole, and an open quote is named as a cause", async () => {
  assertEquals(
    await eventsOf(chunked(`a\n"${"x\n".repeat(999)}"\nb`, 7), {
      maxTokenSize: 50,
    }),
    [["a"], "token-too-long 2:1", ["b"]],
  );
  const { error } = await attempt(
    scanRows(`"${"x\n".repeat(999)}`, { maxTokenSize: 50 }),
  );
  assert(error.message.includes("never closed"));
});

it("the separator is guessed right where that is hard", async () => {
  for (
    const [text, want] of [
      ["a;1,5\nb;2,5", ";"],
      ["a\t1,5\nb\t2,5", "\t"],
      ["1,5;2,5\n3;4\n5,5;6", ";"],
      ["a;1,5\nb;2,5;x\nc;3,5", ";"],
      ["name, full;price, net\na;1,5\nb;2", ";"],
      ["Doe, J;3\nRoe, K;4", ";"],
      ['x,"a;b"\ny,"c;d"', ","],
      ['"a,b";1\n"c,d";2', ";"],
      ['x,"a;b\nc;d\ne;f"\ny,z', ","],
      ['"a\tb","c"', ","],
      ["id,tags\n1,a;b\n2,c;d", ","],
      ["id,tags\n1,2;3\n2,4;5", ","],
      ["id, tags\n1, a;b\n2, c;d", ","],
      ["1,a;b,x\n2,c;d;e,y", ","],
      ["Prices\nname,price\na,1", ","],
      ["Prices, March\na;1,5\nb;2,5", ";"],
      ["Sales; 2026\n\nname,price\na,1", ","],
      ["Title\nSubtitle\nDate\nname;price\na;1", ";"],
      [`${"\n".repeat(99)}a,b`, ","],
      ["1,2\n3,4", ","],
      ["name\nAda\nGrace", "\t"],
      ["name\nAda\nKing, Jr\nGrace", "\t"],
      ["price\n1,5\n2,5", "\t"],
      ['"a,b"\n"c;d"', "\t"],
      ["sep=|\na|b,c", "|"],
      ['"sep=;"\r\na,b', ";"],
    ]
  ) {
    const scanner = scanRows(chunked(text, 2));
    const rows = await collect(scanner);
    assertEquals([scanner.separator, rows[0][0].startsWith("sep")], [
      want,
      false,
    ], text);
  }
});

it("a scan of a growing table, stopped anywhere, resumes to the same rows and places", () =>
  forAll([table, fc.nat(), chunkSizes], async (rows, pick, sizes) => {
    const bytes = bytesOf(
      `x;y\r\n${"p;q\n".repeat(40)}${Papa.unparse(rows, { delimiter: ";" })}\n`,
    );
    const placed = (all) =>
      all.map((row) => row.map((each) => [`${each}`, positionOf(each)]));
    const first = scanRows(
      chunked(
        bytes.subarray(0, bytes.length - pick % (pick % 2 ? bytes.length : 30)),
        ...sizes,
      ),
      { positions: true, growing: true },
    );
    const before = [];
    for await (const row of first) {
      // A reader may change a row, which must not move the checkpoint.
      before.push(row.splice(0));
      if (before.length === pick % 60) break;
    }
    const second = scanRows(bytes, {
      positions: true,
      resume: JSON.parse(JSON.stringify(first.checkpoint())),
    });
    assertEquals(
      placed([...before, ...await collect(second)]),
      placed(await rowsOf(bytes, { positions: true })),
    );
  }));

it("a stored checkpoint of rows still resumes, with its separator", async () => {
  const { text, resume, rest } = JSON.parse(
    readFileSync(
      new URL("testdata/checkpoint_rows_v1.json", import.meta.url),
      "utf8",
    ),
  );
  assertEquals(await rowsOf(text, { resume }), rest);
});

it("half a line of a growing table does not decide the separator", async () => {
  const first = scanRows("Prices\nname, ", { growing: true });
  assertEquals(await collect(first), [["Prices"]]);
  assertEquals(
    await rowsOf("Prices\nname, full;price\na;1\n", {
      resume: first.checkpoint(),
    }),
    [["name, full", "price"], ["a", "1"]],
  );
});
