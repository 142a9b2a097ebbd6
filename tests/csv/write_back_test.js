// Fields are changed with csvSyntax, and other parsers judge the result.

import {
  applyEdits,
  csvSyntax,
  editStream,
  fixFor,
  locate,
  rewrite,
  scanRows,
} from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import Papa from "papaparse";
import { chunkSizes, forAll, textOf } from "../support/properties.js";
import { bytesOf, chunked, collect } from "../support/streams.js";

const value = textOf([...'ab1 ,;|#\t"\n\r\ufeff', "\r\n", "👍", "> "], 5);
const cell = fc.record({
  old: value,
  isQuoted: fc.boolean(),
  // What it becomes: itself, another value, or itself with more around it.
  edit: fc.oneof(fc.constant([]), fc.tuple(value), fc.tuple(value, value)),
});
const cells = fc.integer({ min: 1, max: 3 }).chain((width) =>
  fc.array(fc.array(cell, { minLength: width, maxLength: width }), {
    minLength: 1,
    maxLength: 3,
  })
);
const dialect = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  end: fc.constantFrom("\n", "\r\n", "\r"),
  trim: fc.boolean(),
});

const newValueOf = ({ old, edit }) =>
  edit.length === 1 ? edit[0] : edit.join(old) || old;

function fileOf(rows, { separator, end, trim }) {
  const pad = trim ? " " : "";
  const spell = ({ old, isQuoted }) =>
    isQuoted || /[,;|\t"\r\n\ufeff]|^ | $|^$/.test(old)
      ? `"${old.replaceAll('"', '""')}"`
      : old;
  return rows.map((row) =>
    row.map((each) => pad + spell(each)).join(separator) + end
  ).join("");
}

async function changed(file, input, options, values) {
  const fields =
    (await collect(scanRows(input, { ...options, positions: true }))).flat();
  return applyEdits(
    file,
    fields.map((field, at) => fixFor(field, values[at], { syntax: csvSyntax })),
  ).valueOf();
}

it("any new values read back, by scanRows(), csv-parse and Papa Parse", () =>
  forAll([cells, dialect, chunkSizes], async (rows, dialect, sizes) => {
    const { separator, end, trim } = dialect;
    const file = fileOf(rows, dialect);
    const want = rows.map((row) => row.map(newValueOf));
    const options = { separator, trim };
    const text = await changed(
      file,
      chunked(bytesOf(file), ...sizes),
      options,
      want.flat(),
    );
    assertEquals(await collect(scanRows(text, options)), want);
    // csv-parse trims more than spaces, and Papa Parse nothing.
    if (trim) return;
    assertEquals(
      parse(text, { delimiter: separator, record_delimiter: end, bom: true }),
      want,
    );
    assertEquals(
      Papa.parse(text, { delimiter: separator, newline: end }).data.slice(
        0,
        -1,
      ),
      want,
    );
  }, 200));

it("under a header of one line, any new values read back with the separator that is guessed", () =>
  forAll([cells, dialect], async (body, dialect) => {
    const rows = [
      body[0].map(({ edit }) => ({
        old: "h",
        edit: edit.map((each) => each.replace(/[\r\n]/g, "")),
      })),
      ...body,
    ];
    const file = fileOf(rows, dialect);
    const want = rows.map((row) => row.map(newValueOf));
    const options = { trim: dialect.trim };
    const text = await changed(file, file, options, want.flat());
    assertEquals(await collect(scanRows(text, options)), want);
  }, 200));

it("rewrite() and editStream() write what fixFor() does", () =>
  forAll([cells, dialect, chunkSizes], async (rows, dialect, sizes) => {
    const file = fileOf(rows, dialect);
    const values = rows.flat().map(newValueOf);
    const options = { separator: dialect.separator, trim: dialect.trim };
    const want = await changed(file, file, options, values);
    const read = async (text) =>
      (await collect(scanRows(text, { ...options, positions: true }))).flat();
    for (const text of [file, locate(file, { source: "f" })]) {
      const left = [...values];
      const result = await rewrite(text, read, () => left.shift(), {
        syntax: csvSyntax,
      });
      assertEquals(result.valueOf(), want);
    }
    const left = [...values];
    const stream = editStream(
      chunked(bytesOf(file), ...sizes),
      scanRows,
      (row) =>
        row.flatMap((field) =>
          fixFor(field, left.shift(), { syntax: csvSyntax })
        ),
      options,
    );
    assertEquals(
      new Uint8Array(await new Response(stream).arrayBuffer()),
      bytesOf(want),
    );
  }, 60));

it("only the changed field's bytes change", async () => {
  for (
    const [file, index, value, want] of [
      ['a,b,c\n-,"\n",z', 4, "", 'a,b,c\n-,"",z'],
      ['h,h\n,"a\n"', 3, "a\nb\n", 'h,h\n,"a\nb\n"'],
      ['a,"b"\r\n', 1, "b\nc", 'a,"b\nc"\r\n'],
      ['a,"b"\n', 0, "x, jr", '"x, jr","b"\n'],
      ['a,"b""c"\n', 1, 'b"c"', 'a,"b""c"""\n'],
      ["a\nb\n", 1, "", 'a\n""\n'],
    ]
  ) {
    const field =
      (await collect(scanRows(file, { positions: true }))).flat()[index];
    assertEquals(
      applyEdits(file, fixFor(field, value, { syntax: csvSyntax })),
      want,
    );
  }
});
