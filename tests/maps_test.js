import {
  attach,
  cloneMap,
  collectMap,
  copyMap,
  Counter,
  deleteEntries,
  detach,
  equalMaps,
  insertEntries,
  read,
  TextMap,
  TextSet,
} from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll } from "./support/properties.js";

const name = fc.constantFrom("", "a", "b", "c", "__proto__");
const magic = (texts) => texts.map((text, index) => attach(text, index));

it("TextMap and TextSet behave as native ones do on primitives", () =>
  forAll([
    fc.array(
      fc.tuple(
        fc.constantFrom("set", "set", "delete", "get", "has", "clear"),
        name,
      ),
    ),
  ], (steps) => {
    const [map, set, model] = [new TextMap(), new TextSet(), new Map()];
    steps.forEach(([method, text], step) => {
      const key = attach(text, step);
      const want = model[method](text, step);
      const got = map[method](key, step);
      if (method !== "set") assertEquals(got, want);
      set[method === "set" ? "add" : method]?.(key);
    });
    assertEquals([...map].map(([key, value]) => [detach(key), value]), [
      ...model,
    ]);
    assertEquals([[...set].map(detach), map.size, set.size], [
      [...model.keys()],
      model.size,
      model.size,
    ]);
  }));

it("collections keep the first key until it is deleted", () => {
  const [first, second] = magic(["a", "a"]);
  const map = new TextMap([[first, 1], [second, 2]]);
  assertEquals([read(map.keyOf("a")), map.get("a"), map.keyOf("b")], [
    0,
    2,
    undefined,
  ]);
  map.delete("a");
  assertEquals([
    map.getOrInsert(second, 3),
    map.getOrInsert("a", 4),
    read(map.keyOf("a")),
  ], [3, 3, 1]);
  assertEquals(read(new TextSet([first, second]).keyOf("a")), 0);
});

it("TextSet's operations agree with filtering arrays", () =>
  forAll([fc.uniqueArray(name), fc.uniqueArray(name)], (a, b) => {
    const set = new TextSet(magic(a));
    const [onlyA, onlyB] = [
      a.filter((x) => !b.includes(x)),
      b.filter((x) => !a.includes(x)),
    ];
    for (
      const other of [
        magic(b),
        new Set(b),
        new TextSet(magic(b)),
        new Map(b.map((x) => [x, 0])),
      ]
    ) {
      const texts = (method) => [...set[method](other)].map(detach);
      assertEquals(texts("union"), [...a, ...onlyB]);
      assertEquals(texts("intersection"), a.filter((x) => b.includes(x)));
      assertEquals(texts("difference"), onlyA);
      assertEquals(texts("symmetricDifference"), [...onlyA, ...onlyB]);
      assertEquals(
        [
          set.isSubsetOf(other),
          set.isSupersetOf(other),
          set.isDisjointFrom(other),
        ],
        [onlyA.length === 0, onlyB.length === 0, onlyA.length === a.length],
      );
    }
  }, 100));

it("Counter counts by text, and breaks ties by first use", () => {
  const counter = new Counter(magic(["b", "a", "c", "a", "c"]));
  assertEquals([
    counter.add("d", 0.5),
    counter.total,
    counter.get("x"),
    counter.has("x"),
  ], [0.5, 5.5, 0, false]);
  assertEquals(
    counter.mostCommon(3).map((
      [key, count],
    ) => [detach(key), read(key), count]),
    [["a", 1, 2], ["c", 2, 2], ["b", 0, 1]],
  );
  assertEquals([counter.mostCommon().length, counter.mostCommon(0)], [4, []]);
  assertThrows(() => counter.add("a", NaN), RangeError, '"count"');
  assertThrows(() => counter.mostCommon(-1), RangeError, '"n"');
});

it("cloneMap() gives an independent map of the same kind", () => {
  for (
    const map of [
      new Map([["a", 1]]),
      new TextMap([["a", 1]]),
      new Counter(["a"]),
    ]
  ) {
    const copy = cloneMap(map);
    map.clear();
    assert(copy.constructor === map.constructor);
    assertEquals([...copy], [["a", 1]]);
  }
});

it("entries that move between kinds of map can still be found by text", () => {
  const texts = collectMap(
    magic(["a", "b", "a"]).map((key, index) => [key, index]),
  );
  const native = new Map([["a", 0]]);
  copyMap(native, texts);
  assertEquals([...native], [["a", 2], ["b", 1]]);
  insertEntries(texts, [["c", 3]]);
  deleteEntries(texts, (_key, value) => value < 3);
  assertEquals([...texts], [["c", 3]]);
  assert(collectMap([[1, 2]]).constructor === Map);
});

