// Located texts in the hands of other code: an older release, cloners and the console.

import { inspect } from "node:util";
import * as lib from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { cloneDeep as toolkitCloneDeep } from "es-toolkit/compat";
import lodash from "lodash";
import { anyText, forAll, shortOrLongText } from "../support/properties.js";
import fc from "fast-check";
import { importReleased, SECOND, THIRD } from "../support/released.js";
import { chunked, collect } from "../support/streams.js";

const old = await importReleased();
const second = await importReleased(SECOND);
const third = await importReleased(THIRD);
const itWithOld = (name, fn) =>
  old ? it(name, fn) : it.ignore(`${name} (needs the Git history)`, fn);
const offsets = (text) =>
  Object.values(lib.spanOf(text)).map(({ offset }) => offset);
const edited = () =>
  lib.dedent(lib.slice(lib.locate("#\n  aß\n  cd", { source: "f" }), 2));

itWithOld("the first release sees the whole span of an edited text", () => {
  assertEquals(old.positionOf(edited(), 4), {
    source: "f",
    line: 2,
    column: 3,
    offset: 4,
  });
  assertEquals(old.codeFrame(edited()), "2 |   aß\n  |   ^^");
  assertEquals(
    old.positionOf(old.clone(lib.concat(["x", edited()]))).offset,
    4,
  );
  assertEquals(
    old.positionOf(lib.match(lib.locate("7 7"), /. (.)/)[1]).offset,
    2,
  );
  const unplaced = lib.concat([lib.attach("a", 1), "b"]);
  assertEquals([
    old.positionOf(unplaced),
    `${old.slice(unplaced, 1)}`,
    old.isMagic(unplaced),
  ], [undefined, "b", true]);
});

itWithOld(
  "a span that the first release hands on is no longer taken as exact",
  () => {
    for (
      const text of [
        old.slice(edited(), 3),
        old.reverse(edited()),
        old.repeat(edited(), 3),
      ]
    ) {
      assertEquals([
        offsets(text),
        offsets(lib.slice(text, 1, 2)),
        offsets(lib.clone(lib.toUpper(text))),
      ], [[4, 11], [4, 11], [4, 11]]);
    }
    assertEquals(offsets(lib.slice(old.attach(edited(), 1), 3)), [9, 11]);
    const joined = lib.concat([lib.attach(edited(), 1), "x"]);
    assertEquals(lib.parts(old.slice(joined, 1)).map(lib.read), [undefined]);
  },
);

itWithOld(
  "texts that the first release located get exact places, maps and reports",
  () => {
    const text = lib.dedent(old.locate("  aß\n  cd\n  e", { source: "f" }));
    const ours = lib.dedent(lib.locate("  aß\n  cd\n  e", { source: "f" }));
    assertEquals(offsets(lib.clone(lib.slice(lib.toUpper(text), 4, 6))), [
      7,
      9,
    ]);
    assertEquals(offsets(lib.slice(old.toUpper(old.locate("aßc")), 1, 2)), [
      0,
      3,
    ]);
    assertEquals(lib.sourceMap(text), lib.sourceMap(ours));
    assertEquals(lib.diagnose(text, "x").span, lib.diagnose(ours, "x").span);
  },
);

itWithOld(
  "codeFrame() draws what the first release draws",
  () =>
    forAll(
      [fc.oneof(shortOrLongText, anyText), fc.nat(400), fc.nat(200)],
      (text, start, length) => {
        // Cut from its emoji, a joiner is spelled out, which the first release did not do.
        // And from between a CR and its LF, it drew the CR.
        const source = text.replaceAll("\u200d", "").replace(/\r+\n/g, "\n");
        const frame = (copy) =>
          copy.codeFrame(
            copy.slice(
              copy.locate(source),
              start % (source.length + 1),
              start % (source.length + 1) + length,
            ),
          );
        assertEquals(frame(lib), frame(old));
      },
      600,
    ),
);

