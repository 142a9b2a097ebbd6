/** Reads and fills collections of either kind: native ones, and those that key by text. */

import { checkIterable, checkPair } from "../core/checks.ts";
import type { AnyString } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import type { KeyOptions } from "./key_rules.ts";

// Not `instanceof`, so that it holds for another copy of the package too.
export function keysByText(items: object): boolean {
  return (items instanceof Map || items instanceof Set) && "keyOf" in items;
}

export function compareByOf(items: object): KeyOptions["compareBy"] {
  return keysByText(items) ? (items as KeyOptions).compareBy : undefined;
}

export function* pairsOf<P extends readonly unknown[]>(
  entries: Iterable<P>,
): Generator<P> {
  for (const pair of checkIterable(entries, "entries", "[key, value] pairs")) {
    yield checkPair(pair, "entries");
  }
}

export function setEntries<K, V>(
  map: Map<K, V>,
  entries: Iterable<readonly [K, V]>,
): void {
  // A native map could never find a magic key again by its text.
  const detaches = keysByText(entries) && !keysByText(map);
  for (const [key, value] of pairsOf(entries)) {
    map.set(detaches ? unwrap(key as AnyString) as K : key, value);
  }
}
