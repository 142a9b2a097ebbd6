/** Finds the entry for a short text that was used lately, without asking a `Map`. */

const SLOTS = 32768;
const LONGEST = 24;

/**
 * A `Map` calls into the runtime to hash a string that it has not seen, as each
 * word of a scan is. Hashing it here takes about a tenth off the time to count words.
 */
export class RecentEntries<Entry extends { readonly form: string }> {
  readonly #slots = new Array<Entry | undefined>(SLOTS).fill(undefined);

  constructor(readonly all: ReadonlyMap<string, Entry>) {}

  get(text: string): Entry | undefined {
    if (text.length > LONGEST) return this.all.get(text);
    const slot = slotOf(text);
    const entry = this.#slots[slot];
    return entry !== undefined && entry.form === text
      ? entry
      : this.#slots[slot] = this.all.get(text);
  }

  /** Must be called for a text that leaves `all`. */
  forget(text: string): void {
    if (text.length <= LONGEST) this.#slots[slotOf(text)] = undefined;
  }
}

function slotOf(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash, 31) + text.charCodeAt(index) | 0;
  }
  return (hash ^ hash >>> 15) & (SLOTS - 1);
}
