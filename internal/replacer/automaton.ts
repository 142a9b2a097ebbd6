/**
 * Finds the matches of many keys, and never steps back.
 *
 * A state is a node of the keys' trie: the text that could still become a
 * match. When that text cannot go on, the state already knows the outcome of
 * reading it again: the matches inside it, and the state that its end leaves.
 * So the time is linear in the text, whatever the keys.
 */

import { codePointAt } from "../unicode/utf16.ts";
import { Alphabet, type Comparison, isWordAt } from "./alphabet.ts";
import { Prefilter } from "./prefilter.ts";
import { NONE, ROOT, Trie } from "./trie.ts";

/** Receives matches in the order of their ends. A resumed one can start before index 0. */
export interface MatchSink {
  match(key: number, start: number, end: number): void;
}

/**
 * The first two give leftmost matches that do not overlap. `"cover"` gives the
 * longest key that ends at each index.
 */
export type Mode = "first" | "longest" | "cover";

/** The jump table's limit. Deeper states, which are rare, use the trie. */
const MAX_JUMPS = 1 << 22;
/** A jump that needs the trie. */
const NO_JUMP = -1;
/**
 * Less a key: a jump that reports only that key, which ends before this unit.
 * Under `"cover"`, less a row: a jump to a state at which a key ends.
 */
const KEY_JUMP = -2;
/** After this many units without a match, the prefilter gets another turn. */
const MAX_GLIDE = 64;

export class Automaton {
  readonly #alphabet: Alphabet;
  readonly #trie: Trie;
  readonly #covers: boolean;
  readonly #lengths: Int32Array;
  /** The state to go on from when one cannot. */
  readonly #fallbacks: Int32Array;
  /**
   * The matches to report first: 0 for none, `~key` for a key that is all of
   * the state's text, or the index in `#lists` of the last of them.
   */
  readonly #found: Int32Array;
  /** A key, its start in the state's text, and the matches before it as in `#found`. */
  readonly #lists: number[] = [0];
  /** At `state * width + column`: the next state times `width`, or a negative jump. */
  readonly #jumps: Int32Array;
  readonly #prefilter: Prefilter | undefined;
  /** Where a glide stopped, and the jump that stopped it. */
  #row = 0;
  #jump = NO_JUMP;

  constructor(keys: readonly string[], mode: Mode, comparison: Comparison) {
    const alphabet = this.#alphabet = new Alphabet(keys, comparison);
    const { size } = this.#trie = new Trie(keys, alphabet, mode === "first");
    this.#covers = mode === "cover";
    this.#lengths = Int32Array.from(keys, (key) => key.length);
    this.#fallbacks = new Int32Array(size);
    this.#found = new Int32Array(size);
    this.#link();
    this.#jumps = alphabet.goesByUnit ? this.#tabulate() : new Int32Array(0);
    this.#prefilter = Prefilter.of(keys, comparison.ignoreCase);
  }

  /**
   * Reads a range of `text` from `state`, which is 0 at first, and returns the
   * next state. What is outside the range only tells where words end.
   */
  run(
    text: string,
    index: number,
    end: number,
    state: number,
    sink: MatchSink,
  ): number {
    const { width, wordRunes } = this.#alphabet;
    let row = state * width;
    while (index < end) {
      let jump = NO_JUMP;
      if (row < this.#jumps.length) {
        if (row === 0) index = this.#prefilter?.skip(text, index) ?? index;
        const stop = Math.min(index + MAX_GLIDE, end);
        index = wordRunes
          ? this.#glideByWords(text, index, stop, row, wordRunes)
          : this.#glide(text, index, stop, row);
        row = this.#row;
        if (index >= stop) continue;
        jump = this.#jump;
      }
      if (jump === NO_JUMP) {
        row = this.#step(
          row / width,
          this.#alphabet.columnAt(text, index),
          index++,
          sink,
        ) * width;
      } else if (this.#covers) {
        row = KEY_JUMP - jump;
        this.#reportKey(this.#trie.keys[row / width]!, ++index, sink);
      } else {
        // The unit at `index` is read again, from the root.
        this.#reportKey(KEY_JUMP - jump, index, sink);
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
    for (
      ;
      state !== ROOT && (atEnd || this.#trie.isLeaf(state));
      state = this.#fallbacks[state]!
    ) {
      this.#report(state, end, sink);
    }
    return state;
  }

  /** How many of the last units read could still be part of a match. */
  pending(state: number): number {
    return this.#trie.depths[state]!;
  }

  /**
   * Follows the table from one of its rows, and returns the index where it stops.
   * A call inside this loop, even one that is never made, halves its speed.
   */
  #glide(text: string, start: number, end: number, startRow: number): number {
    const { columns } = this.#alphabet;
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

  /** Like `#glide`. It leaves the last unit, and what is before a new rune, to the trie. */
  #glideByWords(
    text: string,
    start: number,
    end: number,
    startRow: number,
    wordRunes: Uint8Array,
  ): number {
    const { columns } = this.#alphabet;
    const jumps = this.#jumps;
    const slots = columns.length | 0;
    const last = Math.min(end, text.length - 1) | 0;
    let row = startRow | 0;
    let index = start | 0;
    let jump = 0;
    if (index < last) {
      let unit = text.charCodeAt(index);
      let before = +isWordAt(text, index - 1);
      let here = +isWordAt(text, index);
      for (; index < last; index++) {
        const next = text.charCodeAt(index + 1);
        let after = wordRunes[next]! - 1;
        if (after < 0) {
          const isPair = (next & 0xfc00) === 0xdc00 &&
            (unit & 0xfc00) === 0xd800;
          after = isPair ? here : wordRunes[codePointAt(text, index + 1)!]! - 1;
          if (after < 0) break;
        }
        const slot = unit << 2 | (before << 1 | after) & -here;
        jump = jumps[row + (slot < slots ? columns[slot]! : 0)]!;
        if (jump < 0) break;
        row = jump;
        unit = next;
        before = here;
        here = after;
      }
    }
    this.#row = row;
    this.#jump = jump < 0 ? jump : NO_JUMP;
    return index;
  }

  #step(state: number, column: number, index: number, sink: MatchSink): number {
    const trie = this.#trie;
    for (;; state = this.#fallbacks[state]!) {
      const child = column === 0 ? NONE : trie.childOf(state, column);
      if (child !== NONE) {
        if (this.#covers && trie.keys[child] !== NONE) {
          this.#reportKey(trie.keys[child]!, index + 1, sink);
        }
        return child;
      }
      if (state === ROOT) return ROOT;
      this.#report(state, index, sink);
    }
  }

