/** Registers contenders that do the same work, after checking that they agree. */

import { deepEqual } from "node:assert/strict";

const UNROLLED = 5;
let loops = 0;

/**
 * Each contender returns, or resolves to, a digest of its work. The first is the
 * baseline, and one that is `undefined` is reported as ignored. With `calls`,
 * a run makes that many calls, and the group's name says so.
 */
export async function group(
  name,
  contenders,
  { calls, slow = false, agree = true } = {},
) {
  const entries = Object.entries(contenders);
  const digests = [];
  for (const [, run] of agree ? entries : []) {
    if (run) digests.push(await run());
  }
  if (agree) {
    for (const digest of digests) {
      deepEqual(digest, digests[0], `The contenders of "${name}" disagree`);
    }
  }

  for (const [index, [contender, run]] of entries.entries()) {
    await (globalThis.Deno?.bench ?? benchOnNode)({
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

function consume(digest) {
  globalThis.lastDigest = digest;
}

/** Prints one result in the form of `deno bench --json`. */
async function benchOnNode({ group, name, fn, ignore, n }) {
  if (ignore) return;
  const times = [];
  const end = performance.now() + 700;
  while (times.length <= (n ?? 10) || (!n && performance.now() < end)) {
    const start = performance.now();
    await fn();
    times.push((performance.now() - start) * 1e6);
  }
  const warm = times.slice(Math.ceil(times.length / 6));
  const avg = warm.reduce((sum, time) => sum + time) / warm.length;
  console.log(JSON.stringify({ group, name, results: [{ ok: { avg } }] }));
}