itWithOld(
  "a later release than the first and this one take turns on a text, and lose nothing",
  () => {
    const steps = [
      (copy) => copy.locate("#\n  aß = 1\r\n  cd = 2", { source: "f" }),
      (copy, text) => copy.dedent(copy.slice(text, 2)),
      (copy, text) =>
        copy.concat(
          [copy.attach(text, 1), copy.locate("é", { source: "g" })],
          "+",
        ),
      (copy, text) =>
        copy.replaceMatches(copy.toUpper(text), /(\w+) = (\d)/, "$2:$1"),
      (copy, text) => copy.clone(copy.slice(text, 1)),
      (copy, text) => [
        Array.from(text, (_, at) => copy.spanOf(copy.slice(text, at, at + 1))),
        copy.parts(text).map((
          part,
        ) => [`${part}`, copy.read(part), copy.spanOf(part)]),
        copy.indexAt(text, { source: "f", line: 3, column: 4 }),
        copy.sourceMap(text),
        copy.formatDiagnostic(copy.diagnose(text, "x")),
      ],
    ];
    // Each bit says which copy takes that step.
    const run = (other, bits) =>
      steps.reduce(
        (text, step, at) => step(bits >> at & 1 ? lib : other, text),
        "",
      );
    for (const [name, other] of Object.entries({ second, third })) {
      for (let bits = 1; bits < 1 << steps.length; bits++) {
        assertEquals(run(other, bits), run(other, 0), `${name}, ${bits}`);
      }
    }
  },
);

async function samples() {
  const [token] = await collect(
    lib.scanWords(chunked("aß b", 3), { positions: true, source: "f" }),
  );
  const key = lib.createKey("key");
  return [
    key.attach(token, 1),
    edited(),
    lib.slice(edited(), 3),
    lib.match(token, /a(.)/)[1],
    lib.concat([lib.attach(token, { id: 1 }), edited()]),
    lib.concat([lib.attach("a", 1), "b"]),
  ];
}

const observe = (text) =>
  [text, lib.toUpper(text), lib.clone(text), ...lib.parts(text)].map((each) => [
    `${each}`,
    lib.read(each),
    lib.spanOf(each),
    lib.positionOf(each, 1),
    lib.indexAt(each, { offset: 1 }),
    lib.codeFrame(each),
  ]);

function deepFreeze(value) {
  if (Object(value) !== value || Object.isFrozen(value)) return value;
  Object.freeze(value);
  for (const key of Reflect.ownKeys(value)) deepFreeze(value[key]);
  return value;
}

it("a deep copy or a deep freeze changes no answer", async () => {
  const want = (await samples()).map(observe);
  for (const treat of [lodash.cloneDeep, deepFreeze]) {
    assertEquals(treat(await samples()).map(observe), want);
  }
});

it("a copy that drops the slots is a plain string", async () => {
  for (const treat of [structuredClone, toolkitCloneDeep]) {
    assertEquals(treat(await samples()).map((text) => `${lib.toUpper(text)}`), [
      "ASS",
      "ASS\nCD",
      "CD",
      "SS",
      "ASSASS\nCD",
      "AB",
    ]);
  }
});

it("a frozen text takes no new data, and its scanner reads on", async () => {
  const key = lib.createKey("key");
  const text = deepFreeze(key.attach(lib.attach("a", 1), 2));
  assertEquals([
    lib.replace(text, 3),
    key.replace(text, 3),
    lib.read(text),
    key.read(text),
  ], [false, false, 1, 2]);
  const frames = [];
  for await (
    const word of lib.scanWords(chunked("a b c", 2), { positions: true })
  ) frames.push(deepFreeze(word));
  assertEquals(lib.codeFrame(frames[0]), "1 | a b c\n  | ^");
});

it("the console shows the text, the data and the place, and no internals", async () => {
  const show = globalThis.Deno?.inspect ?? inspect;
  const shown = (await samples()).map((text) => show(lib.attach(text, "mine")));
  for (
    const [index, place] of [
      "f:1:1",
      "f:2:3",
      "f:3:3",
      "f:1:2",
      "f:1:1",
      "[parts]",
    ].entries()
  ) {
    assert(
      shown[index].includes(place) && shown[index].includes("mine") &&
        !/origin|verbatim/i.test(shown[index]),
      shown[index],
    );
  }
  assert(shown[0].includes("aß"));
});

itWithOld(
  "an origin of an older release works inside the alignment of any other",
  async () => {
    const third = await importReleased(THIRD);
    const observe = (text) => [
      lib.sourceMap(text),
      lib.spansOf(text),
      lib.spansOf(lib.deserialize(lib.serialize(text))),
      lib.indexAt(text, { line: 2, column: 1 }),
      lib.codeFrame(lib.clone(lib.slice(text, 4, 6))),
      // Both halves of the "SS" are one replacement, however often they are read.
      lib.editsFor(text, [{ range: [1, 2], text: "s" }]),
    ];
    const make = (locator, editor) =>
      editor.slice(
        editor.toUpper(editor.dedent(locator.locate("  xaß\n  cd\n  e\n"))),
        1,
      );
    for (const locator of [old, second]) {
      for (const editor of [second, third, lib]) {
        assertEquals(observe(make(locator, editor)), observe(make(lib, lib)));
      }
    }
  },
);