  #reportKey(key: number, end: number, sink: MatchSink): void {
    sink.match(key, end - this.#lengths[key]!, end);
  }

  /** Reports the matches inside a state's text, which ends at `index`. */
  #report(state: number, index: number, sink: MatchSink): void {
    if (this.#found[state] === 0) return;
    const base = index - this.#trie.depths[state]!;
    const matches = this.#matchesIn(state);
    while (matches.length > 0) {
      const key = matches.pop()!;
      this.#reportKey(key, base + matches.pop()! + this.#lengths[key]!, sink);
    }
  }

  /** The start and the key of each, last first. */
  #matchesIn(state: number): number[] {
    const lists = this.#lists;
    const matches: number[] = [];
    let at = this.#found[state]!;
    for (; at > 0; at = lists[at + 2]!) {
      matches.push(lists[at + 1]!, lists[at]!);
    }
    if (at < 0) matches.push(0, ~at);
    return matches;
  }

  /** Works out each node's outcome from its parent's. */
  #link(): void {
    const trie = this.#trie;
    const { children, columns, depths, keys } = trie;
    const fallbacks = this.#fallbacks;
    const found = this.#found;
    for (let parent = ROOT; parent < trie.size; parent++) {
      for (let node = children[parent]!; node < children[parent + 1]!; node++) {
        if (keys[node] !== NONE && !this.#covers) {
          found[node] = ~keys[node]!;
          continue;
        }
        found[node] = found[parent]!;
        for (let rest = parent; rest !== ROOT;) {
          rest = fallbacks[rest]!;
          const child = trie.childOf(rest, columns[node]!);
          if (child !== NONE) {
            fallbacks[node] = child;
            break;
          }
          if (found[rest] === 0) continue;
          const shift = depths[parent]! - depths[rest]!;
          for (const matches = this.#matchesIn(rest); matches.length > 0;) {
            found[node] = this.#lists.push(
              matches.pop()!,
              matches.pop()! + shift,
              found[node]!,
            ) - 3;
          }
        }
        if (this.#covers && keys[node] === NONE) {
          keys[node] = keys[fallbacks[node]!]!;
        }
      }
    }
  }

  /** Folds every move that reports one key at most into one look-up. */
  #tabulate(): Int32Array {
    const { width } = this.#alphabet;
    const { size, children, columns, keys } = this.#trie;
    const rows = Math.min(size, Math.floor(MAX_JUMPS / width));
    const jumps = new Int32Array(rows * width);
    for (let node = ROOT; node < rows; node++) {
      const row = node * width;
      const fallback = this.#fallbacks[node]! * width;
      if (this.#found[node] !== 0) {
        jumps.fill(
          keys[node] === NONE ? NO_JUMP : KEY_JUMP - keys[node]!,
          row,
          row + width,
        );
      } else jumps.copyWithin(row, fallback, fallback + width);
      for (let child = children[node]!; child < children[node + 1]!; child++) {
        const next = child * width;
        const reports = this.#covers && keys[child] !== NONE;
        jumps[row + columns[child]!] = child >= rows
          ? NO_JUMP
          : reports
          ? KEY_JUMP - next
          : next;
      }
    }
    return jumps;
  }
}
