// Inputs that have places, data or parts of their own.

import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { chunkSizes, forAll, textOf } from "../support/properties.js";
import { attempt, collect, cutUp } from "../support/streams.js";

const positions = true;

it("a scanner keeps the parts of its input", async () => {
  const input = lib.concat([lib.attach("a ", 1), lib.attach("b\nc", 2)]);
  const lines = await collect(lib.scanLines(input, { positions }));
  assertEquals(
    lines.map((
      line,
    ) => [lib.parts(line).map(lib.read), lib.positionOf(line).line]),
    [[[1, 2], 1], [[2], 2]],
  );
});

it("located chunks keep their places, however they are cut", () =>
  forAll(
    [textOf([..."ab \n", "\r\n", "👍"]), chunkSizes],
    async (text, sizes) => {
      const file = lib.attach(
        lib.locate(text, { source: "f", line: 7 }),
        "data",
      );
      const observe = async (scan, input) =>
        (await collect(scan(input, { positions }))).map((
          token,
        ) => [
          `${token}`,
          lib.spanOf(token),
          lib.parts(token).every((part) => lib.read(part) === "data"),
        ]);
      for (const scan of [lib.scanLines, lib.scanWords]) {
        let start = 0;
        const chunks = cutUp(text, sizes).map(({ length }) =>
          lib.slice(file, start, start += length)
        );
        assertEquals(
          await observe(scan, ReadableStream.from(chunks)),
          await observe(scan, file),
        );
      }
    },
  ));

it("a plain chunk between located ones is inserted, and an error has their place", async () => {
  const chunks = [
    lib.locate("a", { line: 5 }),
    "\n",
    lib.locate("b", { line: 9 }),
    "\n",
    lib.locate("long", { line: 12 }),
  ];
  const { items, error } = await attempt(
    lib.scanLines(ReadableStream.from(chunks), { positions, maxTokenSize: 3 }),
  );
  assertEquals(
    [...items.map(lib.positionOf), error.position].map(({ line }) => line),
    [5, 9, 12],
  );
});
