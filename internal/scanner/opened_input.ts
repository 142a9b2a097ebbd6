/** Reads what an input function gave. An HTTP answer says itself which bytes it has. */

import { show } from "../core/messages.ts";
import { producerOf } from "./inputs.ts";
import { type Producer, stopProducer } from "./producer.ts";

export interface OpenedInput {
  producer: Producer;
  /** The byte of the file at which it starts. */
  offset: number;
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
export function openedInput(input: unknown, start: number): OpenedInput {
  const producer = producerOf(input, "input()");
  const { status: webStatus, statusCode, headers } = input as Answer;
  const status = webStatus ?? statusCode;
  if (typeof status !== "number" || !headers) {
    return { producer, offset: start };
  }
  // A server may ignore the range, and send the whole file.
  if (status >= 200 && status < 300 && status !== 206) {
    return { producer, offset: 0 };
  }

  const refuse = (cause: string): never => {
    stopProducer(producer);
    throw new Error(`Cannot open the input: the response has ${cause}`);
  };
  if (status === 416) {
    // The range starts past the end.
    stopProducer(producer);
    return { producer: producerOf(""), offset: start };
  }
  if (status !== 206) refuse(`status ${status}`);
  const header = (name: string) =>
    `${
      (typeof headers.get === "function" ? headers.get(name) : headers[name]) ??
        ""
    }`.trim();
  const range = header("content-range");
  // A browser hides this header from another origin, so the status must do.
  if (range === "") return { producer, offset: start };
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
    producer,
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
