/// <reference lib="dom" />

/** Keeps the user's work, through Undo and through a visit to another page. */

import type { Steps } from "./steps.ts";

/** All that the user has entered. */
export interface Work {
  source: string;
  steps: Steps;
  result: string;
}

const KEY = "magicstring-playground-1";

export class WorkHistory {
  readonly #stacks = { undo: [] as Work[], redo: [] as Work[] };

  /** Keeps work that is about to be overwritten. */
  keep(work: Work): void {
    this.#stacks.undo.push(work);
    this.#stacks.redo = [];
  }

  can(way: "undo" | "redo"): boolean {
    return this.#stacks[way].length > 0;
  }

  /** Gives the work to go to. The other way leads back to `now`. */
  go(way: "undo" | "redo", now: Work): Work {
    this.#stacks[way === "undo" ? "redo" : "undo"].push(now);
    return this.#stacks[way].pop()!;
  }
}

/** Tells whether it could: storage may be full, or switched off. */
export function store(work: Work): boolean {
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}

/** What this tab last stored. */
export function stored(): Work | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)!) ?? undefined;
  } catch {
    return undefined;
  }
}
