/** A quick hash of a text. Stored formats have its values, so it must not change. */

const MULTIPLIER = 0x01000193;
const SQUARE = /* @__PURE__ */ Math.imul(MULTIPLIER, MULTIPLIER);
const FOURTH_POWER = /* @__PURE__ */ Math.imul(SQUARE, SQUARE);

/** Adds a range of a text to a polynomial hash of 30 bits, which is 0 at first. */
export function addToHash(
  hash: number,
  text: string,
  start: number,
  end: number,
): number {
  // Four units a step, as each step waits for the last one's product.
  for (; start + 3 < end; start += 4) {
    const first = Math.imul(text.charCodeAt(start), MULTIPLIER) +
        text.charCodeAt(start + 1) | 0;
    const second = Math.imul(text.charCodeAt(start + 2), MULTIPLIER) +
        text.charCodeAt(start + 3) | 0;
    hash =
      (Math.imul(hash, FOURTH_POWER) + second | 0) + Math.imul(first, SQUARE) |
      0;
  }
  for (; start < end; start++) {
    hash = Math.imul(hash, MULTIPLIER) + text.charCodeAt(start) | 0;
  }
  return hash & 0x3fffffff;
}
