// Cut the text out of the edited file in the same way, and you get the new text.

import * as lib from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { forAll, textOf } from "../support/properties.js";

/** The margins that lines may have, and the pattern that takes them off. */
const BLOCKS = [
  [["> "], /^> ?/m],
  [[" * "], /^ \* ?/m],
  [["    "], /^ {4}/m],
  [["   > "], /^ {3}> ?/m],
  [["> ", " > ", ">", "  > "], /^ *> ?/m],
  [[""], /^(?!)/m],
];
const PIECES = ["a", "bc", "let", " ", "  ", ";", ">", "*", "👍", "é"];
const newText = textOf([...PIECES, "\n", "\n", "\n"], 4);

const page = fc.record({
  block: fc.constantFrom(...BLOCKS),
  lineBreak: fc.constantFrom("\n", "\r\n"),
  lines: fc.array(fc.tuple(textOf(PIECES, 4), fc.nat(3)), { maxLength: 5 }),
  firstAt: fc.nat(5),
  endsInBreak: fc.boolean(),
  folds: fc.constantFrom("", "\r\n", "\r"),
}).map(
  (
    {
      block: [margins, pattern],
      lineBreak,
      lines,
      firstAt,
      endsInBreak,
      folds,
    },
  ) => {
    const rows = lines.toSpliced(firstAt, 0, ["text", 0]).map(
      ([line, pick]) => {
        const margin = margins[line[0] === " " ? 0 : pick % margins.length];
        return (line === "" && pick > 0 ? margin.trimEnd() : margin) + line;
      },
    );
    const [head, tail] = [
      `start 👍${lineBreak}`,
      `${endsInBreak ? "" : lineBreak}end${lineBreak}`,
    ];
    const cut = (file) => {
      assert(file.startsWith(head) && file.endsWith(tail), `${file}`);
      const text = lib.replaceMatches(
        lib.slice(file, head.length, -tail.length),
        pattern,
        "",
      );
      return folds ? lib.replaceAll(text, folds, folds.slice(1)) : text;
    };
    const file = lib.locate(
      head + rows.join(lineBreak) + (endsInBreak ? lineBreak : "") + tail,
      { source: "f" },
    );
    return {
      file,
      cut: Object.assign(cut, {
        [fc.toStringMethod]: () => `${pattern} ${JSON.stringify(folds)}`,
      }),
      rows,
      lineBreak,
      head,
      tail,
      marks: margins[0].trim(),
    };
  },
);

const withLf = (text) => `${text}`.replaceAll("\r\n", "\n");

it("the law holds for random changes, as ranges and as a whole text", () =>
  forAll([
    page,
    fc.array(fc.tuple(fc.nat(60), fc.nat(8), newText), { maxLength: 4 }),
  ], ({ file, cut, rows, lineBreak, head, tail, marks }, picks) => {
    const text = cut(file);
    const stops = [...Array(text.length + 1).keys()].filter((at) =>
      !/^\r\n|^[\ud800-\udbff]/.test(text.slice(Math.max(at - 1, 0), at + 1)) ||
      at === 0
    );
    let reached = 0;
    const changes = picks.map((
      [at, size, added],
    ) => [at % stops.length, size, added]).sort((a, b) => a[0] - b[0]).map(
      ([at, size, added]) => {
        const start = Math.max(at, reached);
        reached = Math.min(start + size, stops.length - 1);
        return { range: [stops[start], stops[reached]], text: added };
      },
    );
    const want = changes.reduceRight(
      (all, { range: [start, end], text }) =>
        all.slice(0, start) + text + all.slice(end),
      `${text}`,
    );

    for (const given of [changes, want, withLf(want)]) {
      const edits = lib.editsFor(text, given);
      const result = `${lib.applyEdits(file, edits)}`;
      assertEquals(withLf(cut(result)), withLf(want));
      assertEquals(
        TextDocument.applyEdits(
          TextDocument.create("f", "", 1, `${file}`),
          lib.toLspEdits(edits),
        ),
        result,
      );
      const after = result.slice(head.length, -tail.length).split(lineBreak);
      // A pattern that leaves a line without its margin alone would hide a missing one.
      assert(
        after.slice(0, -1).every((row) => row.trimStart().startsWith(marks)),
        result,
      );
      if (given !== changes) continue;
      const lines = new lib.LineIndex(text);
      const untouched = rows.filter((_, row) =>
        changes.every(({ range: [start, end] }) =>
          row + 1 < lines.toPosition(start).line ||
          row + 1 > lines.toPosition(end).line
        )
      );
      let from = 0;
      for (const row of untouched) {
        assert(from = after.indexOf(row, from) + 1, `${row} in ${result}`);
      }
    }
  }, 800));
