// How a scanner treats its source, and its consumer.

import { once } from "node:events";
import { createServer } from "node:http";
import {
  LineStream,
  positionOf,
  scanDelimited,
  ScanError,
  scanLines,
  scanRunes,
  scanWith,
} from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { naivePosition } from "../support/properties.js";
import {
  attempt,
  bytesOf,
  chunked,
  collect,
  endless,
  rawBytes,
  settle,
  watched,
} from "../support/streams.js";

/** Each way to read the lines of a stream one by one. */
const WAYS = {
  "for await": (stream, options) => scanLines(stream, options),
  readable: (stream, options) => scanLines(stream, options).readable,
  LineStream: (stream, options) => stream.pipeThrough(new LineStream(options)),
  async *batches(stream, options) {
    for await (const batch of scanLines(stream, options).batches()) {
      yield* batch;
    }
  },
  async *scan(stream, options) {
    await using scanner = scanLines(stream, options);
    while (await scanner.scan()) yield scanner.text;
  },
};

for (const [way, read] of Object.entries(WAYS)) {
  it(`${way}: good lines come before a fault, however slow the consumer`, async () => {
    const source = watched([rawBytes(`${"ok\n".repeat(3000)}\xff`)]);
    let count = 0;
    await assertRejects(
      async () => {
        for await (const _ of read(source.stream)) {
          if (count++ % 1000 === 0) await settle();
        }
      },
      ScanError,
      "3001:1: ",
    );
    await settle();
    assertEquals([count, source.cancelled], [3000, true]);
  });

  it(`${way}: an error of the source passes through, after its whole lines`, async () => {
    const thrown = new Error("disk");
    const stream = ReadableStream.from((function* () {
      yield "a\nb\npart";
      throw thrown;
    })());
    const { items, error } = await attempt(read(stream));
    assert(error === thrown);
    assertEquals(items, ["a", "b"]);
  });

  it(`${way}: nothing is lost when the loop starts late`, async () => {
    const lines = read(chunked("a\nb\nc", 2), { positions: true });
    await settle();
    assertEquals(
      (await collect(lines)).map((line) => `${positionOf(line).line}${line}`),
      ["1a", "2b", "3c"],
    );
  });

  it(`${way}: reads on demand, and break cancels the source`, async () => {
    const source = watched(endless("a\nb\n"));
    for await (const _ of read(source.stream)) {
      await settle();
      assert(
        source.reads <= (way === "LineStream" ? 3 : 1),
        `${source.reads} reads`,
      );
      break;
    }
    await settle();
    assert(source.cancelled);
  });

  it(`${way}: a line comes as soon as it is complete`, async () => {
    for (const text of ["\n", "y\n", "y\r", "\xff\xfey\0\n\0"]) {
      const lines = read(watched([rawBytes(text)]).stream)
        [Symbol.asyncIterator]();
      assertEquals((await lines.next()).value, text.includes("y") ? "y" : "");
      await lines.return();
    }
  });

  it(`${way}: an abort ends a stalled read, and cancels the source`, async () => {
    const source = watched(["a\n"]);
    const controller = new AbortController();
    const result = attempt(read(source.stream, { signal: controller.signal }));
    await settle();
    controller.abort("enough");
    assertEquals(await result, { items: ["a"], error: "enough" });
    await settle();
    assertEquals([source.cancelled, source.reason], [true, "enough"]);
  });

  it(`${way}: an abort drops the lines that were already read`, async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const lines = read(watched(["a\n", "b\nc\nd\n"]).stream, { signal })
      [Symbol.asyncIterator]();
    await lines.next();
    if (way !== "batches") await lines.next();
    controller.abort(new RangeError("late"));
    await assertRejects(() => lines.next(), RangeError, "late");
  });

  it(`${way}: a fault or a break does not wait for the other branch of a tee`, async () => {
    const branch = () => watched([rawBytes("a\n\xff\n")]).stream.tee()[0];
    await assertRejects(() => collect(read(branch())), ScanError, "2:1: ");
    for await (const line of read(branch())) {
      assertEquals(line, "a");
      break;
    }
    // A pipe cancels its source in the background.
    if (way === "LineStream") await settle();
  });

  it(`${way}: the source may reuse its buffer`, async () => {
    const buffer = new Uint8Array(2);
    const bytes = bytesOf("\ufeffa世\r\n👍👍");
    const stream = ReadableStream.from((function* () {
      for (let start = 0; start < bytes.length; start += 2) {
        const part = bytes.subarray(start, start + 2);
        buffer.set(part);
        yield buffer.subarray(0, part.length);
      }
    })());
    assertEquals(await collect(read(stream)), ["a世", "👍👍"]);
  });
}

