/** The `sources` and `sourcesContent` of a map that is written. */

import { holdsText, type Origin } from "../track/origin.ts";

/** Origins of one name are one source, unless they are whole files that differ. */
export class SourceList {
  readonly names: string[] = [];
  /** The text of each source that an origin has whole. */
  readonly #wholes: (string | undefined)[] = [];
  readonly #numbers = new Map<Origin, number>();
  /** The first source of each name, and all of that name by their text. */
  readonly #byName = new Map<
    string,
    { first: number; byText: Map<string, number> }
  >();

  numberOf(origin: Origin): number {
    let number = this.#numbers.get(origin);
    if (number === undefined) {
      this.#numbers.set(origin, number = this.#add(origin));
    }
    return number;
  }

  /** The text of each source, where one origin is all of it and any other agrees. */
  contents(): (string | null)[] {
    const contents = this.names.map((_, at) => this.#wholes[at] ?? null);
    for (const [origin, number] of this.#numbers) {
      const { line, offset } = origin.positionAt(0);
      const agrees = holdsText(origin) &&
        contents[number]?.startsWith(origin.text, offset) &&
        (offset > 0 || line === 1);
      if (!agrees) contents[number] = null;
    }
    return contents;
  }

  #add(origin: Origin): number {
    const { source = "", line, column, offset } = origin.positionAt(0);
    if (!this.#byName.has(source)) {
      const first = this.names.push(source) - 1;
      this.#byName.set(source, { first, byText: new Map() });
    }
    const { first, byText } = this.#byName.get(source)!;
    const isWhole = holdsText(origin) && !origin.isOpen && line === 1 &&
      column === 1 && offset === 0;
    if (!isWhole) return first;
    const number = byText.get(origin.text) ??
      (byText.size === 0 ? first : this.names.push(source) - 1);
    byText.set(this.#wholes[number] = origin.text, number);
    return number;
  }
}
