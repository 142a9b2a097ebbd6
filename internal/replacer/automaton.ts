/**
 * Finds the leftmost, longest matches of many keys, and never steps back.
 *
 * A state is a node of the keys' trie: the text that could still become a
 * match. When that text cannot go on, the state already knows the outcome of
 * reading it again: the matches inside it, and the state that its end leaves.
 * So the time is linear in the text, whatever the keys.
 */

import { isSurrogate, splitsPair } from "../unicode/utf16.ts";
import { Prefilter } from "./prefilter.ts";

/** Receives each match, in order. A resumed one can start before index 0. */
export interface MatchSink {
  match(key: number, start: number, end: number): void;
}

/** A list of matches inside a state's text, last first. */
interface Found {
  key: number;
  start: number;
  end: number;
  previous: Found | undefined;
}

interface Node {
  id: number;
  depth: number;
  /** The key that ends here, or -1. */
  key: number;
  children: Map<number, Node>;
  /** The matches to report when this state cannot go on. */
  found: Found | undefined;
  /** The state to go on from after that. Only the root has none. */
  fallback: Node | undefined;
}

/** The jump table's limit. Deeper states, which are rare, use the trie. */
const MAX_JUMPS = 1 << 22;
/** A jump that reports matches, and so needs the trie. */
const NO_JUMP = -1;
/** Less a key: a jump that reports only that key, which ends here. */
const KEY_JUMP = -2;
/** After this many units without a match, the prefilter gets another turn. */
const MAX_GLIDE = 64;
const LONE_SHIFT = 0x10000 - 0xd800;

export class Automaton {
  /** In breadth-first order, so the root is 0. */
  readonly #nodes: Node[] = [];
  /** The column of each symbol; 0 for one that is in no key. */
  readonly #columns: Int32Array;
  readonly #lengths: Int32Array;
  readonly #width: number;
  /**
   * At `state * width + column`: the next state times `width`, or a negative
   * jump.
   */
  readonly #jumps: Int32Array;
  readonly #prefilter: Prefilter | undefined;
  /** Where `#glide` stopped, and the jump that stopped it. */
  #row = 0;
  #jump = NO_JUMP;

  /**
   * Empty keys are passed over. With `firstWins`, so is a key that starts with
   * an earlier one, after which the longest match is also the first listed.
   */
  constructor(keys: readonly string[], firstWins: boolean) {
    const root = newNode(0);
    const columns = new Map<number, number>();
    let symbols = 0;
    keys.forEach((text, key) => {
      let node = root;
      for (let index = 0; index < text.length; index++) {
        if (firstWins && node.key >= 0) return;
        const symbol = symbolAt(text, index);
        symbols = Math.max(symbols, symbol + 1);
        if (!columns.has(symbol)) columns.set(symbol, columns.size + 1);
        node = childOf(node, columns.get(symbol)!);
      }
      if (node !== root && node.key < 0) node.key = key;
    });
    this.#columns = new Int32Array(symbols);
    for (const [symbol, column] of columns) this.#columns[symbol] = column;
    this.#lengths = Int32Array.from(keys, (key) => key.length);
    this.#width = columns.size + 1;
    this.#link(root);
    this.#prefilter = Prefilter.of(keys);
    // The table goes by units, so it cannot tell a lone surrogate from a half.
    this.#jumps = symbols > 0x10000 ? new Int32Array(0) : this.#tabulate();
  }