it("all ways of reading take from one sequence", async () => {
  const scanner = scanLines("1\n2\n3\n4\n5");
  assertEquals([scanner.text, await scanner.scan(), scanner.text], [
    "",
    true,
    "1",
  ]);
  assertEquals((await scanner[Symbol.asyncIterator]().next()).value, "2");
  assertEquals((await scanner.batches().next()).value, ["3", "4"]);
  assertEquals(await collect(scanner.readable), ["5"]);
  assertEquals([await scanner.scan(), scanner.text], [false, ""]);
});

it("a reader of readable takes no more than it reads", async () => {
  const scanner = scanLines("1\n2\n3\n");
  const reader = scanner.readable.getReader();
  assertEquals((await reader.read()).value, "1");
  reader.releaseLock();
  assertEquals(await collect(scanner), ["2", "3"]);
});

it("overlapping calls get the tokens in order", async () => {
  const lines = scanLines(chunked("a\nb\nc", 3))[Symbol.asyncIterator]();
  const results = await Promise.all([1, 2, 3, 4].map(() => lines.next()));
  assertEquals(results.map(({ value }) => value), ["a", "b", "c", undefined]);

  // Each is served once, so this many take no time.
  const numbers = Array.from({ length: 20_000 }, (_, index) => `${index}`);
  const many = scanLines(chunked(numbers.join("\n"), 6))
    [Symbol.asyncIterator]();
  assertEquals(
    (await Promise.all(numbers.map(() => many.next()))).map(({ value }) =>
      value
    ),
    numbers,
  );
});

it("a scanner throws once, and is then at its end", async () => {
  const scanner = scanLines(ReadableStream.from([1]));
  await assertRejects(() => scanner.scan(), TypeError, '"input"');
  assertEquals(await scanner.scan(), false);
});

it("a scan that starts aborted reads nothing", async () => {
  const controller = new AbortController();
  controller.abort(new RangeError("late"));

  const source = watched(["a\n"]);
  await assertRejects(
    () => scanLines(source.stream, { signal: controller.signal }).scan(),
    RangeError,
    "late",
  );
  assertEquals([source.reads, source.cancelled], [0, true]);
});

it("a finished scan leaves no listener on its signal, and no lock on its stream", async () => {
  const listeners = new Set();
  const signal = {
    addEventListener: (_, fn) => listeners.add(fn),
    removeEventListener: (_, fn) => listeners.delete(fn),
  };
  const streams = [chunked("a", 1), watched([]).stream];
  const scanners = streams.map((stream) => scanLines(stream, { signal }));
  assertEquals(listeners.size, 2);
  await collect(scanners[0]);
  await scanners[1].close();
  assertEquals([listeners.size, streams[0].locked, streams[1].locked], [
    0,
    false,
    false,
  ]);
});

it("close() ends a read that is stalled in a generator", async () => {
  const scanner = scanLines((async function* () {
    yield await new Promise(() => {});
  })());
  const pending = collect(scanner.readable);
  await settle();
  await scanner.close();
  assertEquals(await pending, []);
});

it("break waits for a generator to clean up, and hides its failure to", async () => {
  let isClean = false;
  async function* chunks() {
    try {
      yield* endless("a\n");
    } finally {
      await settle();
      isClean = true;
      await Promise.reject(new Error("cannot close"));
    }
  }
  for await (const _ of scanLines(chunks())) break;
  assert(isClean);
});

it("break does not hang on the iterator of a teed stream, or on a generator around one", async () => {
  const branch = () => watched(["a\n"]).stream.tee()[0];
  const inputs = [
    branch().values(),
    (async function* () {
      yield* branch();
    })(),
  ];
  await Promise.all(inputs.map(async (input) => {
    const lines = scanLines(input)[Symbol.asyncIterator]();
    assertEquals([await lines.next(), await lines.return()], [{
      done: false,
      value: "a",
    }, { done: true, value: undefined }]);
  }));
});

