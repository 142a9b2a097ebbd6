/** Makes and drains the streams that the tests feed to the library. */

export const bytesOf = (text) => new TextEncoder().encode(text);

/** Bytes from the units of a text, for writing ones that are not UTF-8. */
export const rawBytes = (text) =>
  Uint8Array.from(text, (char) => char.charCodeAt(0));

/** Cuts a text or bytes into chunks, with `sizes` over and over. */
export function cutUp(input, sizes) {
  const chunks = [];
  for (let start = 0; start < input.length;) {
    const size = sizes[chunks.length % sizes.length];
    chunks.push(input.slice(start, start += size));
  }
  return chunks;
}

export const chunked = (input, ...sizes) =>
  ReadableStream.from(cutUp(input, sizes));

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** The items that came before an error, and the error. */
export async function attempt(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
  } catch (error) {
    return { items, error };
  }
  return { items, error: undefined };
}

/**
 * A stream of `chunks` that records its reads and its cancellation. After the
 * last chunk it stalls, as standard input does.
 */
export function watched(chunks) {
  const iterator = chunks[Symbol.iterator]();
  const source = { reads: 0, cancelled: false, reason: undefined };
  source.stream = new ReadableStream({
    pull(controller) {
      source.reads++;
      const { done, value } = iterator.next();
      if (!done) controller.enqueue(value);
    },
    cancel(reason) {
      Object.assign(source, { cancelled: true, reason });
    },
  }, { highWaterMark: 0 });
  return source;
}

export function* endless(chunk) {
  while (true) yield chunk;
}

/** Lets everything run that is not waiting for input. */
export const settle = () => new Promise((resolve) => setTimeout(resolve, 5));
