/** Binary search. */

/** The first number in a range that passes a test, or the range's end. */
export function bisect(
  low: number,
  high: number,
  passes: (at: number) => boolean,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