it("a timer can abort the scan of an input that never has to wait", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort("enough"), 1);
  // Bounded, so that a scan which starves the timer fails and does not hang.
  const scanner = scanLines("a\n".repeat(3e7), { signal: controller.signal });
  let error;
  try {
    for await (const _ of scanner.batches());
  } catch (thrown) {
    error = thrown;
  }
  assertEquals(error, "enough");
  assert(scanner.bytesRead < 6e7);
});

it("an abort takes effect at once: in the same turn, and after the source has ended", async () => {
  const controller = new AbortController();
  const source = watched(["a\nb\n"]);
  const scanners = [source.stream, "a\nb\nc"].map((input) =>
    scanLines(input, { signal: controller.signal })
  );
  for (const scanner of scanners) await scanner.scan();
  controller.abort("enough");
  assert(source.cancelled);
  const results = await Promise.allSettled(
    scanners.map((scanner) => scanner.scan()),
  );
  assertEquals(results.map(({ reason }) => reason), ["enough", "enough"]);
});

it("a source that fails first gives up the tokens that were complete", async () => {
  const failing = (...chunks) =>
    (async function* () {
      yield* chunks;
      throw "disk";
    })();
  assertEquals(await attempt(scanLines(failing("a\r"), { keepEnds: true })), {
    items: ["a\r"],
    error: "disk",
  });
  const long = "x".repeat(5000);
  const split = (text) =>
    text.endsWith(";") ? { advance: text.length, token: text } : undefined;
  assertEquals(await attempt(scanWith(failing(long, ";"), split)), {
    items: [`${long};`],
    error: "disk",
  });
  const { items } = await attempt(
    scanRunes(failing("\r"), { positions: true }),
  );
  assertEquals(items.map(String), ["\r"]);
});

it("a reader that lets go during a read takes no token, and no error", async () => {
  for (
    const [chunk, want] of [["a\nb\n", ["a", "b"]], [rawBytes("\xff\n"), []]]
  ) {
    const { readable, writable } = new TransformStream();
    const scanner = scanLines(readable);
    const reader = scanner.readable.getReader();
    const pending = reader.read();
    await settle();
    reader.releaseLock();
    await assertRejects(() => pending, TypeError);
    const writer = writable.getWriter();
    await writer.write(chunk);
    writer.close().catch(() => {});
    await settle();
    const { items, error } = await attempt(scanner);
    assertEquals([items, error instanceof ScanError], [
      want,
      want.length === 0,
    ]);
  }
});

it("cancelling readable during a read ends both quietly", async () => {
  const source = watched([]);
  const reader = scanLines(source.stream).readable.getReader();
  const pending = reader.read();
  await settle();
  await reader.cancel("enough");
  await reader.closed;
  assertEquals([(await pending).done, source.reason], [true, "enough"]);
});

it("the position after a CR does not depend on the chunks", async () => {
  const scanners = [
    scanRunes,
    (input, options) =>
      scanDelimited(input, "\r", { ...options, keepEnds: true }),
    (input, options) =>
      scanWith(input, () => ({ advance: 1, token: "x" }), options),
  ];
  const text = "a\r\nb\r\r";
  for (const scan of scanners) {
    const endsAt = async (size) => {
      const ends = [];
      for await (
        const token of scan(chunked(text, size), { positions: true })
      ) ends.push(positionOf(token, token.length));
      return ends;
    };
    for (const size of [1, 2, 5]) {
      const ends = await endsAt(size);
      assertEquals(ends, ends.map(({ offset }) => naivePosition(text, offset)));
      assertEquals(ends.at(-1).offset, text.length);
    }
  }
});

it("scans a response from a loopback server", async () => {
  const server = createServer(async (_request, response) => {
    response.setHeader("connection", "close");
    response.write(rawBytes("caf\xc3"));
    await settle();
    response.end(rawBytes("\xa9\r\nthe end"));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/`);
    assertEquals(await collect(scanLines(response)), ["café", "the end"]);
    assertThrows(() => scanLines(response), TypeError, "already used");
  } finally {
    await once(server.close(), "close");
  }
});

it("scans a Blob, and a response without a body", async () => {
  assertEquals([
    await collect(scanLines(new Blob(["a\n", "b"]))),
    await collect(scanLines(new Response(null))),
  ], [["a", "b"], []]);
});
