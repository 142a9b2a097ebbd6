/** Varied inputs, the same on every run. */

export const VOCABULARIES = {
  ASCII:
    "the of request server value user error file line token stream config index parse result buffer client timeout cache node"
      .split(" "),
  "mixed scripts":
    "the of request server value größe café naïve données привет сервер λόγος 世界 東京 設定 안녕 שלום مرحبا 👍 🚀"
      .split(" "),
};

let state = 1;

/** A whole number from `min` to `max`. */
export function random(min, max) {
  state = state * 48271 % 0x7fffffff;
  return min + state % (max - min + 1);
}

export const pick = (items) => items[random(0, items.length - 1)];
export const times = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index));

/** A text as it comes from a file: flat, and not a rope of its parts. */
export const flat = (text) =>
  new TextDecoder().decode(new TextEncoder().encode(text));

export function sentence(vocabulary, min, max, separator = " ") {
  return flat(times(random(min, max), () => pick(vocabulary)).join(separator));
}

export const sentences = (count, ...rest) =>
  times(count, () => sentence(...rest));
