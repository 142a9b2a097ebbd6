/**
 * Copies standard input, and turns each `PING` into `[0]`, `[1]` and so on.
 *
 *     echo "PING and PING" | ping.ts
 */

import process from "node:process";
import { Replacer, scanLines } from "@runic/magicstring";
import { run } from "./cli.ts";

await run(async () => {
  let next = 0;
  const numbering = new Replacer([["PING", () => `[${next++}]`]]);
  for await (const line of scanLines(process.stdin, { source: "<stdin>" })) {
    console.log(numbering.replace(line));
  }
});
