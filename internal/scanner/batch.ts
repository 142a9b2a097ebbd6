/** The unit in which tokens travel from the tokenizer to the reader. */

import type { AnyString } from "../core/types.ts";
import type { Anchor } from "./checkpoint.ts";
import type { ChunkContext } from "./chunk_context.ts";

/** A token, or a row of fields. A row counts as having no length, as its reader may change it. */
export type Item = AnyString | AnyString[];

/** Tokens of one chunk, with no skipped one between them. */
export interface Batch {
  readonly context: ChunkContext;
  /** Far enough before the end of every token for a hash. */
  readonly anchor: Anchor;
  readonly mark: string;
  tokens: Item[];
  /**
   * What is used up besides each token's own length. It is mostly the same, so
   * this has only the index of each token at which it changes, and the new gap.
   */
  readonly gaps: number[];
  gap: number;
  /** Where the last token is used up, in the chunk. */
  end: number;
  /** If each token is a line and none was skipped: the number of the first. Otherwise 0. */
  firstLine: number;
}
