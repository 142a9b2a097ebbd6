import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runFixture } from "../support/processes.js";

it("splitOn() cuts a located text as a plain one, whichever way the engine splits", () => {
  const [[plain, located], after] = runFixture("slow_split.js", []);
  assertEquals(located, plain);
  assertEquals(after, [["a👍"], ["a👍"]]);
});
