// Each rule of the stored format, by the field that its error names. The hash would refuse all of these too, but names none.

import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";

const HASH = "text or a place";
const origin = { start: [1, 1, 0], excerpt: ["", "abc", "", "any", false] };
const whole = {
  version: 1,
  text: "ab",
  kind: "located",
  origins: [origin],
  runs: [[2, 0, 1]],
  anchor: [0, 0],
  check: 0,
};

function faultOf(changes) {
  const { message } = assertThrows(
    () => lib.deserialize({ ...whole, ...changes }),
    TypeError,
    'Invalid "stored"',
  );
  return /its (.*) is missing/.exec(message)[1].replaceAll('"', "");
}

function assertFaults(fault, list, toChanges = (each) => each) {
  for (const each of list) {
    assertEquals(faultOf(toChanges(each)), fault, JSON.stringify(each));
  }
}

const withOrigin = (changes) => ({ origins: [{ ...origin, ...changes }] });
const withOutline = (outline) => withOrigin({ excerpt: undefined, outline });

it("the kind decides which fields there are", () => {
  const unplaced = { origins: undefined, runs: undefined, anchor: undefined };
  const parts = [{ length: 2, kind: "plain" }];
  assertFaults("kind", [{ ...unplaced, kind: "x" }, { kind: "magic" }, {
    ...unplaced,
    kind: "plain",
    parts,
  }]);
  assertFaults(HASH, [{}, { ...unplaced, kind: "magic", parts }]);
  assertFaults("origins", [{ origins: {} }]);
  assertFaults("parts", [{
    ...unplaced,
    kind: "magic",
    parts: [{ length: 2, kind: "located" }],
  }]);
});

it("runs cover the text, and stay inside their origins", () => {
  const withRuns = (runs) => ({ runs });
  assertFaults("runs", [
    {},
    [[0], [2]],
    [[2, 0]],
    [[2, 0, 2]],
    [[2, 1, 0]],
    [[2, 0, -1]],
    [[2, 0, 0.5]],
    [[2, 0, 0, 0]],
    [[2, 0, 4, 0, 3]],
    [[2, 0, 0, 0, 4]],
    [[2, 0, 0, 1, 0]],
    [[2, 0, 0, 0, 3, 0]],
  ], withRuns);
  assertFaults("text or runs", [[[1]], [[2], [1]]], withRuns);
  assertFaults(HASH, [[[2]], [[2, 0, 0, 0, 3]]], withRuns);
});

it("the anchor and the end mark are points of an origin", () => {
  for (const name of ["anchor", "endMark"]) {
    const withPoint = (point) => ({ [name]: point });
    assertFaults(name, [null, [0, 0, 0], [0, -1], [0, 4], [1, 0]], withPoint);
    assertFaults(HASH, [[0, 3]], withPoint);
  }
});

it("an origin has a start, and an excerpt or an outline", () => {
  assertFaults("start", [{ origins: [null] }]);
  assertFaults("source", [withOrigin({ source: 1 })]);
  assertFaults(
    "start",
    [[0, 1, 0], [1, 0, 0], [1, 1], [1, 1, -1]],
    (start) => withOrigin({ start }),
  );
  assertFaults("claim", [[0, 1], [0, 1, -1]], (claim) => withOrigin({ claim }));
  assertFaults("excerpt", [
    [...origin.excerpt, 0],
    { ...origin.excerpt, length: 5 },
    ...[0, 1, 2, 3, 4].map((at) => origin.excerpt.with(at, 0)),
  ], (excerpt) => withOrigin({ excerpt }));
  assertFaults("outline", [withOrigin({ outline: [3] })]);
  assertFaults("outline", [[], [0, 3], [3, 0, 1], [-1, 4]], withOutline);
  assertFaults(HASH, [[3, 0], [1, 1, 1]], withOutline);
});

it("an outline is no longer than the text and the gaps between its places", () => {
  assertFaults(HASH, [withOutline([2 + 4 * 256])]);
  assertFaults("origins", [withOutline([3 + 4 * 256])]);
});

it("parts have a kind, and cover the text", () => {
  const part = (length, kind = "magic") => ({ length, kind });
  assertFaults("parts", [[part(1)], [part(0), part(2)], [part(2, "x")], [
    part("2"),
  ], [{ ...part(2), parts: [part(1)] }]], (parts) => ({ parts }));
});
