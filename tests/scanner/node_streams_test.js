// Node's own streams: files, sockets, requests and children.

import { once } from "node:events";
import { createReadStream, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { createServer, request } from "node:http";
import { connect, createServer as createSocketServer } from "node:net";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { LineStream, scanLines, utf8 } from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { startScript, withFolder } from "../support/processes.js";
import {
  attempt,
  bytesOf,
  collect,
  rawBytes,
  settle,
} from "../support/streams.js";

const withFile = (fn) =>
  withFolder((folder) => {
    const path = join(folder, "file.txt");
    writeFileSync(path, "line\n".repeat(100_000));
    return fn(path);
  });

async function withServer(server, fn) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await fn({ host: "127.0.0.1", port: server.address().port });
  } finally {
    server.closeAllConnections?.();
    await once(server.close(), "close");
  }
}

it("another listener or a pipe takes no line away, and sees every byte", () =>
  withFile(async (path) => {
    for (
      const share of [
        (stream, count) => stream.on("data", count),
        (stream, count) => stream.pipe(new PassThrough()).on("data", count),
      ]
    ) {
      const stream = createReadStream(path);
      let bytes = 0;
      share(stream, ({ length }) => bytes += length);
      const scanner = scanLines(stream, { encoding: "windows-1252" });
      await settle();
      assertEquals((await collect(scanner)).length, 100_000);
      await settle();
      assertEquals(bytes, 500_000);
    }
  }));

it("a stream whose start has flowed past is refused, unless it is paused", async () => {
  const stream = new PassThrough().on("data", () => {});
  stream.write("header\n");
  await settle();
  assertThrows(() => scanLines(stream), TypeError, "pause()");
  const scanner = scanLines(stream.pause());
  stream.end("rest\n");
  assertEquals(await collect(scanner), ["rest"]);
  assertEquals(
    [stream.listenerCount("data"), stream.listenerCount("readable")],
    [1, 0],
  );
  assertThrows(() => scanLines(stream.pause()), TypeError, "is lost");
});

it("a stream that is destroyed gives the lines it holds, and then an error", async () => {
  for (const cause of [new Error("disk"), undefined]) {
    const stream = new PassThrough();
    const scanner = scanLines(stream);
    stream.write("a\nhalf");
    await settle();
    stream.destroy(cause);
    await settle();
    const { items, error } = await attempt(scanner);
    assertEquals([items, error.message], [
      ["a"],
      cause ? "disk" : "Premature close",
    ]);
  }
});

it("a server can answer after a bad line, while the body is still coming", () => {
  const server = createServer(async (incoming, response) => {
    const { error } = await attempt(scanLines(incoming, { maxTokenSize: 100 }));
    response.writeHead(error.code === "token-too-long" ? 413 : 400).end(
      error.code,
    );
  });
  return withServer(server, async (address) => {
    for (
      const [body, status] of [[rawBytes("a\n\xff\n"), 400], [
        bytesOf("x".repeat(3e6)),
        413,
      ]]
    ) {
      const outgoing = request({ ...address, method: "POST" });
      const answered = once(outgoing, "response");
      await new Promise((resolve) => outgoing.write(body, resolve));
      const [response] = await answered;
      assertEquals([response.statusCode, (await text(response)).length > 0], [
        status,
        true,
      ]);
      outgoing.destroy();
    }
  });
});

it("a socket that was scanned to its end can still be answered", () => {
  const server = createSocketServer(
    { allowHalfOpen: true },
    async (socket) =>
      socket.end(`${(await collect(scanLines(socket))).length} lines\n`),
  );
  return withServer(server, async (address) => {
    assertEquals(await collect(scanLines(connect(address).end("a\nb\n"))), [
      "2 lines",
    ]);
  });
});

it("ArrayBuffer chunks are bytes, for scanners and decoders", async () => {
  const chunks = () =>
    ReadableStream.from([bytesOf("é\n").buffer, bytesOf("b").buffer]);
  assertEquals(await collect(scanLines(chunks())), ["é", "b"]);
  assertEquals(await collect(chunks().pipeThrough(new LineStream())), [
    "é",
    "b",
  ]);
  assertEquals(await collect(chunks().pipeThrough(utf8.decoderStream())), [
    "é\n",
    "b",
  ]);
  assertEquals(await collect(scanLines(bytesOf("é").buffer)), ["é"]);
  await withFile(async (path) => {
    const file = await open(path);
    assertEquals(
      (await collect(scanLines(file.readableWebStream()))).length,
      100_000,
    );
    await file.close();
  });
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
