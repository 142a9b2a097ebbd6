/** Finds the entry for a short text that was used lately, without asking a `Map`. */

import { unpin } from "../unicode/utf16.ts";

const SLOT_BITS = 16;
const SLOTS = 1 << SLOT_BITS;
/** With this many texts it starts afresh, so that most slots are always free. */
const MOST_TEXTS = SLOTS / 2;
/** How many slots in a row a text may be in. It bounds the cost of texts that collide. */
const TRIES = 4;
const LONGEST = 24;

/**
 * A `Map` calls into the runtime to hash a string that it has not seen, as each
 * word of a scan is. A hit here saves that, and the call of any `compareBy`.
 */
export class RecentEntries<Entry extends { readonly form: string }> {
  /** Indices into the two lists, where 0 marks a free slot. */
  readonly #slots = new Uint16Array(SLOTS);
  // In the order first seen, which keeps common words together in the processor's cache.
  readonly #texts = [""];
  readonly #entries: (Entry | undefined)[] = [undefined];
  readonly #find: (text: string) => Entry | undefined;

  /** `find` is the slow way. */
  constructor(find: (text: string) => Entry | undefined) {
    this.#find = find;
  }

  get(text: string): Entry | undefined {
    const slot = this.#slotFor(text);
    if (slot < 0) return this.#find(text);
    const index = this.#slots[slot]!;
    if (index > 0) return this.#entries[index] ??= this.#find(text);
    const entry = this.#find(text);
    if (entry !== undefined) this.#remember(text, entry, slot);
    return entry;
  }

  /** Must be called for each text whose entry is deleted. */
  forget(text: string): void {
    const slot = this.#slotFor(text);
    if (slot >= 0) this.#entries[this.#slots[slot]!] = undefined;
  }

  /** The slot that has the text, or else a free one for it, or else -1. */
  #slotFor(text: string): number {
    if (text.length > LONGEST) return -1;
    const first = hashOf(text);
    for (let step = 0; step < TRIES; step++) {
      const slot = (first + step) & (SLOTS - 1);
      const index = this.#slots[slot]!;
      if (index === 0 || this.#texts[index] === text) return slot;
    }
    return -1;
  }

  #remember(text: string, entry: Entry, slot: number): void {
    if (this.#texts.length > MOST_TEXTS) {
      this.#slots.fill(0);
      this.#texts.length = this.#entries.length = 1;
      return;
    }
    this.#slots[slot] = this.#texts.length;
    this.#texts.push(entry.form === text ? entry.form : unpin(text));
    this.#entries.push(entry);
  }
}

function hashOf(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
  }
  return hash >>> (32 - SLOT_BITS);
}
