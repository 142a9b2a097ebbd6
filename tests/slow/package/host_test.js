import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runFixture } from "../../support/processes.js";

const isFastAfter = (use) =>
  runFixture("fast_mode.js", [use], ["--allow-natives-syntax"]);
const memory = (scenario) =>
  runFixture("memory.js", [scenario], ["--expose-gc"]);

for (const use of ["import", "attach", "locate", "key", "scan"]) {
  it(`String.prototype stays in fast mode after one ${use}`, () => {
    assertEquals(isFastAfter(use), true);
  });
}

it("a naive Symbol write does leave fast mode, so the tests above can fail", () => {
  assertEquals(isFastAfter("naive"), false);
});

it("the legacy encodings load only when one is used", () => {
  assertEquals(runFixture("loaded.js", []), {
    import: false,
    "utf-8": false,
    "utf-16le": false,
    shift_jis: true,
  });
});

it("attached data is collected with the last string that holds it", () => {
  assertEquals(memory("data").collected, [true, true, false]);
});

it("clone() lets go of the chunk that a token came from", () => {
  assert(memory("slices").megabytes > 25);
  const { megabytes, kept } = memory("clones");
  assertEquals(kept, 500);
  assert(megabytes < 3, `${megabytes} MB`);
});

it("scanLines() holds no more memory after ten times the lines", () => {
  const [early, late] = memory("lines");
  assert(late - early < 2, `${early} MB, then ${late} MB`);
});

it("editStream() holds no more memory after ten times the lines", () => {
  const [early, late] = memory("editStream");
  assert(late - early < 2, `${early} MB, then ${late} MB`);
});

it("a clone, a diagnostic and an error pin no large source", () => {
  const { slice, ...others } = memory("holders");
  assert(slice[0] > 15, `${slice}`);
  for (const [name, [megabytes, kind]] of Object.entries(others)) {
    assert(megabytes < 3 && kind === "object", `${name}: ${megabytes} MB`);
  }
});

it("a chain of edits lets go of its earlier steps", () => {
  const [megabytes, offset] = memory("steps");
  assert(megabytes < 10, `${megabytes} MB`);
  assertEquals(offset, 500);
});
