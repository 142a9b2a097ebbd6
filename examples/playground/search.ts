/** Two searches that keep the work for a key small on a long text. */

/** The range of `a` that lies between the start and the end that it shares with `b`. */
export function difference<T>(
  a: ArrayLike<T>,
  b: ArrayLike<T>,
): [start: number, end: number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (
    head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]
  ) tail++;
  return [head, a.length - tail];
}

/** The first index that passes a test which all later ones pass too, or else `length`. */
export function firstWhere(
  length: number,
  passes: (index: number) => boolean,
): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
