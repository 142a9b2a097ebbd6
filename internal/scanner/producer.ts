/** What every kind of input is turned into. */

export interface Producer {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  /** Stops the producer before its end. */
  cancel(reason: unknown): unknown;
  /** Lets go of the producer after its end. */
  release?(): void;
  /** How long to wait for `cancel`, in milliseconds. */
  patience?: number;
}
