/** Finds the entry for a short text that was used lately, without asking a `Map`. */

import { unpin } from "../unicode/utf16.ts";

const SLOTS = 32768;
const LONGEST = 24;

/**
 * A `Map` calls into the runtime to hash a string that it has not seen, as each
 * word of a scan is. A hit here saves that, and the call of any `compareBy`.
 */
export class RecentEntries<Entry extends { readonly form: string }> {
  readonly #texts = new Array<string>(SLOTS).fill("");
  readonly #entries = new Array<Entry | undefined>(SLOTS).fill(undefined);
  readonly #find: (text: string) => Entry | undefined;

  /** `find` is the slow way. */
  constructor(find: (text: string) => Entry | undefined) {
    this.#find = find;
  }

  get(text: string): Entry | undefined {
    if (text.length > LONGEST) return this.#find(text);
    const slot = slotOf(text);
    const recent = this.#entries[slot];
    if (recent !== undefined && this.#texts[slot] === text) return recent;
    const entry = this.#find(text);
    if (entry !== undefined) {
      this.#texts[slot] = entry.form === text ? entry.form : unpin(text);
      this.#entries[slot] = entry;
    }
    return entry;
  }

  /** Must be called for each text whose entry is deleted. */
  forget(text: string): void {
    if (text.length <= LONGEST) this.#entries[slotOf(text)] = undefined;
  }
}

function slotOf(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash, 31) + text.charCodeAt(index) | 0;
  }
  return (hash ^ hash >>> 15) & (SLOTS - 1);
}
