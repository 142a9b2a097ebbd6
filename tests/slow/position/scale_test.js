// Texts of very many parts and runs.

import {
  attach,
  concat,
  detach,
  indexAt,
  locate,
  parts,
  positionOf,
  replaceMatches,
  slice,
  spanOf,
} from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runFixture } from "../../support/processes.js";

it("100,000 joins in a row keep every place, at either end, asked for or not", () => {
  const source = locate("x".repeat(100_000));
  let all = "";
  for (let index = 0; index < source.length; index++) {
    const next = slice(source, index, index + 1);
    all = concat(index % 2 ? [all, next] : [next, all]);
    if (index > 90_000) {
      assertEquals(positionOf(all, index % 2 ? index : 0).offset, index);
    }
  }
  assertEquals([
    positionOf(all, 49_999).offset,
    positionOf(all, 50_001).offset,
    parts(all).length,
  ], [0, 3, 100_000]);
  assertEquals(detach(all), detach(source));
});

it("a place is found past 100,000 parts that have none", () => {
  const text = concat([
    ...Array.from({ length: 100_000 }, (_, index) => attach("x", index)),
    locate("y", { line: 7 }),
  ]);
  const lines = new Set(
    parts(text).map((_, index) => positionOf(text, index).line),
  );
  assertEquals([...lines], [7]);
});

it("100,000 joins at one end overflow no stack", () => {
  const one = locate("x", { line: 3 });
  for (
    const join of [(all) => concat([all, one]), (all) => concat([one, all])]
  ) {
    let all = one;
    for (let count = 0; count < 100_000; count++) all = join(all);
    assertEquals([positionOf(all).line, positionOf(all, 100_000).line], [3, 3]);
  }
});

it("a question for each of 30,000 lines is no problem", () => {
  const count = 30_000;
  const file = locate("ab cd\n".repeat(count), { source: "f" });
  const swapped = replaceMatches(file, /(\w+) (\w+)/, "$2 $1");
  let joined = slice(file, 0, 0);
  for (let line = 0; line < count; line++) {
    joined = concat([joined, "+", slice(file, 6 * line, 6 * line + 2)]);
    const found = [
      indexAt(swapped, { line: line + 1, column: 1 }),
      spanOf(slice(swapped, 6 * line)).start.offset,
      spanOf(joined).end.offset,
    ];
    if (`${found}` !== `${[6 * line + 3, 6 * line, 6 * line + 2]}`) {
      throw new Error(`${line}: ${found}`);
    }
  }
});

it("a join of lines keeps under 200 bytes for each", () => {
  const bytes = runFixture("memory.js", ["join"], ["--expose-gc"]);
  assert(bytes < 200, `${bytes}`);
});
