/**
 * Writes the magnitude of a finite number. The engine's own methods round an
 * exact tie up and stop at 100 digits; Go rounds it to even and has no limit.
 */

/** No number has a decimal digit other than zero beyond this many places. */
const MAX_PLACES = 1100;
const TENS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** `ddd.ddd`, with `places` decimals. */
export function fixed(size: number, places: number): string {
  const scale = TENS[places] ?? NaN;
  const product = size * scale;
  // Its error is far below 0.001, so only near a tie could it round the wrong way.
  if (product < 1e9 && Math.abs(product - Math.floor(product) - 0.5) > 0.001) {
    const units = Math.round(product);
    const whole = Math.floor(units / scale);
    return places === 0
      ? `${units}`
      : `${whole}.${`${units - whole * scale + scale}`.slice(1)}`;
  }
  if (size < 1e21 && places <= 100 && !canTie(size, places)) {
    return size.toFixed(places);
  }
  const digits = scaled(size, places).padStart(places + 1, "0");
  const point = digits.length - places;
  return withPoint(digits.slice(0, point), digits.slice(point));
}

/** `d.ddde+dd`, with `places` decimals. */
export function scientific(size: number, places: number): string {
  return withExponent(...significant(size, places + 1));
}

/** Go's `%g`: `count` significant digits, or the fewest that read back. */
export function general(
  size: number,
  count: number | undefined,
  keepZeros: boolean,
): string {
  const limit = Math.max(count ?? 6, 1);
  const [all, exponent] = significant(
    size,
    count === undefined ? count : limit,
  );
  let end = all.length;
  while (end > 1 && all[end - 1] === "0") end--;
  const digits = all.slice(0, end).padEnd(keepZeros ? limit : 0, "0");
  if (exponent < -4 || exponent >= limit) return withExponent(digits, exponent);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const point = exponent + 1;
  return withPoint(
    digits.slice(0, point).padEnd(point, "0"),
    digits.slice(point),
  );
}

/** Go's `%b`: the mantissa in decimal, and a power of two. */
export function binary(size: number): string {
  const [mantissa, exponent] = decompose(size);
  return `${mantissa}p${signed(exponent, 1)}`;
}

/** Go's `%x`: `0x1.8p+01`, with `places` digits, or `least` and all it takes. */
export function hexadecimal(
  size: number,
  places: number | undefined,
  least: number,
): string {
  const [mantissa, power] = decompose(size);
  const bits = mantissa.toString(2).length - 1;
  let exponent = size === 0 ? 0 : power + bits;
  const kept = Math.min(places ?? 13, 13);
  let rounded = divide(mantissa << BigInt(4 * kept), 1n << BigInt(bits));
  if (rounded >> BigInt(4 * kept) === 2n) {
    rounded >>= 1n;
    exponent++;
  }
  const digits = rounded.toString(16);
  const fraction = places === undefined
    ? digits.slice(1).replace(/0+$/, "").padEnd(least, "0")
    : digits.slice(1).padEnd(places, "0");
  return `0x${withPoint(digits[0]!, fraction)}p${signed(exponent, 2)}`;
}

/** The first `count` digits, and the power of ten of the first. */
function significant(
  size: number,
  count: number | undefined,
): [string, number] {
  const [head, tail] = size.toExponential(count && Math.min(count - 1, 100))
    .split("e");
  const exponent = Number(tail);
  // A tie that carries into a new digit rounds up under either rule.
  const isExact = count === undefined ||
    (count <= 101 && !canTie(size, count - 1 - exponent));
  if (isExact) return [head!.replace(".", ""), exponent];
  return [scaled(size, count - 1 - exponent).padEnd(count, "0"), exponent];
}

/** Only an odd multiple of `2 ** -(places + 1)` can lie exactly halfway. */
function canTie(size: number, places: number): boolean {
  return size * 2 ** (places + 1) % 2 === 1;
}

/** The digits of `size * 10 ** places`, rounded exactly. */
function scaled(size: number, places: number): string {
  const [mantissa, exponent] = decompose(size);
  const computed = Math.min(places, MAX_PLACES);
  const factor = (twos: number, tens: number) =>
    10n ** BigInt(Math.max(tens, 0)) << BigInt(Math.max(twos, 0));
  return divide(
    mantissa * factor(exponent, computed),
    factor(-exponent, -computed),
  ) +
    "0".repeat(places - computed);
}

/** Rounds to the nearest, and a tie to the even. */
function divide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twice = dividend % divisor * 2n;
  const up = twice > divisor || (twice === divisor && quotient % 2n === 1n);
  return up ? quotient + 1n : quotient;
}

/** `size` as `mantissa * 2 ** exponent`. */
function decompose(size: number): [bigint, number] {
  const bits = new BigUint64Array(Float64Array.of(size).buffer)[0]!;
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits);
  return biased === 0
    ? [fraction, -1074]
    : [fraction | 1n << 52n, biased - 1075];
}

function withPoint(whole: string, fraction: string): string {
  return fraction === "" ? whole : `${whole}.${fraction}`;
}

function withExponent(digits: string, exponent: number): string {
  return `${withPoint(digits[0]!, digits.slice(1))}e${signed(exponent, 2)}`;
}

function signed(exponent: number, digits: number): string {
  return (exponent < 0 ? "-" : "+") +
    String(Math.abs(exponent)).padStart(digits, "0");
}
