/**
 * Runs contenders that do the same work, after checking that they agree.
 *
 * Under `deno bench` it registers them. On Node, or with `--times`, it times
 * them at once and prints a line of JSON for each group. `--only` then takes a
 * JSON object from the groups to run to the names of their contenders.
 */

import { deepEqual } from "node:assert/strict";
import process from "node:process";
import { parseArgs } from "node:util";
import { consume, timeInTurns } from "./timing.js";

const { values: flags } = parseArgs({
  args: globalThis.Deno?.args ?? process.argv.slice(2),
  options: { times: { type: "boolean" }, only: { type: "string" } },
});
const only = flags.only && JSON.parse(flags.only);

const UNROLLED = 5;
let loops = 0;

/**
 * Each contender returns a digest of its work, or with `slow` may resolve to
 * one. The first is the baseline, and one that is `undefined` is reported as
 * ignored. `calls` says how many calls a contender makes each time. One that
 * starts a process needs no `warmUp`.
 */
export async function group(
  name,
  contenders,
  { calls, slow = false, agree = true, warmUp = true } = {},
) {
  const entries = Object.entries(contenders).filter(([contender]) =>
    !only || only[name]?.includes(contender)
  );
  const present = entries.filter(([, run]) => run);
  const timesItself = flags.times || !globalThis.Deno;
  // A first call is several times as slow, so this one keeps that out of the times too.
  const digests = [];
  for (const [, run] of agree || timesItself && warmUp ? present : []) {
    digests.push(await run());
  }
  for (const digest of agree ? digests : []) {
    deepEqual(digest, digests[0], `The contenders of "${name}" disagree`);
  }

  if (timesItself) {
    const times = (await timeInTurns(present.map(([, run]) => run))).map((
      time,
      index,
    ) => [present[index][0], time / (calls ?? 1)]);
    return console.log(JSON.stringify({ group: name, times }));
  }
  for (const [index, [contender, run]] of entries.entries()) {
    Deno.bench({
      group: calls ? `${name} (${calls} calls)` : name,
      name: run ? contender : `${contender} (needs JSR)`,
      ignore: !run,
      baseline: index === 0,
      fn: slow ? async () => consume(await run()) : () => consume(run()),
      ...slow && { n: 5, warmup: 1 },
    });
  }
}

/** Whether a permission is there. Plain `deno bench` has none, and leaves out what needs one. */
export function mayUse(name) {
  return !globalThis.Deno ||
    Deno.permissions.querySync({ name }).state === "granted";
}

/** Calls `fn` on every input, and keeps the results, so that none is optimised away. */
export function over(inputs, fn) {
  deepEqual(inputs.length % UNROLLED, 0);
  const results = new Array(inputs.length);
  // A loop of its own for each contender, as a shared one could not inline them.
  // V8 unrolls only the smallest loops, which would add 2 ns to all the others.
  const calls = "results[i] = fn(inputs[i], i++);".repeat(UNROLLED);
  const body =
    `/* ${loops++} */ for (let i = 0; i < inputs.length;) { ${calls} } return results;`;
  const loop = new Function("inputs", "fn", "results", body);
  return () => loop(inputs, fn, results);
}

/** Makes the engine join a result that it still holds in parts. */
export function flatten(text) {
  return text.charCodeAt(0) >= 0 ? text : "";
}
