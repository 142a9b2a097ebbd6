// The span of a text with many runs, against the plain minimum and maximum of its units' places.

import { concat, locate, slice, spanOf, transform } from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";

function seeded(seed) {
  return (limit) => (seed = seed * 48271 % 0x7fffffff) % limit;
}

/** A text, and for each unit the number of its source and its offset there, or nothing. */
function joined(pairs) {
  return [
    concat(pairs.map(([text]) => text)),
    pairs.flatMap(([, units]) => units),
  ];
}

function cut([text, units], start, end) {
  return [slice(text, start, end), units.slice(start, end)];
}

function check([text, units], random, count) {
  for (let turn = 0; turn < count; turn++) {
    const start = random(units.length);
    const end = start + 1 + random(units.length - start);
    const placed = units.slice(start, end).filter(Boolean);
    if (placed.length === 0) continue;
    const offsets = placed.filter(([source]) => source === placed[0][0]).map((
      [, offset],
    ) => offset);
    const span = spanOf(slice(text, start, end));
    assertEquals([span.start.offset, span.end.offset], [
      Math.min(...offsets),
      Math.max(...offsets) + 1,
    ], `${start}..${end}`);
  }
}

/** `offsetOf` gives the place of each of `count` runs. */
function table(files, count, random, offsetOf) {
  return joined(Array.from({ length: count }, (_, run) => {
    if (random(8) === 0) return ["-", [undefined]];
    const source = random(5) === 0 ? random(files.length) : 0;
    const offset = offsetOf(run);
    return [slice(files[source], offset, offset + 2), [[source, offset], [
      source,
      offset + 1,
    ]]];
  }));
}

for (const names of [["a", "b"], [undefined, undefined], ["a", undefined]]) {
  it(`a span is the hull within its first source, of ${names.map(String).join(" and ")}`, () => {
    const random = seeded(7);
    const files = names.map((source) => locate("x".repeat(2000), { source }));
    for (
      const offsetOf of [
        (run) => 3 * run,
        (run) => 1900 - 3 * run,
        () => random(1990),
      ]
    ) {
      const flat = table(files, 200, random, offsetOf);
      check(flat, random, 120);
      const pieces = Array.from({ length: 6 }, () => {
        const start = random(200);
        return cut(flat, start, start + 40 + random(120));
      });
      const tree = joined(pieces);
      check(tree, random, 60);
      check(
        joined([cut(tree, 90, 400), cut(flat, 5, 9), cut(tree, 30, 500)]),
        random,
        60,
      );
    }
  });
}

it("a source that has only the first run of a long table is found", () => {
  const [a, b] = ["a", "b"].map((source) =>
    locate("x".repeat(200), { source })
  );
  const many = concat(
    Array.from({ length: 50 }, (_, run) => slice(b, 2 * run, 2 * run + 1)),
  );
  assertEquals(
    spanOf(transform(concat([slice(a, 3, 4), many]), () => "y")).end.offset,
    4,
  );
});