it("equalMaps() compares keys and values by text, in either order", () => {
  const texts = new TextMap([[attach("a", 0), attach("x", 0)], [
    "b",
    undefined,
  ]]);
  const others = [
    [new Map([["b", undefined], ["a", "x"]]), true],
    [new Map([["a", "x"], ["c", undefined]]), false],
    [new Map([["a", "x"], [1, undefined]]), false],
    [new Map([["a", "x"], [attach("a", 0), "x"]]), false],
    [new Map([["a", "x"]]), false],
  ];
  for (const [other, want] of others) {
    assertEquals([equalMaps(texts, other), equalMaps(other, texts)], [
      want,
      want,
    ]);
  }
  assert(
    equalMaps(new TextMap([["a", 1]]), new Map([["a", 2]]), (a, b) => a < b),
  );
});

it("collections name bad keys and entries", () => {
  assertThrows(() => new TextMap().get(1), TypeError, '"key"');
  assertThrows(() => new TextMap(["ab"]), TypeError, '"entries"');
  assertThrows(() => new Counter("abc"), TypeError, '"texts"');
});

it("delete() tells whether there was such a text", () => {
  for (
    const items of [
      new TextSet([attach("a", 1)]),
      new TextMap([[attach("a", 1), 1]]),
    ]
  ) {
    assertEquals([
      items.delete("b"),
      items.delete("a"),
      items.delete("a"),
      items.size,
      items.has("a"),
    ], [false, true, false, 0, false]);
  }
});

it("what is no text is in no text collection", () => {
  const texts = new TextSet(["a"]);
  assertEquals([
    texts.has(1),
    new TextMap().has(null),
    texts.isSupersetOf([1]),
    texts.isSubsetOf(new Set([1, "a"])),
  ], [false, false, false, true]);
  if ("isSubsetOf" in Set.prototype) {
    assertEquals(new Set([1]).isSubsetOf(texts), false);
  }
});

it("the tests of two sets read only the smaller", () => {
  const small = new TextSet(["1"]);
  const large = new TextSet(["1", "2", "3"]);
  large.keys = large[Symbol.iterator] = () =>
    assert(false, "The larger set was read");
  assertEquals([
    small.isSubsetOf(large),
    large.isSubsetOf(small),
    small.isDisjointFrom(large),
    large.isDisjointFrom(small),
  ], [true, false, false, false]);
  // A native set can hide a text in a wrapper.
  assert(small.isSubsetOf(new Set([attach("1", 0)])));
});

it("a text that was just found is gone once it is deleted", () => {
  for (const remove of [(map) => map.delete("a"), (map) => map.clear()]) {
    const counts = new Counter(["a"]);
    assert(counts.has("a"));
    remove(counts);
    assertEquals([counts.get("a"), counts.add("a"), [...counts]], [0, 1, [[
      "a",
      1,
    ]]]);
  }
});

it("storeKey runs once for each new text, and must give that text", () => {
  let calls = 0;
  const options = { storeKey: (key) => attach(key, ++calls) };
  const collections = [
    new TextMap([["a", 1], ["a", 2]], options),
    new TextSet(["a", "a"], options),
    new Counter(["a", "a"], options),
  ];
  assertEquals(
    collections.map((
      each,
    ) => [read(each.keyOf("a")), read([...each.keys()][0])]),
    [[1, 1], [2, 2], [3, 3]],
  );
  const counts = new Counter(null, { storeKey: () => "other" });
  assertThrows(() => counts.add("a"), RangeError, "storeKey()");
  assertEquals([counts.size, counts.has("a")], [0, false]);
});

it("a Counter in heavy use agrees with a plain Map", () =>
  forAll([fc.integer({ min: 1, max: 1e9 })], (seed) => {
    const [counts, plain] = [new Counter(), new Map()];
    for (let step = 0; step < 100_000; step++) {
      seed = seed * 48271 % 0x7fffffff;
      const word = `${seed % (seed % 3 ? 50 : 9000)}`.repeat(seed % 7 ? 1 : 9);
      if (step === 50_000) { for (const each of [counts, plain]) each.clear(); }
      else if (seed % 11 === 0) {
        assertEquals(counts.delete(word), plain.delete(word));
      } else {assert(
          counts.add(word) ===
            plain.set(word, (plain.get(word) ?? 0) + 1).get(word),
        );}
    }
    assertEquals([...counts], [...plain]);
  }, 2));