  /** Reads `text` from `state`, which is 0 at first; returns the next state. */
  run(text: string, state: number, sink: MatchSink): number {
    const width = this.#width;
    let row = state * width;
    for (let index = 0; index < text.length;) {
      let jump = NO_JUMP;
      if (row < this.#jumps.length) {
        if (row === 0) index = this.#prefilter?.skip(text, index) ?? index;
        const end = Math.min(index + MAX_GLIDE, text.length);
        index = this.#glide(text, index, end, row);
        row = this.#row;
        if (index === end) continue;
        jump = this.#jump;
      }
      if (jump === NO_JUMP) {
        const column = this.#columns[symbolAt(text, index)] ?? 0;
        row = this.#step(row / width, column, index++, sink) * width;
      } else {
        // The unit at `index` is read again, from the root.
        const key = KEY_JUMP - jump;
        sink.match(key, index - this.#lengths[key]!, index);
        row = 0;
      }
    }
    return row / width;
  }

  /**
   * Reports the matches up to index `end` that no more text can change, or all
   * of them `atEnd`. Returns the next state.
   */
  settle(state: number, end: number, atEnd: boolean, sink: MatchSink): number {
    let node = this.#nodes[state]!;
    while (node.fallback && (atEnd || node.children.size === 0)) {
      report(node, end, sink);
      node = node.fallback;
    }
    return node.id;
  }

  /** How many of the last units read could still be part of a match. */
  pending(state: number): number {
    return this.#nodes[state]!.depth;
  }

  /**
   * Follows the table from one of its rows, and returns the index where it stops.
   * A call inside this loop, even one that is never made, halves its speed.
   */
  #glide(text: string, start: number, end: number, startRow: number): number {
    const columns = this.#columns;
    const jumps = this.#jumps;
    // Known to be 32-bit, these need no checks in the loop: 15% of its time.
    const symbols = columns.length | 0;
    let row = startRow | 0;
    let index = start | 0;
    let jump = NO_JUMP;
    for (; index < end; index++) {
      const unit = text.charCodeAt(index);
      const column = unit < symbols ? columns[unit]! : 0;
      jump = jumps[row + column]!;
      if (jump < 0) break;
      row = jump;
    }
    this.#row = row;
    this.#jump = jump;
    return index;
  }

  #step(state: number, column: number, index: number, sink: MatchSink): number {
    for (let node = this.#nodes[state]!;; node = node.fallback) {
      const child = node.children.get(column);
      if (child) return child.id;
      if (!node.fallback) return 0;
      report(node, index, sink);
    }
  }

  /** Numbers the nodes, and works out each one's outcome from its parent's. */
  #link(root: Node): void {
    const nodes = this.#nodes;
    nodes.push(root);
    for (const parent of nodes) {
      for (const [column, node] of parent.children) {
        node.id = nodes.push(node) - 1;
        node.fallback = root;
        if (node.key >= 0) {
          const { key, depth } = node;
          node.found = { key, start: 0, end: depth, previous: undefined };
          continue;
        }
        node.found = parent.found;
        let rest = parent.fallback;
        for (; rest && !rest.children.has(column); rest = rest.fallback) {
          const shift = parent.depth - rest.depth;
          for (const { key, start, end } of inOrder(rest.found)) {
            const previous = node.found;
            node.found = {
              key,
              start: start + shift,
              end: end + shift,
              previous,
            };
          }
        }
        if (rest) node.fallback = rest.children.get(column);
      }
    }
  }

  /** Folds every move that reports nothing into one look-up. */
  #tabulate(): Int32Array {
    const width = this.#width;
    const nodes = this.#nodes.slice(0, Math.floor(MAX_JUMPS / width));
    const jumps = new Int32Array(nodes.length * width);
    for (const { id, key, found, fallback, children } of nodes) {
      const row = id * width;
      if (found) {
        jumps.fill(key >= 0 ? KEY_JUMP - key : NO_JUMP, row, row + width);
      } else if (fallback) {
        jumps.copyWithin(row, fallback.id * width, (fallback.id + 1) * width);
      }
      for (const [column, child] of children) {
        const next = child.id * width;
        jumps[row + column] = child.id < nodes.length ? next : NO_JUMP;
      }
    }
    return jumps;
  }
}

/** A unit, with lone surrogates moved so that none matches half of a pair. */
function symbolAt(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  const isLone = isSurrogate(unit) && !splitsPair(text, index) &&
    !splitsPair(text, index + 1);
  return isLone ? unit + LONE_SHIFT : unit;
}

function newNode(depth: number): Node {
  const children = new Map<number, Node>();
  return {
    id: 0,
    depth,
    key: -1,
    children,
    found: undefined,
    fallback: undefined,
  };
}

function childOf(node: Node, column: number): Node {
  let child = node.children.get(column);
  if (!child) node.children.set(column, child = newNode(node.depth + 1));
  return child;
}

function inOrder(found: Found | undefined): Found[] {
  const list = [];
  for (; found; found = found.previous) list.push(found);
  return list.reverse();
}

/** Reports the matches inside a node's text, which ends at `index`. */
function report({ found, depth }: Node, index: number, sink: MatchSink): void {
  if (!found) return;
  const base = index - depth;
  if (!found.previous) {
    return sink.match(found.key, base + found.start, base + found.end);
  }
  for (const { key, start, end } of inOrder(found)) {
    sink.match(key, base + start, base + end);
  }
}
