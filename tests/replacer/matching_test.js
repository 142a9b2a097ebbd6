import { attach, read } from "@runic/magicstring/magic";
import { Replacer } from "@runic/magicstring/replacer";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { chunkSizes, forAll, LONE, textOf } from "../support/properties.js";
import { chunked, collect, watched } from "../support/streams.js";

/** Tries every key at every rune. An empty key matches once at each place. */
function naiveReplace(pairs, text, match) {
  const runes = [...text];
  let result = "";
  for (let at = 0, usedEmpty = false; at <= runes.length;) {
    const found = pairs.map(([key, value]) => [[...key], value])
      .filter(([key]) =>
        key.length > 0
          ? key.every((rune, index) => runes[at + index] === rune)
          : !usedEmpty
      );
    if (match === "longest") found.sort(([a], [b]) => b.length - a.length);
    const [key, value] = found[0] ?? [[0], runes[at] ?? ""];
    result += value;
    at += key.length;
    usedEmpty = key.length === 0;
  }
  return result;
}

const cases = fc.constantFrom(["a", "b"], ["a", "b", "c", "世"], [
  "a",
  "👍",
  ...LONE,
]).chain((parts) =>
  fc.tuple(
    fc.array(fc.tuple(textOf(parts, 5), textOf(["1", "2", "$&", "👍"], 2)), {
      maxLength: 6,
    }),
    textOf(parts, 30),
  )
);
const match = fc.constantFrom("first", "longest");

it("Replacer.replace() agrees with trying every key at every rune", () =>
  forAll([cases, match], ([pairs, text], match) => {
    assertEquals(
      new Replacer(pairs, { match }).replace(text),
      naiveReplace(pairs, text, match),
    );
  }, 3000));

it("Replacer.stream() equals replace() for any chunking", () =>
  forAll([cases, match, chunkSizes], async ([pairs, text], match, sizes) => {
    const replacer = new Replacer(pairs, { match });
    const chunks = await collect(
      chunked(text, ...sizes).pipeThrough(replacer.stream()),
    );
    assertEquals(chunks.join(""), replacer.replace(text));
    assert(
      !text.isWellFormed() || chunks.every((chunk) => chunk.isWellFormed()),
    );
  }, 600));

it("Replacer finds rare keys in a long text, whether it has few keys or many", () => {
  const key = fc.array(fc.constantFrom(..."ab.|[\\世👍", ...LONE), {
    minLength: 3,
    maxLength: 7,
  }).map((parts) => parts.join(""));
  const gap = fc.nat(80).map((length) => "-".repeat(length));
  const rare = fc.array(key, { minLength: 1, maxLength: 30, size: "max" })
    .chain((keys) => {
      const listed = fc.constantFrom(...keys);
      const nearMiss = listed.map((text) => text.slice(0, -1));
      return fc.tuple(
        fc.constant(keys),
        fc.array(fc.oneof(listed, nearMiss, gap), { minLength: 8 }),
      );
    });
  return forAll(
    [rare, match, chunkSizes],
    async ([keys, parts], match, sizes) => {
      const pairs = keys.map((text, index) => [text, `<${index}>`]);
      const text = parts.join("");
      const replacer = new Replacer(pairs, { match });
      const want = naiveReplace(pairs, text, match);
      assertEquals(replacer.replace(text), want);
      const chunks = await collect(
        chunked(text, ...sizes).pipeThrough(replacer.stream()),
      );
      assertEquals(chunks.join(""), want);
    },
    200,
  );
});

it("Replacer.stream() holds back only what could still match", async () => {
  const replacer = new Replacer([["secret", "***"]]);
  const reader = watched(["my sec", "ret"]).stream.pipeThrough(
    replacer.stream(),
  ).getReader();
  assertEquals([(await reader.read()).value, (await reader.read()).value], [
    "my ",
    "***",
  ]);
  await reader.cancel();
});

it("Replacer handles thousands of keys in a large script", () => {
  const key = (index) =>
    String.fromCharCode(
      0x4e00 + index,
      0x4e00 + index * 7 % 9000,
      0x4e00 + index % 5,
    );
  const pairs = Array.from(
    { length: 5000 },
    (_, index) => [key(index), `<${index}>`],
  );
  const text = pairs.map(([text]) => `${text.slice(0, 2)} ${text}`).join("");
  assert(
    new Replacer(pairs).replace(text) ===
      pairs.map(([text, value]) => `${text.slice(0, 2)} ${value}`).join(""),
  );
});

it("Replacer handles more states times symbols than 32 bits can count", () => {
  const char = (index) => String.fromCharCode(0x4e00 + index % 20_000);
  const pairs = Array.from(
    { length: 20_000 },
    (_, index) => [`${char(index)}abcdef`, `<${index}>`],
  );
  assert(
    new Replacer(pairs).replace(pairs.map(([key]) => key).join("")) ===
      pairs.map(([, value]) => value).join(""),
  );
});

it("Replacer gets through long near misses", () => {
  const replacer = new Replacer([[`${"a".repeat(1000)}b`, "!"], ["a", "."]]);
  assert(
    replacer.replace(`${"a".repeat(1e6)}b`) === `${".".repeat(1e6 - 1000)}!`,
  );
});

it("Replacer calls a function once for each match, in order, and keeps data", () => {
  let count = 0;
  const result = new Replacer(
    new Map([[attach("x", 0), (match) => match + count++]]),
  ).replace(attach("x-x", "data"));
  assertEquals([`${result}`, read(result)], ["x0-x1", "data"]);
});

it("Replacer names bad pairs, options and chunks", async () => {
  assertThrows(() => new Replacer(["ab", "cd"]), TypeError, '"pairs"');
  assertThrows(() => new Replacer({ a: "b" }), TypeError, '"pairs"');
  assertThrows(
    () => new Replacer([], { match: "last" }),
    RangeError,
    '"match"',
  );
  assertThrows(
    () => new Replacer([["a", () => 1]]).replace("a"),
    TypeError,
    '"replacement()"',
  );
  await assertRejects(
    () =>
      collect(
        chunked(Uint8Array.of(1), 1).pipeThrough(new Replacer([]).stream()),
      ),
    TypeError,
    '"chunk"',
  );
});
