/** Tells which bytes of a file an input function gave. An HTTP answer says so itself. */

import { show } from "../core/messages.ts";

export interface Range {
  /** The byte of the file at which it starts. */
  offset: number;
  /** Whether the body is only a message, and none of the file. */
  isEmpty?: boolean;
  /** Throws if the file goes on after `end`, where the input has ended. */
  checkEnd?(end: number): void;
}

/** What a `Response` and Node's `IncomingMessage` have. */
interface Answer {
  status?: unknown;
  statusCode?: unknown;
  headers?: { get?(name: string): unknown } & Record<string, unknown>;
}

const CONTENT_RANGE = /^bytes (\d+)-(\d+)\/(\d+|\*)$/i;

/** `start` is the byte that was asked for. */
export function rangeOf(input: unknown, start: number): Range {
  const { status: webStatus, statusCode, headers } = input as Answer;
  const status = webStatus ?? statusCode;
  if (typeof status !== "number" || !headers) {
    return { offset: start };
  }
  // A server may ignore the range, and send the whole file.
  if (status >= 200 && status < 300 && status !== 206) {
    return { offset: 0 };
  }

  const refuse = (cause: string): never => {
    throw new Error(`Cannot open the input: the response has ${cause}`);
  };
  // The range starts past the end.
  if (status === 416) return { offset: start, isEmpty: true };
  if (status !== 206) refuse(`status ${status}`);
  const header = (name: string) =>
    `${
      (typeof headers.get === "function" ? headers.get(name) : headers[name]) ??
        ""
    }`.trim();
  const range = header("content-range");
  // A browser hides this header from another origin, so the status must do.
  if (range === "") return { offset: start };
  const [, first, last, size] = CONTENT_RANGE.exec(range)?.map(Number) ??
    refuse(`the Content-Range ${show(range)}, which is malformed`);
  if (first! > start) {
    refuse(
      `the Content-Range ${show(range)}, which starts after byte ${start}`,
    );
  }
  if (!/^(?:identity)?$/i.test(header("content-encoding"))) {
    refuse(
      `status 206 and the Content-Encoding ${
        show(header("content-encoding"))
      }, so its range is not one of the file`,
    );
  }
  return {
    offset: first!,
    checkEnd(end) {
      if (end > last! && !(last! + 1 < size!)) return;
      throw new Error(
        `Cannot read all of the input: the response ends before the file does, with status 206 and the Content-Range ${
          show(range)
        }`,
      );
    },
  };
}
