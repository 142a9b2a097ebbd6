/** The one recorder of edits: it is told what is kept, replaced and inserted. */

import { TextBuffer } from "../unicode/text_buffer.ts";
import type { Ingredient } from "./ingredient.ts";

/** Tells an editor what the new text is made of, from its start to its end. */
export type Script = (out: Editor) => void;

/** The length in a step that copies its range. */
export const KEPT = -1;

/** Indices are those of the old text. Whatever is not mentioned is deleted. */
export class Editor {
  /** A start, an end, and the length of what replaces that range, for each step. */
  steps: number[] | undefined;
  /** New text that has places or data of its own, by the index of its step. */
  grafts: Map<number, Ingredient> | undefined;
  /** The length of the new text so far. */
  length = 0;
  /** The end of the last step. */
  reached = 0;
  readonly old: string;
  readonly #output: TextBuffer | undefined;

  /** It `writes` the new text, `records` the steps, or both. */
  constructor(old: string, writes: boolean, records: boolean) {
    this.old = old;
    this.#output = writes ? new TextBuffer() : undefined;
    this.steps = records ? [] : undefined;
  }

  /** A range of the old text. */
  slice(start: number, end: number): string {
    return this.old.slice(start, end);
  }

  /** Copies a range. Ranges may come in any order, and more than once. */
  keep(start: number, end: number): void {
    this.#output?.add(this.old.slice(start, end));
    this.reached = end;
    if (this.steps) this.#record(this.steps, start, end, KEPT);
  }

  /** Copies from the end of the last step to `end`. */
  keepTo(end: number): void {
    if (end > this.reached) this.keep(this.reached, end);
  }

  /** Adds text that stands for a range. For an empty range it is inserted, and the same text is a copy. */
  replace(start: number, end: number, text: string): void {
    if (text !== "") this.#output?.add(text);
    this.reached = end;
    if (!this.steps) return;
    // One unit for one has the same place as a copy, and merges with copies.
    const isCopy = text.length === end - start &&
      (text.length === 1 || this.old.startsWith(text, start));
    this.#record(this.steps, start, end, isCopy ? KEPT : text.length);
  }

  insert(index: number, text: string): void {
    this.replace(index, index, text);
  }

  /** Adds `value`, which is a magic text, in place of a range. It keeps its part, and any places of its own. */
  graft(start: number, end: number, value: string, graft: Ingredient): void {
    this.reached = end;
    if (value === "") return;
    // A text without a track has no places to lose, so all that came before is one step.
    if (!this.steps) this.#record(this.steps = [], 0, 0, this.#output!.length);

    (this.grafts ??= new Map()).set(this.steps.length, graft);
    this.#output?.add(value);
    this.#record(this.steps, start, end, value.length);
  }

  toString(): string {
    return this.#output!.toString();
  }

  #record(steps: number[], start: number, end: number, length: number): void {
    const added = length === KEPT ? end - start : length;
    if (added === 0) return;
    this.length += added;
    const count = steps.length;
    const continues = length === KEPT && count > 0 &&
      steps[count - 1] === KEPT && steps[count - 2] === start;
    if (continues) steps[count - 2] = end;
    else steps.push(start, end, length);
  }
}

/** The script in which `value` stands for all of the old text. */
export function replacingAll(value: string): Script {
  return (out) => out.replace(0, out.old.length, value);
}

/** The script that inserts text before and after the old text. */
export function surrounding(before: string, after: string): Script {
  return (out) => {
    out.insert(0, before);
    out.keep(0, out.old.length);
    out.insert(out.old.length, after);
  };
}

/** The text that a script makes of `old`. */
export function runScript(old: string, script: Script): string {
  const out = new Editor(old, true, false);
  script(out);
  return out.toString();
}

/**
 * Keeps what is between the matches of a global `pattern`, which is never empty.
 * `change` must take a step past the match's start. The search goes on from there.
 */
export function editMatches(
  out: Editor,
  text: string,
  pattern: RegExp,
  change: (match: RegExpExecArray, start: number, end: number) => void,
): void {
  for (let end = 0;;) {
    pattern.lastIndex = end;
    const match = pattern.exec(text);
    if (match === null) return out.keepTo(text.length);
    out.keepTo(match.index);
    change(match, match.index, pattern.lastIndex);
    end = out.reached;
  }
}
