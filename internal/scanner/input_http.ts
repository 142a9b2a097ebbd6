/** What an HTTP answer says of the bytes in its body, by RFC 9110. */

import { show } from "../core/messages.ts";

/** The bytes of a file that an input function gave. */
export interface Range {
  /** The byte at which they start. */
  readonly offset: number;
  /** Whether the body is only a message, and none of the file. */
  readonly isEmpty?: boolean;
  /** If it says so: the byte after the last, and the size of the file, which is `NaN` if unknown. */
  readonly part?: { end: number; size: number };
}

/** What a `Response` and Node's `IncomingMessage` have. */
interface Answer {
  status?: unknown;
  statusCode?: unknown;
  headers?: { get?(name: string): unknown } & Record<string, unknown>;
  /** Only a stream that decompresses a message, and copies its properties, has this. */
  write?: unknown;
}

const CONTENT_RANGE = /^bytes (\d+)-(\d+)\/(\d+|\*)$/i;
const COMPRESSED = /\b(?:gzip|deflate|br|zstd|compress)\b/i;

/** `start` is the byte that was asked for. */
export function rangeOf(input: unknown, start: number): Range {
  const answer = input as Answer;
  const status = answer.status ?? answer.statusCode;
  if (typeof status !== "number" || !answer.headers) return { offset: start };
  // A server may ignore the range, and send the whole file.
  if (status >= 200 && status < 300 && status !== 206) return { offset: 0 };
  // The range starts past the end.
  if (status === 416) return { offset: start, isEmpty: true };
  if (status !== 206) refuse(`status ${status}`);

  const coding = headerOf(answer, "content-encoding");
  if (!/^(?:identity)?$/i.test(coding)) {
    refuse(
      `status 206 and the Content-Encoding ${
        show(coding)
      }, so its range is not one of the file`,
    );
  }
  const range = headerOf(answer, "content-range");
  // A browser hides this header from another origin, so the status must do.
  if (range === "") return { offset: start };
  const [, first = NaN, last = NaN, size = NaN] =
    CONTENT_RANGE.exec(range)?.map(Number) ?? [];
  if (!(first <= last) || last >= size) {
    refuse(`the Content-Range ${show(range)}, which is malformed`);
  }
  if (first > start) {
    refuse(
      `the Content-Range ${show(range)}, which starts after byte ${start}`,
    );
  }
  return { offset: first, part: { end: last + 1, size } };
}

/** The error for a body that ends before its range or the file does. */
export function endsEarly({ offset, part }: Range): Error {
  const range = `bytes ${offset}-${part!.end - 1}/${part!.size || "*"}`;
  return new Error(
    `Cannot read all of the input: the response ends before the file does, with status 206 and the Content-Range ${
      show(range)
    }`,
  );
}

/** The error for an answer of Node's `http` whose body is compressed. `fetch` would have undone that. */
export function compressionError(input: unknown): Error | undefined {
  const answer = input as Answer;
  const isRaw = typeof answer.statusCode === "number" && answer.headers &&
    !answer.write;
  const coding = isRaw ? headerOf(answer, "content-encoding") : "";
  if (!COMPRESSED.test(coding)) return undefined;
  return new Error(
    `Cannot read the response: its body is compressed, with the Content-Encoding ${
      show(coding)
    }; ask with "Accept-Encoding: identity", or use fetch()`,
  );
}

function headerOf({ headers }: Answer, name: string): string {
  const value = typeof headers!.get === "function"
    ? headers!.get(name)
    : headers![name];
  return `${value ?? ""}`.trim();
}

function refuse(cause: string): never {
  throw new Error(`Cannot open the input: the response has ${cause}`);
}
