import { equalFold, locate, positionOf, Replacer } from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "../support/properties.js";
import { chunked, collect } from "../support/streams.js";
import { editTwin, pointOf, textOfTwin, twinOf } from "../support/twin.js";

const WORD = /^[\p{L}\p{M}\p{Nd}_]$/u;

/** Tries every key at every rune. Gives `[start, end, key]` for each match. */
function naiveMatches(keys, text, { match, ignoreCase, wholeWords }) {
  const runes = [...text];
  const offsetOf = (at) => runes.slice(0, at).join("").length;
  const isEdge = (at) =>
    !wholeWords ||
    !(WORD.test(runes[at - 1] ?? "") && WORD.test(runes[at] ?? ""));
  const matches = [];
  for (let at = 0, free = 0; at <= runes.length; at++) {
    const found = keys.flatMap((key, index) => {
      const end = at + [...key].length;
      const here = runes.slice(at, end).join("");
      const fits = (ignoreCase ? equalFold(here, key) : here === key) &&
        isEdge(at) && isEdge(end);
      return fits ? [[offsetOf(at), offsetOf(end), index]] : [];
    });
    if (match !== "first") found.sort((a, b) => b[1] - a[1]);
    const solid = found.find(([start, end]) => end > start);
    if (offsetOf(at) < free) {
      if (match === "cover" && solid) {
        free = matches.at(-1)[1] = Math.max(free, solid[1]);
      }
      continue;
    }
    if (found[0] && found[0] !== solid && match !== "cover") {
      matches.push(found[0]);
    }
    if (solid) free = solid[1], matches.push(solid);
  }
  return matches;
}

const options = fc.record({
  match: fc.constantFrom("first", "longest", "cover"),
  ignoreCase: fc.boolean(),
  wholeWords: fc.boolean(),
});

for (
  const [name, letters] of Object.entries({
    "keys that overlap": [..."aaabA "],
    "folds and scripts": [..."kKsſß_+ ", "\u212a", "ẞ", "\u0301", "👍"],
    "astral cases and lone halves": [
      "a",
      " ",
      "𐐀",
      "𐐨",
      "\u{1f400}",
      "\ud801",
      "\udc00",
    ],
  })
) {
  it(`every option agrees with its twin, whole and streamed, on ${name}`, () =>
    forAll([
      fc.array(textOf(letters, 4), { maxLength: 5 }),
      textOf(letters, 16),
      options,
    ], async (keys, text, options) => {
      const mark = (index) => (found) => `<${index}:${found}>`;
      let done = 0;
      const steps = naiveMatches(keys, text, options).flatMap((
        [start, end, index],
      ) => [[done, start], [
        start,
        done = end,
        mark(index)(text.slice(start, end)),
      ]]);
      const twin = editTwin(twinOf(text), [...steps, [done, text.length]]);
      const replacer = new Replacer(
        keys.map((key, index) => [key, mark(index)]),
        options,
      );
      const result = replacer.replace(locate(text));
      assertEquals(`${result}`, textOfTwin(twin));
      for (let index = 0; index <= result.length; index++) {
        assertEquals(
          positionOf(result, index).offset,
          pointOf(twin, index).start,
        );
      }
      for (let size = 1; size < text.length; size++) {
        assertEquals(
          (await collect(chunked(text, size).pipeThrough(replacer.stream())))
            .join(""),
          `${result}`,
        );
      }
    }, 300));
}

it("ignoreCase equates the runes that equalFold() does", () => {
  const runes = Array.from(
    { length: 0x1f000 },
    (_, rune) => String.fromCodePoint(rune),
  ).filter((char) => /\p{Cased}/u.test(char));
  const all = runes.join("");
  for (const key of [..."kiıİsßµΐΰθιǅꭰﬅᾀ𐐨"]) {
    const found = [];
    new Replacer([[key, (char) => (found.push(char), "")]], {
      ignoreCase: true,
    }).replace(all);
    assertEquals(found, runes.filter((char) => equalFold(char, key)));
  }
});

it("cover joins a long run, and keeps many matches apart under a long key", () => {
  const replacer = new Replacer([["1212", "*"], ["x", "-"], [
    "y".repeat(500),
    "+",
  ]], { match: "cover" });
  assertEquals(
    replacer.replace(`${"12".repeat(100_000)}${"x".repeat(5000)}1`),
    `*${"-".repeat(5000)}1`,
  );
});

it("a stream holds back only what could still match", async () => {
  const chunksOf = (options, ...chunks) =>
    collect(
      ReadableStream.from(chunks).pipeThrough(
        new Replacer([["cat", "*"]], options).stream(),
      ),
    );
  assertEquals(await chunksOf({ wholeWords: true }, "a cat", "s cat\n", "x"), [
    "a ",
    "cats *\n",
    "x",
  ]);
  assertEquals(await chunksOf({ match: "cover" }, "a cat", "s"), ["a *", "s"]);
});

it("the options are checked", () => {
  assertThrows(
    () => new Replacer([], { ignoreCase: 1 }),
    TypeError,
    '"ignoreCase"',
  );
  assertThrows(
    () => new Replacer([], { wholeWords: "yes" }),
    TypeError,
    '"wholeWords"',
  );
});

it("matchAll() gives the pieces that replace() replaces, lazily, and calls no replacement", async () => {
  const word = textOf([..."abA ", "👍"], 3);
  const options = fc.record({
    match: fc.constantFrom("first", "longest", "cover"),
    ignoreCase: fc.boolean(),
    wholeWords: fc.boolean(),
  });
  await forAll([
    fc.array(word, { maxLength: 4 }),
    textOf([..."abA ", "👍"]),
    options,
    fc.constantFrom(0, 4090),
  ], (keys, end, rules, lead) => {
    const text = "-".repeat(lead) + end;
    const want = [];
    const replacer = new Replacer(
      keys.map((key) => [key, (found) => (want.push(found), "")]),
      rules,
    );
    replacer.replace(text);
    const found = [...replacer.matchAll(locate(text))];
    assertEquals(found.map(String), want);
    assert(
      found.every((each) => text.startsWith(each, positionOf(each).offset)),
    );
  }, 150);
  assertEquals(
    new Replacer([["a", "b"]]).matchAll("a".repeat(1e8)).next().value,
    "a",
  );
});
