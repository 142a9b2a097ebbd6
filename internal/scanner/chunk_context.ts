/** What tokens, errors and checkpoints need to know of the chunk they are from. */

import type { Origin } from "../track/origin.ts";

export interface ChunkContext {
  readonly origin: Origin;
  /** The origin's text, and where the chunk starts in it. */
  readonly text: string;
  readonly base: number;
  readonly chunk: string;
  /** The units of the input before `text`: their number, and the last few. */
  readonly offset: number;
  readonly recent: string;
}
