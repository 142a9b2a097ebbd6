// How a scanner treats its source, and its consumer.

import { once } from "node:events";
import { createReadStream, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import {
  LineStream,
  positionOf,
  ScanError,
  scanLines,
} from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { startScript, withFolder } from "../support/processes.js";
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

it("scans a real file, and closes it after break", () =>
  withFolder(async (folder) => {
    const path = join(folder, "file.txt");
    writeFileSync(path, "é👍\r\n".repeat(50_000));
    const lines = await collect(scanLines(createReadStream(path)));
    assert(lines.length === 50_000 && lines.every((line) => line === "é👍"));

    const stream = createReadStream(path);
    const closed = new Promise((resolve) => stream.on("close", resolve));
    for await (const _ of scanLines(stream)) break;
    await closed;
    if (!globalThis.Deno) return;
    const file = await Deno.open(path);
    for await (const _ of scanLines(file.readable)) break;
    await assertRejects(() => file.stat(), Deno.errors.BadResource);
  }));

it("a Node stream's early error waits for the loop", async () => {
  const scanner = scanLines(createReadStream("no such file"));
  await settle();
  assertEquals((await attempt(scanner)).error.code, "ENOENT");
});

it("a Node stream is destroyed by a close before any read, and by an abort during one", async () => {
  const streams = [new PassThrough(), new PassThrough()];
  await scanLines(streams[0]).close();
  const controller = new AbortController();
  const pending = attempt(scanLines(streams[1], { signal: controller.signal }));
  await settle();
  controller.abort("enough");
  assertEquals([
    (await pending).error,
    streams[0].destroyed,
    streams[1].destroyed,
  ], ["enough", true, true]);
});

it("scans a child's output, even after the child has ended", async () => {
  const child = startScript("tests/fixtures/print_lines.js");
  const scanner = scanLines(child.stdout);
  child.stdin.end();
  await once(child, "exit");
  await settle();
  const lines = await collect(scanner);
  assertEquals([lines.length, lines.at(-1)], [1000, "línea 1000"]);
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
