import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import {
  attach,
  createKey,
  detach,
  equals,
  isMagic,
  read,
  replace,
  slice,
  transform,
} from "@runic/magicstring/magic";
import { codeFrame, locate, positionOf } from "@runic/magicstring/position";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { ROOT, withFolder } from "./support/processes.js";
import { anyText, forAll } from "./support/properties.js";

it("attach() carries any data on an empty or a 4 MB text", () => {
  for (const text of ["", "é".repeat(4e6)]) {
    for (
      const data of [undefined, null, 0, false, "", {}, () => {}, Symbol()]
    ) {
      const magic = attach(text, data);
      assert(isMagic(magic));
      assertStrictEquals(read(magic), data);
      assert(detach(magic) === text);
    }
  }
});

it("attach() leaves its argument alone, and keeps keys and position", () => {
  const key = createKey("key");
  const first = key.attach(attach(locate("a", { line: 7 }), 1), "keyed");
  const second = attach(first, 2);
  assertEquals([
    read(first),
    read(second),
    key.read(second),
    positionOf(second).line,
  ], [1, 2, "keyed", 7]);
});

it("a magic string gives its bare text to JSON, templates and +", () => {
  const magic = attach(locate("ab"), { secret: 1 });
  assertEquals([JSON.stringify({ magic }), `${magic}`, magic + "c"], [
    '{"magic":"ab"}',
    "ab",
    "abc",
  ]);
  assertEquals(Object.keys(magic), ["0", "1"]);
});

it("isMagic() is false for everything else", () => {
  const lookalike = { ...attach("a", 1) };
  for (
    const value of [
      "a",
      new String("a"),
      null,
      undefined,
      1,
      {},
      lookalike,
      Object.create(null),
    ]
  ) {
    assertEquals(isMagic(value), false);
  }
});

it("a bare wrapper, of any realm, counts as a plain string", () => {
  for (const bare of [new String("ab"), runInNewContext('new String("ab")')]) {
    assertStrictEquals(slice(bare, 1), "b");
    assertEquals([read(bare), replace(bare, 1), isMagic(bare)], [
      undefined,
      false,
      false,
    ]);
  }
});

it("replace() shows through every reference, but not through slices", () => {
  const text = attach("abc", 1);
  const holder = { text };
  const part = slice(text, 0);
  assertEquals(replace(text, 2), true);
  assertEquals([read(holder.text), read(part)], [2, 1]);
  replace(part, 3);
  assertEquals([read(text), read(part)], [2, 3]);
  assertEquals(replace("plain", 1), false);
});

it("replace() works on a slot that holds undefined", () => {
  const text = attach("a", undefined);
  assertEquals([replace(text, 1), read(text)], [true, 1]);
});

it("replace() leaves alone what cannot take data, and names what is no text", () => {
  const frozen = Object.freeze(attach("a", 1));
  assertEquals([replace(frozen, 2), read(frozen)], [false, 1]);
  for (const value of [null, undefined, 1, {}]) {
    assertThrows(() => replace(value, 2), TypeError, '"text"');
  }
});

it("slice() agrees with the native method", () => {
  const index = fc.option(
    fc.oneof(fc.integer({ min: -30, max: 30 }), fc.double()),
    { nil: undefined },
  );
  return forAll([anyText, index, index], (text, start, end) => {
    assertStrictEquals(slice(text, start, end), text.slice(start, end));
    const part = slice(locate(text), start, end);
    assert(text.startsWith(`${part}`, positionOf(part).offset));
  });
});

it("transform() keeps data, and refuses a result that is no text", () => {
  assertEquals(read(transform(attach("a", 1), (text) => text + text)), 1);
  assertStrictEquals(transform("a", (text) => text + text), "aa");
  assertThrows(() => transform("a", () => 1), TypeError, '"fn()"');
});

it("equals() compares the text alone", () => {
  assertEquals([
    equals(attach("a", 1), attach("a", 2)),
    equals("a", attach("b", 1)),
  ], [true, false]);
});

it("keys are independent of each other and of the default slot", () => {
  const [a, b] = [createKey("same"), createKey("same")];
  const text = b.attach(a.attach(attach("xy", 0), 1), undefined);
  const part = slice(text, 1);
  assertEquals([a.replace(text, 2), a.read(text), a.read(part)], [true, 2, 1]);
  assertEquals([b.has(text), b.read(text), read(text)], [true, undefined, 0]);

  const rest = a.detach(text);
  assertEquals([a.has(rest), b.has(rest), read(rest), a.has(text)], [
    false,
    true,
    0,
    true,
  ]);
  assertEquals([
    a.replace(rest, 1),
    a.replace("x", 1),
    a.has("x"),
    a.detach("x"),
  ], [false, false, false, "x"]);
});

// The copy is made inside the project, where it finds the dependencies.
it("two copies of the package understand each other", () =>
  withFolder(async (folder) => {
    for (
      const path of ["magic.ts", "position.ts", "internal"]
    ) {
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
    }

    const load = (name) => import(pathToFileURL(join(folder, name)).href);
    const other = { ...await load("magic.ts"), ...await load("position.ts") };
    assert(other.attach !== attach);

    const key = createKey("key");
    const part = other.slice(key.attach(attach(locate("a\nbc"), 1), 2), 3);
    assertEquals([
      read(part),
      other.read(part),
      key.read(part),
      other.isMagic(part),
    ], [1, 1, 2, true]);
    assertEquals(other.positionOf(part), { line: 2, column: 2, offset: 3 });
    assertEquals(other.codeFrame(part), codeFrame(part));
    assertEquals(other.createKey("key").has(part), false);
  }, ROOT));

it("replace() refuses the arguments of a search and replace", () => {
  const text = attach("abc", 1);
  assertThrows(() => replace(text, "a", "b"), TypeError, "replaceAll()");
  assertEquals(read(text), 1);
});
