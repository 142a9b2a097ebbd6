// What a text knows besides the places of its units, and that every copy keeps it.

import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";

const { applyEdits, concat, deserialize, editsFor, locate, serialize } = lib;
const unquoted = (file) => lib.replaceMatches(locate(file), /^> ?/m, "");
const COPIES = {
  itself: (text) => text,
  clone: lib.clone,
  stored: (text) => deserialize(JSON.parse(JSON.stringify(serialize(text)))),
  storedTwice: (text) => deserialize(serialize(deserialize(serialize(text)))),
  joined: (text) => concat(["", text, ""]),
  part: (text) => lib.parts(concat(["x", lib.attach(text, 1)]))[1],
};

for (const [name, copy] of Object.entries(COPIES)) {
  it(`a blank last line keeps its margin: ${name}`, () => {
    const file = "> a\n> ";
    assertEquals(
      applyEdits(file, editsFor(copy(unquoted(file)), "a\nb")),
      "> a\n> b",
    );
  });
}

it("a piece has the blank last line only if it reaches the end", () => {
  const file = "> a\n> b\n> ";
  const write = (piece, text) => applyEdits(file, editsFor(piece, text));
  assertEquals(write(lib.slice(unquoted(file), 2), "b\nc"), "> a\n> b\n> c");
  assertEquals(
    write(lib.slice(unquoted(file), 0, 2), "a\nc\n"),
    "> a\n> c\n> b\n> ",
  );
});

it("a copy of one line knows the margin that was taken off", () => {
  for (const copy of [COPIES.itself, COPIES.clone, COPIES.stored]) {
    const text = copy(lib.replaceMatches(locate("REM a"), /^REM /m, ""));
    assertEquals(applyEdits("REM a", editsFor(text, "a\nb")), "REM a\nREM b");
  }
});
