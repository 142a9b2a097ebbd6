/** Seeded property tests, and the texts that they run on. */

import fc from "fast-check";

const SEED = 20261221;

/** Checks that `test` never throws for values of the arbitraries. */
export function forAll(arbitraries, test, numRuns = 300) {
  const property = fc.asyncProperty(
    ...arbitraries,
    async (...values) => void await test(...values),
  );
  return fc.assert(property, { seed: SEED, numRuns });
}

/** Texts made of `parts`. */
export function textOf(parts, maxLength = 20) {
  return fc.array(fc.constantFrom(...parts), { maxLength, size: "max" }).map((
    list,
  ) => list.join(""));
}

export const WELL_FORMED = [
  ..."ab Z,\n\r\téß世\u3000\u0085\u2028",
  "\r\n",
  "e\u0301",
  "👍",
  "👋🏾",
  "🇳🇴",
  "👩‍👩‍👧",
  "한",
];
export const LONE = ["\ud83d", "\udc4d"];

export const anyText = textOf([...WELL_FORMED, ...LONE]);
export const shortOrLongText = fc.oneof(
  anyText,
  textOf([...WELL_FORMED, ...LONE], 600),
  textOf([..."ab é"], 300),
);

/** Chunk sizes for `cutUp`, with empty chunks among them. */
export const chunkSizes = fc.tuple(
  fc.integer({ min: 1, max: 9 }),
  fc.array(fc.integer({ min: 0, max: 40 }), { maxLength: 3 }),
).map(([first, rest]) => [first, ...rest]);

/** The position of an offset, the plain way. */
export function naivePosition(text, offset, newline = "any") {
  const breaks = [...text.matchAll(newline === "any" ? /\r\n|\r|\n/g : /\n/g)]
    .map((match) => match.index + match[0].length).filter((end) =>
      end <= offset
    );
  return {
    line: breaks.length + 1,
    column: offset - (breaks.at(-1) ?? 0) + 1,
    offset,
  };
}
