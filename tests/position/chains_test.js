// Random chains of slices, edits and joins, against a twin with a place for each unit.

import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  advance,
  EDITS,
  pairsOf,
  sourceText,
  step,
} from "../support/chains.js";
import { chunkSizes, forAll, naivePosition } from "../support/properties.js";
import { chunked, collect } from "../support/streams.js";
import {
  concatTwins,
  extentOf,
  indexOf,
  pointOf,
  sliceTwin,
  textOfTwin,
  twinOf,
} from "../support/twin.js";

function assertSame(text, twin, sources) {
  const at = (source, offset) => ({
    source,
    ...naivePosition(sources[source], offset),
  });
  assertEquals([`${text}`, lib.read(text)], [textOfTwin(twin), twin.data]);
  const spanAt = ({ source, start, end }) => ({
    start: at(source, start),
    end: at(source, end),
  });
  assertEquals(lib.spanOf(text), spanAt(extentOf(twin)));
  for (let index = 0; index <= text.length; index++) {
    assertEquals(
      lib.positionOf(text, index),
      spanAt(pointOf(twin, index)).start,
    );
    assertEquals(
      lib.spanOf(lib.slice(text, index, index + 1)),
      spanAt(extentOf(sliceTwin(twin, index, index + 1))),
    );
  }
  for (const [source, { length }] of Object.entries(sources)) {
    for (let offset = 0; offset <= length; offset++) {
      const want = indexOf(twin, source, offset);
      assertEquals([
        lib.indexAt(text, { source, offset }),
        lib.indexAt(text, at(source, offset)),
      ], [want, want]);
    }
  }
  let start = 0;
  for (const part of twin.isJoined ? lib.parts(text) : []) {
    const owner = twin.units[start].part;
    const own = sliceTwin(twin, start, start += part.length);
    assertEquals([`${part}`, lib.isMagic(part), lib.read(part)], [
      textOfTwin(own),
      owner !== undefined,
      owner?.data,
    ]);
    assertEquals(
      own.units.filter((unit) =>
        unit.part?.data !== owner?.data || !unit.part !== !owner
      ),
      [],
    );
    if (owner) assertEquals(lib.spanOf(part), spanAt(extentOf(own)));
  }
  assertEquals(start, twin.isJoined ? text.length : 0);
}

function check(pool, steps, sources) {
  for (const each of steps) pool.push(advance(pool, each));
  assertSame(...pool.at(-1), sources);
}

it("each edit alone gives the places of its twin", () =>
  forAll([sourceText], (a) => {
    for (const kind of Object.keys(EDITS)) {
      check(pairsOf({ a }), [{ kind, a: 0, b: 0 }], { a });
    }
  }, 40));

it("chains over two sources give the places and parts of their twin", () =>
  forAll(
    [sourceText, sourceText, fc.array(step, { maxLength: 7 })],
    (a, b, steps) => check(pairsOf({ a, b }), steps, { a, b }),
    600,
  ));

it("long chains do too, past the point where steps are let go", () =>
  forAll(
    [sourceText, fc.array(step, { minLength: 40, maxLength: 60 })],
    (a, steps) => check(pairsOf({ a }), steps, { a }),
    40,
  ));

it("chains on scanned tokens do too, however the input was cut", () =>
  forAll(
    [sourceText, chunkSizes, fc.array(step, { maxLength: 5 })],
    async (a, sizes, steps) => {
      const tokens = await collect(
        lib.scanDelimited(chunked(`${a} b`, ...sizes), " ", {
          positions: true,
          source: "a",
          keepEnds: true,
        }),
      );
      const twin = twinOf(`${a} b`, "a");
      let start = 0;
      const pool = tokens.map((
        token,
      ) => [token, sliceTwin(twin, start, start += token.length)]);
      pool.push([
        lib.concat(tokens),
        concatTwins(pool.map(([, each]) => each)),
      ]);
      check(pool, steps, { a: `${a} b` });
    },
    200,
  ));
