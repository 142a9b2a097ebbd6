// The program that `npm start` runs. The rest of its tests, and the other examples', are slow.

import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runScript } from "./support/processes.js";

const words = (args, input) => runScript("examples/words.ts", args, { input });

it("words.ts reports each word where it is first used, after trimming", () => {
  assertEquals(
    words(["--top", "2", "-"], 'one\r\n ("Thé") two\nthe\u0301, THÉ two -- ')
      .stdout.split("\n"),
    [
      "6 words, 3 different",
      "        3  thé             <stdin>:2:4",
      "        2  two             <stdin>:2:10",
      "",
      '2 |  ("Thé") two',
      "  |    ^^^",
      "",
    ],
  );
});
