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

/** Never rejects: a failure to stop must not hide why the scan ended. */
export async function stopProducer(
  producer: Producer,
  reason?: unknown,
): Promise<void> {
  try {
    await producer.cancel(reason);
  } catch {
    // The scan has its own reason to end.
  }
}
