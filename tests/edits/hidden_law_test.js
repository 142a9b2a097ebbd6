// Both halves of a fix's promise: the text reads back, and hidden text is all there, in order.

import * as lib from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { parse as parseCsv } from "csv-parse/sync";
import fc from "fast-check";
import {
  changesOf,
  FEATURES,
  hiddenIn,
  pages,
  picks,
  SYNTAX,
  withLf,
} from "../support/cuts.js";
import { anyText, forAll, textOf } from "../support/properties.js";

/** Gives the share of changes that were refused. */
async function checkLaw(features) {
  let [refused, all] = [0, 0];
  await forAll([pages(features), picks], (page, picked) => {
    const text = page.cut(lib.locate(page.file));
    const { changes, want } = changesOf(text, picked);
    for (const write of [lib.fixFor, lib.editsFor]) {
      for (const given of [changes, want]) {
        let edits;
        all++;
        try {
          edits = write(text, given, { syntax: SYNTAX });
        } catch (error) {
          if (!(error instanceof lib.EditError)) throw error;
          refused++;
          continue;
        }
        const result = lib.applyEdits(page.file, edits);
        assertEquals(withLf(page.cut(result)), want, result);
        const mustStay = (hidden) => write === lib.fixFor || hidden[0] === "!";
        assertEquals(
          hiddenIn(result).filter(mustStay),
          hiddenIn(page.file).filter(mustStay),
        );
        // A pattern that leaves a line without its margin alone would hide a missing one.
        for (const row of page.rowsOf(result).slice(0, -1)) {
          assert(
            row[0] === "!" || row.trimStart().startsWith(page.marks),
            result,
          );
        }
      }
    }
  }, 400);
  return refused / all;
}

it("no change is refused where there are only margins, markup, escapes and joins", async () => {
  assertEquals(await checkLaw(["markup", "escapes", "joined"]), 0);
});

it("few are refused, and none is wrong, with holes, comments and filtered lines too", async () => {
  const share = await checkLaw(Object.keys(FEATURES));
  assert(share > 0 && share < 0.1, `${share}`);
});

const escaped = (text, all) =>
  all
    ? `"${
      text.replace(/[^]/g, (unit) =>
        `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    }"`
    : JSON.stringify(text);

it("JSON.parse reads any new text from a string, or from the strings of a cell", () =>
  forAll([
    fc.array(fc.tuple(anyText, fc.boolean()), { minLength: 1, maxLength: 4 }),
    fc.constantFrom("", "\n ", "\r\n\t"),
    fc.nat(40),
    fc.nat(12),
    fc.oneof(anyText, textOf([...'a"\\\n\r\0'], 4)),
  ], (entries, space, start, length, added) => {
    const cell = entries.map(([text, all], at) =>
      escaped(at > 0 ? text : `${text}\n`, all)
    );
    const file = `{"k": 1, "cell": [${space}${
      cell.join(`,${space}`)
    }${space}]}`;
    const text = lib.concat([...lib.parseJson(lib.locate(file)).strings()]);
    const range = [start, start + length].map((at) =>
      Math.min(at, text.length)
    );
    const want = text.slice(0, range[0]) + added + text.slice(range[1]);
    for (const given of [want, [{ range, text: added }]]) {
      const fix = lib.fixFor(text, given, { syntax: lib.jsonSyntax });
      const { k, cell } = JSON.parse(lib.applyEdits(file, fix));
      assertEquals([k, cell.join("")], [1, want]);
    }
  }));

const cellLine = textOf([..."ab >"], 3);

it("the lines of a cell stay valid JSON with no syntax at all", () =>
  forAll([
    fc.array(cellLine, { minLength: 2, maxLength: 5 }),
    fc.constantFrom(undefined, 1),
    fc.array(cellLine, { maxLength: 5 }),
  ], (lines, indent, changed) => {
    const entries = lines.map((line, at) =>
      at < lines.length - 1 ? `${line}\n` : line
    );
    const file = JSON.stringify(entries, null, indent);
    const text = lib.concat([...lib.parseJson(lib.locate(file)).strings()]);
    const want = changed.join("\n");
    for (const write of [lib.fixFor, lib.editsFor]) {
      assertEquals(
        JSON.parse(lib.applyEdits(file, write(text, want))).join(""),
        want,
      );
    }
  }));

const field = textOf([...'ab ,"\n\r>#\t', "\r\n", "👍"], 5);

it("a CSV parser reads any new text from a field, and the others as they were", () =>
  forAll([
    fc.array(fc.tuple(field, fc.boolean()), { minLength: 4, maxLength: 4 }),
    fc.constantFrom("\n", "\r\n"),
    fc.nat(3),
    field,
  ], async (cells, lineBreak, pick, added) => {
    const [a, b, c, d] = cells.map(([text, isQuoted]) =>
      isQuoted || /[",\r\n]/.test(text)
        ? `"${text.replaceAll('"', '""')}"`
        : text
    );
    const file = ["h,i", `${a},${b}`, `${c},${d}`, ""].join(lineBreak);
    const fields = [];
    for await (
      const row of lib.scanRows(file, { positions: true, separator: "," })
    ) {
      fields.push(...row);
    }
    const fix = lib.fixFor(fields[2 + pick], added, { syntax: lib.csvSyntax });
    assertEquals(
      parseCsv(lib.applyEdits(file, fix), { record_delimiter: lineBreak })
        .flat().slice(2),
      cells.map(([text], at) => at === pick ? added : text),
    );
  }));

const anyFile = textOf([
  ..."ab >\t\n\n\r\u0301\ufeff",
  "\r\n",
  "👍",
  "👎",
  "\ud83d",
], 10);

it("a whole file becomes any text, and exactly what rewrite() made of it", () =>
  forAll([anyFile, anyFile], async (old, want) => {
    const file = lib.locate(old);
    const result = await lib.rewrite(file, (all) => all, () => want, {
      syntax: { encode: (value) => value },
    });
    assertEquals(lib.applyEdits(old, lib.fixFor(file, result)), want);
    assertEquals(
      withLf(lib.applyEdits(old, lib.fixFor(file, want))),
      withLf(want),
    );
  }, 1000));
