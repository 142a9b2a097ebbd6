import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const { attach, concat, deserialize, parts, read, serialize } = lib;

it("parts may nest deeper than the stack", () => {
  const depth = 20_000;
  let text = attach(lib.locate("a"), 0);
  for (let level = 1; level <= depth; level++) {
    text = attach(concat([text]), level);
  }
  let back = lib.clone(deserialize(serialize(text)));
  for (let level = depth; level > 0; level--) [back] = parts(back);
  assertEquals([read(back), lib.positionOf(back, 1).column], [0, 2]);
});

it("parts that contain themselves are refused", () => {
  const stored = serialize(concat([attach("a", 1)]));
  stored.parts[0].parts = stored.parts;
  assertThrows(() => deserialize(stored), TypeError, '"parts"');
});

it("a store may share equal lists of parts", () => {
  const pair = attach(concat([attach("a", 1), "b"]), 2);
  const stored = serialize(concat([pair, pair]));
  stored.parts[1].parts = stored.parts[0].parts;
  assertEquals(
    parts(deserialize(stored)).map((part) => parts(part).map(read)),
    [[1, undefined], [1, undefined]],
  );
});
