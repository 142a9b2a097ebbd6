/** The keys' trie, in typed arrays: 16 bytes a node, where a `Map` would take 300. */

import type { Alphabet } from "./alphabet.ts";

export const ROOT = 0;
export const NONE = -1;

/** Nodes are numbered breadth first, so the children of each are a sorted range. */
export class Trie {
  readonly size: number;
  /** The children of a node are from its entry here to the next node's. */
  readonly children: Int32Array;
  /** The column that leads to each node. */
  readonly columns: Int32Array;
  readonly depths: Int32Array;
  /** The first key that ends at each node, or `NONE`. */
  readonly keys: Int32Array;

  /**
   * Empty keys are passed over. With `firstWins`, so is a key that starts with
   * an earlier one, after which the longest match is also the first listed.
   */
  constructor(
    texts: readonly string[],
    alphabet: Alphabet,
    firstWins: boolean,
  ) {
    const most = texts.reduce((sum, text) => sum + text.length, 1);
    const [children, columns, depths, keys] = [0, 0, 0, 0].map(() =>
      new Int32Array(most + 1)
    ) as [Int32Array, Int32Array, Int32Array, Int32Array];
    // The keys that go on past this depth, by the node they have reached and then in order.
    const alive = Int32Array.from(texts.keys()).filter((key) =>
      texts[key] !== ""
    );
    const nodeOf = new Int32Array(texts.length);
    const columnOf = new Int32Array(texts.length);
    let size = 1;
    let linked = 0;
    keys[ROOT] = NONE;
    for (let depth = 0, count = alive.length; count > 0; depth++) {
      let kept = 0;
      for (let start = 0, end = 0; start < count; start = end) {
        const parent = nodeOf[alive[start]!]!;
        let isSorted = true;
        for (; end < count && nodeOf[alive[end]!] === parent; end++) {
          const key = alive[end]!;
          columnOf[key] = alphabet.columnAt(texts[key]!, depth);
          isSorted &&= end === start ||
            columnOf[alive[end - 1]!]! <= columnOf[key];
        }
        if (!isSorted) {
          alive.subarray(start, end).sort((a, b) =>
            columnOf[a]! - columnOf[b]! || a - b
          );
        }
        while (linked <= parent) children[linked++] = size;
        for (let at = start; at < end; at++) {
          const key = alive[at]!;
          if (at === start || columnOf[key] !== columns[size - 1]) {
            columns[size] = columnOf[key]!;
            depths[size] = depth + 1;
            keys[size++] = NONE;
          }
          const node = nodeOf[key] = size - 1;
          const isTaken = keys[node] !== NONE;
          if (texts[key]!.length > depth + 1) {
            if (!isTaken || !firstWins) alive[kept++] = key;
          } else if (!isTaken) keys[node] = key;
        }
      }
      count = kept;
    }
    children.fill(size, linked, size + 1);
    // Keys that share their starts leave much of the room unused.
    const fit = (array: Int32Array) =>
      size < most / 2 ? array.slice(0, size + 1) : array;
    this.size = size;
    this.children = fit(children);
    this.columns = fit(columns);
    this.depths = fit(depths);
    this.keys = fit(keys);
  }

  isLeaf(node: number): boolean {
    return this.children[node] === this.children[node + 1];
  }

  childOf(node: number, column: number): number {
    let low = this.children[node]!;
    let high = this.children[node + 1]!;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const found = this.columns[middle]!;
      if (found === column) return middle;
      if (found < column) low = middle + 1;
      else high = middle;
    }
    return NONE;
  }
}
