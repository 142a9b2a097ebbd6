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
  toLower,
  toUpper,
  trimSpace,
} from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll } from "./support/properties.js";

const name = fc.constantFrom("", "a", "b", "c", "__proto__");
const magic = (texts) => texts.map((text, index) => attach(text, index));
const methods = fc.constantFrom("set", "set", "delete", "get", "has", "clear");
const callsWith = (key) => fc.array(fc.tuple(methods, key));

it("TextMap and TextSet behave as native ones do on primitives", () =>
  forAll([callsWith(name)], (steps) => {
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
    // The second makes one form of many texts, and of a form another form.
    for (const compareBy of [undefined, (text) => text.slice(1)]) {
      const [counts, plain] = [new Counter([], { compareBy }), new Map()];
      const formOf = compareBy ?? String;
      for (let step = 0; step < 120_000; step++) {
        seed = seed * 48271 % 0x7fffffff;
        const word = `${seed % (seed % 3 ? 50 : 9000)}`.repeat(
          seed % 7 ? 1 : 9,
        );
        const form = formOf(word);
        if (step === 50_000) {
          counts.clear();
          plain.clear();
        } else if (step % 50_000 > 40_000 && seed % 11 === 0) {
          assertEquals(counts.delete(word), plain.delete(form));
        } else {
          plain.set(form, (plain.get(form) ?? 0) + 1);
          assert(counts.add(word) === plain.get(form));
        }
      }
      assertEquals([...counts].map(([key, count]) => [formOf(key), count]), [
        ...plain,
      ]);
    }
  }, 2));

it("a Counter stays right with more texts than it remembers", () => {
  const words = Array.from({ length: 40_000 }, (_, index) => `w${index}`);
  const counts = new Counter([...words, ...words, ...words]);
  for (const word of words.slice(-5000)) counts.delete(word);
  // The last ones first, while it still remembers them.
  for (const word of words.toReversed()) counts.add(word);
  const wrong = words.filter((word, index) =>
    counts.get(word) !== (index < 35_000 ? 4 : 1)
  );
  assertEquals([wrong, counts.total], [[], 145_000]);
});

const spelling = fc.constantFrom("", "a", "A", "b", "B", "ab", "aB", "Ab");
const caseless = { compareBy: toLower };
const small = (text) => text.toLowerCase();
/** The first spelling of each text. */
const firsts = (texts) =>
  texts.filter((text, at) => texts.map(small).indexOf(small(text)) === at);

it("with compareBy, collections behave as native ones do on its results", () =>
  forAll([callsWith(spelling)], (steps) => {
    const [map, set] = [new TextMap([], caseless), new TextSet([], caseless)];
    const [values, keys] = [new Map(), new Map()];
    steps.forEach(([method, text], step) => {
      const [key, form] = [attach(text, step), small(text)];
      const want = values[method](form, step);
      const got = map[method](key, step);
      const inSet = set[method === "set" ? "add" : method]?.(key);
      keys[method](form, keys.get(form) ?? key);
      if (method !== "set") assertEquals(got, want);
      if (method === "has" || method === "delete") assertEquals(inSet, want);
      assert(map.keyOf(text) === keys.get(form));
      assert(set.keyOf(text) === keys.get(form));
    });
    const kept = [...keys.values()].map(read);
    assertEquals([[...map.keys()].map(read), [...set].map(read)], [
      kept,
      kept,
    ]);
    assertEquals([...map.values()], [...values.values()]);
  }));

it("a set's operations compare as that set does, whatever the other does", () =>
  forAll([fc.array(spelling), fc.array(spelling)], (a, b) => {
    for (const options of [caseless, {}]) {
      const form = options.compareBy ?? String;
      const set = new TextSet(magic(a), options);
      const mine = options.compareBy ? firsts(a) : [...new Set(a)];
      for (
        const other of [
          magic(b),
          new Set(b),
          new Set(magic(b)),
          new TextSet(magic(b)),
          new TextSet(magic(b), caseless),
          new Counter(b, { compareBy: toUpper }),
        ]
      ) {
        const all = [...Array.isArray(other) ? other : other.keys()].map(
          detach,
        );
        const theirs = options.compareBy ? firsts(all) : [...new Set(all)];
        const lacks = (texts) => (text) =>
          !texts.map((each) => form(each)).includes(form(text));
        const [onlyA, onlyB] = [
          mine.filter(lacks(theirs)),
          theirs.filter(lacks(mine)),
        ];
        const texts = (method) => {
          const result = set[method](other);
          assert(result.compareBy === options.compareBy);
          return [...result].map(detach);
        };
        assertEquals(texts("union"), [...mine, ...onlyB]);
        assertEquals(texts("intersection"), mine.filter(lacks(onlyA)));
        assertEquals(texts("difference"), onlyA);
        assertEquals(texts("symmetricDifference"), [...onlyA, ...onlyB]);
        assertEquals(
          [
            set.isSubsetOf(other),
            set.isSupersetOf(other),
            set.isDisjointFrom(other),
          ],
          [
            onlyA.length === 0,
            onlyB.length === 0,
            onlyA.length === mine.length,
          ],
        );
      }
    }
  }, 100));

it("a copy of a map keeps its compareBy", () => {
  for (
    const map of [
      new TextMap([["Tea", 1]], caseless),
      new Counter(["Tea"], caseless),
    ]
  ) {
    for (const copy of [cloneMap(map), collectMap(map)]) {
      assertEquals([copy.get("TEA"), [...copy]], [1, [["Tea", 1]]]);
    }
  }
});

it("equalMaps() compares keys with the compareBy of either map", () => {
  const map = new TextMap([["a", 1], ["b", 1]], caseless);
  for (const Other of [Map, TextMap]) {
    for (const [keys, want] of [["BA", true], ["aA", false], ["aC", false]]) {
      const other = new Other([...keys].map((key) => [key, 1]));
      assertEquals([equalMaps(map, other), equalMaps(other, map)], [
        want,
        want,
      ]);
    }
  }
  const upper = new TextMap([["B", 1], ["A", 1]], { compareBy: toUpper });
  assertEquals([equalMaps(map, upper), equalMaps(upper, map)], [true, true]);
  const trimmed = new TextMap([["a ", 1], ["b", 1]], { compareBy: trimSpace });
  assertEquals([equalMaps(map, trimmed), equalMaps(trimmed, map)], [
    false,
    false,
  ]);
});

it("compareBy gets one primitive, and must give a text", () => {
  const calls = [];
  const compareBy = (...args) => (calls.push(args), attach(small(args[0]), 0));
  const counts = new Counter(magic(["A", "a"]), { compareBy });
  assertEquals([counts.size, counts.total], [1, 2]);
  assertEquals([...new Set(calls.map(([text]) => text))], ["A", "a"]);
  assert(calls.every((args) => args.length === 1));
  for (const Collection of [TextMap, TextSet, Counter]) {
    assertThrows(
      () => new Collection([], { compareBy: "lower" }),
      TypeError,
      '"compareBy"',
    );
    const broken = new Collection([], { compareBy: (text) => text.length });
    assertThrows(
      () => (broken.add ?? broken.set).call(broken, "a", 1),
      TypeError,
      '"compareBy()": expected a string for "a", received 1',
    );
    assertEquals([broken.size, broken.has(1)], [0, false]);
  }
});
