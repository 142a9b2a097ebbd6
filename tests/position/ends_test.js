// What a text knows besides the places of its units, and that every copy keeps it.

import { readFileSync } from "node:fs";
import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { importReleased, THIRD } from "../support/released.js";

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

it("a stored text with an old end still opens in the third release", async () => {
  const old = await importReleased(THIRD) ?? lib;
  for (const excerpts of [true, false]) {
    const stored = serialize(unquoted("> a\n> "), { excerpts });
    assertEquals(old.spanOf(old.deserialize(stored)).end.offset, 4);
  }
});

it("the stored sample has its old end, and its byte order mark", () => {
  const [quoted, outlined] = JSON.parse(
    readFileSync(
      new URL("../testdata/texts_old_end_v1.json", import.meta.url),
      "utf8",
    ),
  ).map(deserialize);
  assertEquals(applyEdits("> a\n> ", editsFor(quoted, "a\nb")), "> a\n> b");
  assertEquals(lib.positionOf(outlined, 2), { line: 1, column: 2, offset: 2 });
});
