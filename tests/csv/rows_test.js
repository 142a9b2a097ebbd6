import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  diagnosticOf,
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
import { ROOT } from "../support/processes.js";
import {
  chunkSizes,
  forAll,
  naivePosition,
  textOf,
} from "../support/properties.js";
import {
  attempt,
  bytesOf,
  chunked,
  collect,
  rawBytes,
  watched,
} from "../support/streams.js";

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
    textOf([...'ax#,,;""\n\r \xff', ', "'], 30),
    chunkSizes,
    fc.record({
      maxTokenSize: fc.constantFrom(4, 9, 99),
      newline: fc.constantFrom("any", "lf"),
      separator: fc.constantFrom(",", ",", undefined, undefined, "x", " "),
      trim: fc.boolean(),
      quotes: fc.constantFrom(true, true, false),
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
      new URL("../testdata/checkpoint_rows_v1.json", import.meta.url),
      "utf8",
    ),
  );
  assertEquals(await rowsOf(text, { resume }), rest);
});

/** Checks the events of each text, whole and at small chunk sizes, with and without positions. */
async function assertEvents(options, cases) {
  for (const [text, ...want] of cases) {
    for (const size of [Infinity, 1, 2, 3]) {
      const positions = size % 2 === 1;
      assertEquals(
        await eventsOf(chunked(text, size), { positions, ...options }),
        want,
        `${JSON.stringify(text)} by ${size}`,
      );
    }
  }
}

it("trim drops the spaces around a field, and lets a quote open after them", async () => {
  await assertEvents({ trim: true }, [
    ['x, 7 ,  "Oak St, Town" ,\ta b\t', ["x", "7", "Oak St, Town", "\ta b\t"]],
    [' " a\n""b"" " , , \r\n  \n ""', [' a\n"b" ', "", ""], [""]],
    ['a, b"c \n d', ["a", 'b"c'], ["d"]],
    ['a, "b" c\nd, "e', "malformed-row 1:8", "malformed-row 2:4"],
  ]);
  await assertEvents({ trim: true, separator: " " }, [
    [' a  "b" \n ', ["", "a", "", "b", ""], ["", ""]],
  ]);
  const [row] = await rowsOf(' a ,  , "b" ', { trim: true, positions: true });
  assertEquals(
    row.map(spanOf).map(({ start, end }) => [start.offset, end.offset]),
    [[1, 2], [6, 6], [9, 10]],
  );
  assertThrows(() => scanRows("a", { trim: "yes" }), TypeError, '"trim"');
});

it("without trim, a quote after spaces is refused only where its text would be split", async () => {
  await assertEvents({}, [
    ['x, 7, "Oak St, Town"\ny', "malformed-row 1:7", ["y"]],
    ['  "a,"\ny', "malformed-row 1:3", ["y"]],
    ['x, "a"", b" c,d\ny', "malformed-row 1:4", ["y"]],
    ['x, "a, b"c\ny', "malformed-row 1:4", ["y"]],
    ['x, "a\nb",c\ny', "malformed-row 1:4", ["y"]],
    ['x, "a\nb" \ny', "malformed-row 1:4", ["y"]],
    ['x, "a\nb"\r\ny', "malformed-row 1:4", ["y"]],
    ['x, "a\nb"', "malformed-row 1:4"],
    ['x, "a" b, "", c"d,e"\n  ', ["x", ' "a" b', ' ""', ' c"d', 'e"'], ["  "]],
    ['x, "a,b\ny\n', ["x", ' "a', "b"], ["y"]],
    ['x, "a\n"y",z', ["x", ' "a'], ["y", "z"]],
    ['x, "a\nb""c\nd', ["x", ' "a'], ['b""c'], ["d"]],
  ]);
  const { error } = await attempt(scanRows('x, 7, "Oak St, Town"'));
  assertEquals(
    error.message,
    '1:7: Cannot read the row: a quote after a space is only text, so this field would be split; set "trim" to true to drop the spaces around fields',
  );
});

it("a quote after spaces looks 64 Ki units ahead for its partner, however the text is cut", async () => {
  for (
    const [gap, first] of [[65_532, "malformed-row 1:4"], [65_533, ["x", ' "']]]
  ) {
    for (const size of [Infinity, 65_538, 65_539, 65_540]) {
      const text = `x, "\na${"a".repeat(gap)}"\n`;
      assertEquals((await eventsOf(chunked(text, size)))[0], first);
    }
  }
  const doubled = chunked(`x, "\n${"a".repeat(65_533)}""\n`, 65_539);
  assertEquals((await eventsOf(doubled))[0], ["x", ' "']);
  const { stream } = watched([`x, "\n${"a".repeat(65_535)}`]);
  const rows = scanRows(stream, { separator: "," });
  await rows.scan();
  assertEquals(rows.text, ["x", ' "']);
  await rows.close();
});

it("with quotes: false a quote is text everywhere, and the error without it says so", async () => {
  await assertEvents({ quotes: false }, [
    ['"eco" bag,"a\n "b,c",""', ['"eco" bag', '"a'], [' "b', 'c"', '""']],
  ]);
  await assertEvents({ quotes: false, trim: true }, [[' "a , b" ', [
    '"a',
    'b"',
  ]]]);
  const { error } = await attempt(scanRows('"eco" bag\t3'));
  assertEquals(
    error.message,
    '1:7: Cannot read the row: "b" comes after a closing quote; inside quotes, write a quote as "", or set "quotes" to false if a quote is only text',
  );
  assertThrows(() => scanRows("a", { quotes: "'" }), TypeError, '"quotes"');
});

