/** Unicode's simple case folding as a table, worked out from the platform on first use. */

import { sameFold } from "./casing.ts";
import { runesToText } from "./rune_walk.ts";

/** No rune from here on has a case. */
const CASED_LIMIT = 0x20000;

let folds: Map<number, number> | undefined;

/** For each rune that `sameFold` equates with a lower one, the lowest. */
export function foldTable(): Map<number, number> {
  if (folds) return folds;
  folds = new Map();
  const all = runesToText(new Uint32Array(CASED_LIMIT).map((_, rune) => rune));
  const groups = new Map<string, number[]>();
  for (const char of all.match(/\p{Changes_When_Casemapped}/gu)!) {
    // Runes that fold together share this, though not all that share it do.
    const name = char.toLowerCase().toUpperCase();
    const rune = char.codePointAt(0)!;
    const group = groups.get(name) ?? [];
    const lowest = group.find((other) => sameFold(other, rune));
    if (lowest !== undefined) folds.set(rune, lowest);
    else groups.set(name, [...group, rune]);
  }
  return folds;
}
