/**
 * The one adapter for Node's `Readable`.
 *
 * While a stream has a `readable` listener it does not flow, whatever other
 * listeners it has: data leaves it only through `read()`, which also emits it
 * as `data`. Nor is a child's output thrown away when the child exits.
 */

/** What matters of it. */
export interface NodeStream {
  on(event: string, listener: (value: unknown) => void): unknown;
  removeListener(event: string, listener: (value: unknown) => void): unknown;
  listenerCount(event: string): number;
  read(): unknown;
  destroy(): unknown;
  readonly readableFlowing: boolean | null;
  readonly readableDidRead?: boolean;
  readonly readableEnded?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  /** Of an HTTP message. */
  readonly httpVersion?: string;
  readonly method?: string | null;
  /** Of an HTTP/2 request: the stream under it. */
  readonly stream?: NodeStream;
  /** Of an HTTP/2 stream. Only a server's has `respond`. */
  readonly aborted?: boolean;
  readonly rstCode?: number;
  readonly respond?: unknown;
}

export function isNodeStream(value: unknown): value is NodeStream {
  return typeof (value as NodeStream | undefined)?.read === "function" &&
    "readableFlowing" in (value as object);
}

export function fromNodeStream(stream: NodeStream): {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  cancel(): void;
  release(): void;
} {
  const isHeard = stream.listenerCount("data") > 0;
  const hasLostData = stream.readableDidRead &&
    (stream.readableEnded
      ? stream.readableFlowing || isHeard
      : stream.readableFlowing && isHeard);
  if (hasLostData) {
    throw new TypeError(
      "Cannot scan the stream: its start has already flowed past, and is lost; " +
        'make the scanner before you await anything, or pause() the stream when you add a "data" listener',
    );
  }
  const chunks: unknown[] = [];
  let failure = stream.errored
    ? { error: stream.errored as unknown }
    : undefined;
  let hasEnded = false;
  const end = () => {
    if (wasReset(stream)) failure ??= { error: prematureClose() };
    else hasEnded = true;
  };
  if (stream.readableEnded) end();
  let wake: ((nothing?: unknown) => void) | undefined;
  const listeners = Object.entries({
    readable: () => wake?.(),
    // Through this event, even a chunk that someone else reads is seen.
    data: (chunk: unknown) => (chunks.push(chunk), wake?.()),
    end: () => (end(), wake?.()),
    close: () => wake?.(),
  });
  for (const [event, listener] of listeners) stream.on(event, listener);
  // It stays for good: unheard, a late error would end the process.
  stream.on("error", (error) => (failure ??= { error }, wake?.()));
  const release = () => {
    for (const [event, listener] of listeners) {
      stream.removeListener(event, listener);
    }
  };

  return {
    async next() {
      for (;;) {
        // A destroyed stream gives what it still holds, but emits nothing.
        const value = chunks.length > 0 ? null : stream.read();
        if (chunks.length > 0) return { value: chunks.shift() };
        if (value !== null) return { value };
        if (hasEnded) return { done: true };
        if (failure || stream.destroyed) {
          throw failure ? failure.error : stream.errored ?? prematureClose();
        }
        await new Promise((resolve) => wake = resolve);
      }
    },
    cancel() {
      release();
      // Destroying a request would close the socket that its answer needs. With
      // a `data` listener and no `readable` one, the rest of it flows away.
      if (isServerRequest(stream)) stream.on("data", () => {});
      else stream.destroy();
    },
    release,
  };
}

function isServerRequest(
  { httpVersion, method, respond }: NodeStream,
): boolean {
  return !!(httpVersion && method) || typeof respond === "function";
}

/** An HTTP/2 stream emits `end` even if the peer broke off. */
function wasReset(stream: NodeStream): boolean {
  const { rstCode, aborted, respond } = stream.stream ?? stream;
  // On a client, `aborted` only means that the answer came before the upload was over.
  return !!rstCode || (!!aborted && typeof respond === "function");
}

/** The error that a native `for await` gives. */
function prematureClose(): Error {
  return Object.assign(new Error("Premature close"), {
    code: "ERR_STREAM_PREMATURE_CLOSE",
  });
}
