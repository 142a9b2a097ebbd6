/** Times functions in turns, so that a busy moment of the machine slows them all alike. */

/** In milliseconds, for each function. */
const BUDGET = 500;
const TURN = 25;

/**
 * Gives, for each function, the `digest` that it first returned or resolved to,
 * and its mean time in `nanoseconds`. The first half of its turns is a warm-up.
 */
export async function timeInTurns(functions) {
  const timers = functions.map((run) => ({ run, turns: [] }));
  const hasTimeLeft = ({ turns }) => sum(turns, "time") < BUDGET;
  while (timers.some(hasTimeLeft)) {
    for (const { run, turns } of timers.filter(hasTimeLeft)) {
      turns.push(await takeTurn(run, callsAfter(turns.at(-1))));
      // Only the first is checked, and the rest would fill the heap.
      if (turns.length > 1) turns.at(-1).digest = undefined;
    }
  }
  return timers.map(({ turns }) => {
    const warm = turns.slice(turns.length >> 1);
    return {
      digest: turns[0].digest,
      nanoseconds: 1e6 * sum(warm, "time") / sum(warm, "calls"),
    };
  });
}

/** The clock is read once a turn, as a call may take no longer than reading it. */
async function takeTurn(run, calls) {
  let digest;
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    digest = run();
    if (digest instanceof Promise) digest = await digest;
  }
  return { calls, digest, time: performance.now() - start };
}

/** As many as fill a turn, going by the last one. */
function callsAfter(last) {
  if (last === undefined) return 1;
  return Math.ceil(last.calls * Math.min(TURN / last.time, 10));
}

function sum(turns, key) {
  return turns.reduce((total, turn) => total + turn[key], 0);
}