it("trim and quotes: false agree with csv-parse", () =>
  forAll([table, fc.boolean(), chunkSizes], async (rows, quotes, sizes) => {
    const text = rows.map((row) =>
      row.map((each) => `  "${each.replace(/"/g, '""').replace(/\s/g, " ")}" `)
        .join(",")
    ).join("\n");
    assertEquals(
      await rowsOf(chunked(text, ...sizes), {
        separator: ",",
        trim: true,
        quotes,
      }),
      parse(text, {
        trim: true,
        quote: quotes && '"',
        relax_column_count: true,
      }),
    );
  }, 100));

it("a checkpoint after any row resumes to the rest, with trim and without quotes", async () => {
  const text = ' a , "b\r\n c"\r\n  \n"d" ,e\n f';
  for (
    const options of [{ trim: true }, { quotes: false }, {
      trim: true,
      quotes: false,
    }]
  ) {
    const all = await rowsOf(text, options);
    const scanner = scanRows(chunked(text, 2), options);
    for (let count = 1; await scanner.scan(); count++) {
      const resume = scanner.checkpoint();
      assertEquals(
        await rowsOf(text, { ...options, resume }),
        all.slice(count),
      );
    }
  }
});

it("a doubled quote stands for both of its quotes", async () => {
  const [[field]] = await rowsOf('"a""b""c"', { positions: true });
  assertEquals(
    [...field].map((_, at) => spanOf(slice(field, at, at + 1))).map((
      { start, end },
    ) => [start.offset, end.offset]),
    [[1, 2], [2, 4], [4, 5], [5, 7], [7, 8]],
  );
});

it("the first fault of a row is reported, at its character", async () => {
  await assertEvents({}, [
    ['"a"b,"c', "malformed-row 1:4"],
    ['"a"b, "c,d"', "malformed-row 1:4"],
    ['"a"b,"c"d', "malformed-row 1:4"],
  ]);
  const { error } = await attempt(scanRows('"a"👍b'));
  const { start, end } = diagnosticOf(error).span;
  assertEquals([start.offset, end.offset], [3, 5]);
});

it("only the very first line may name the separator", async () => {
  assertEquals((await eventsOf(chunked("a\nb\nsep=,\n", 2, 99))).length, 3);
  await assertEvents({}, [
    ["sep=,\nsep=,", ["sep=", ""]],
    ["\nsep=,", ["sep=", ""]],
    ["a\nsep=,\n", ["a"], ["sep=", ""]],
  ]);
});

it("a row that is too long is skipped as far as it would have been read", async () => {
  const LONG = "token-too-long 1:1";
  await assertEvents({ maxTokenSize: 3 }, [
    ['aaaaa,"b""\nc"\nd', LONG, ["d"]],
    ['aaaaa,b"\nd', LONG, ["d"]],
    ['aaaaa,"b" "\nd', LONG, ["d"]],
    ['aaaaa,  "b\nc"\nd', LONG, ["d"]],
    ['aaaaa, "b\nc\nd', LONG, ["c"], ["d"]],
    ['aaaaa, "b\nc""\nd', LONG, ['c""'], ["d"]],
    ['aaaaa, "b\n"c"\nd', LONG, ["c"], ["d"]],
    ['aaaaa,"b\nc\nd', LONG],
    ['"b\nc', LONG],
    ['"\nc', "malformed-row 1:1", ["c"]],
    ['a\nb\n"\nc', ["a"], ["b"], "malformed-row 3:1", ["c"]],
    ['a\n"\ncc\n', ["a"], "token-too-long 2:1"],
    [' "\na\nb\nc', [' "'], ["a"], ["b"], ["c"]],
  ]);
  await assertEvents({ maxTokenSize: 3, trim: true }, [
    ['     "b\nc"\nd', LONG, ["d"]],
  ]);
  await assertEvents({ maxTokenSize: 3, separator: "x" }, [
    ['aaaaa"\nd', LONG, ["d"]],
  ]);
  await assertEvents({ maxTokenSize: 3, separator: "y" }, [
    ['aaaaa"\nd', LONG, ["d"]],
  ]);
  await assertEvents({ maxTokenSize: 3, newline: "lf" }, [
    ["abc\r\nd", ["abc"], ["d"]],
  ]);
  await assertEvents({ maxTokenSize: 3, separator: undefined }, [
    ["a,b\nc,d\ne,f", ["a", "b"], ["c", "d"], ["e", "f"]],
    ['"b\nc', LONG],
    ['a\nb\n"\nc', ["a"], ["b"], "malformed-row 3:1", ["c"]],
    ['a\n"\ncc\n', ["a"], "token-too-long 2:1"],
  ]);
});

it("a row comes as soon as it is certain, and so does the error for one that is too long", async () => {
  for (
    const [chunks, want] of [
      [['x, "a"\n'], ["x", ' "a"']],
      [["x,", "a\r"], ["x", "a"]],
      [["x,", '"a\n', '"\n'], ["x", "a\n"]],
      [["123456789"], "token-too-long"],
      [['"1234567\r'], "token-too-long"],
      [['12345678, "a'], "token-too-long"],
    ]
  ) {
    const rows = scanRows(watched(chunks).stream, {
      separator: ",",
      maxTokenSize: 8,
    });
    assertEquals(
      await rows.scan().then(() => rows.text, ({ code }) => code),
      want,
    );
    await rows.close();
  }
});

it("a row of more than 512 Ki located fields is refused", async () => {
  const options = { separator: ",", positions: true };
  const { error } = await attempt(scanRows(",".repeat(512 * 1024), options));
  assertEquals([error.code, error.message], [
    "token-too-long",
    "1:524289: Cannot read the row: it has more than 524288 fields",
  ]);
});

it("a row of nothing but a CR does not stop the guess", async () => {
  assertEquals(
    await eventsOf("\r\r\na;b\n", { newline: "lf", separator: undefined }),
    [["\r"], [
      "a",
      "b",
    ]],
  );
});
