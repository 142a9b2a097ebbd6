/** Tells which origins are of one source. */

import type { Origin } from "./origin.ts";

/** A source's name, or else the `id` of its claim. */
export type SourceKey = string | symbol;

export function sourceNameOf(origin: Origin): string | undefined {
  return origin.positionAt(0).source;
}

/** Origins with the same key are of the same source. So may be others without a name. */
export function sourceKeyOf(origin: Origin): SourceKey {
  return sourceNameOf(origin) || origin.claim().id;
}

/** Texts without a name are of one source, unless they claim the same line. */
export function isSameSource(a: Origin, b: Origin): boolean {
  if (a === b) return true;
  const name = sourceNameOf(a);
  if (name !== sourceNameOf(b)) return false;
  if (name) return true;
  const x = a.claim();
  const y = b.claim();
  return x.id === y.id || x.lastLine < y.firstLine ||
    y.lastLine < x.firstLine;
}

/** Numbers the sources of origins without a name, from 0, in the order met. */
export class UnnamedSources {
  readonly #numbers = new Map<SourceKey, number>();
  /** One origin for each claim in the first source. Any other source is one claim. */
  readonly #first: Origin[] = [];

  numberOf(origin: Origin): number {
    const key = sourceKeyOf(origin);
    let number = this.#numbers.get(key);
    if (number !== undefined) return number;
    const isFirst = this.#first.every((each) => isSameSource(each, origin));
    if (isFirst) this.#first.push(origin);
    number = isFirst ? 0 : this.#numbers.size - this.#first.length + 1;
    this.#numbers.set(key, number);
    return number;
  }
}
