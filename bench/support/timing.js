/** Times functions in turns, so that a busy moment of the machine slows them all alike. */

/** In milliseconds, for each function. */
const BUDGET = 250;
const TURN = 25;

/**
 * Gives the mean time of each function, in nanoseconds. The first half of its
 * turns is a warm-up. A function may return a promise.
 */
export async function timeInTurns(functions) {
  const timers = functions.map((run) => ({ run, turns: [] }));
  const hasTimeLeft = ({ turns }) => sum(turns, "time") < BUDGET;
  while (timers.some(hasTimeLeft)) {
    for (const { run, turns } of timers.filter(hasTimeLeft)) {
      turns.push(await takeTurn(run, callsAfter(turns.at(-1))));
    }
  }
  return timers.map(({ turns }) => {
    const warm = turns.slice(turns.length >> 1);
    return 1e6 * sum(warm, "time") / sum(warm, "calls");
  });
}

/** Keeps a result, so that the engine cannot leave out the work. */
export function consume(digest) {
  globalThis.lastDigest = digest;
}

/** The clock is read once a turn, as a call may take no longer than reading it. */
async function takeTurn(run, calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const digest = run();
    consume(digest instanceof Promise ? await digest : digest);
  }
  return { calls, time: performance.now() - start };
}

/** As many as fill a turn, going by the last one. */
function callsAfter(last) {
  if (last === undefined) return 1;
  return Math.ceil(last.calls * Math.min(TURN / last.time, 10));
}

function sum(turns, key) {
  return turns.reduce((total, turn) => total + turn[key], 0);
}
