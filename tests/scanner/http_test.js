// Uploads and downloads that go wrong, on real servers.

import { once } from "node:events";
import { createServer, get } from "node:http";
import http2 from "node:http2";
import { scanLines } from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { attempt, bytesOf, collect } from "../support/streams.js";

async function withServer(server, fn) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await fn(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.closeAllConnections?.();
    await new Promise((resolve) => server.close(resolve));
  }
}

/** `event` is `request` or `stream`. `use` gets both ends of one upload. */
function withUpload(event, use) {
  const server = http2.createServer();
  return withServer(server, async (url) => {
    const session = http2.connect(url).on("error", () => {});
    const upload = session.request({ ":method": "POST" }).on("error", () => {});
    upload.write("a\nb\npar");
    try {
      await use(upload, (await once(server, event))[0], session);
    } finally {
      session.destroy();
    }
  });
}

it("an HTTP/2 upload that is broken off gives its whole lines, and then throws", async () => {
  for (const event of ["request", "stream"]) {
    for (
      const breakOff of [
        (upload) => upload.destroy(),
        (upload) => upload.destroy(new Error("x")),
        (_, session) => session.destroy(),
      ]
    ) {
      await withUpload(event, async (upload, body, session) => {
        const lines = scanLines(body);
        await lines.scan();
        breakOff(upload, session);
        const { items, error } = await attempt(lines);
        assertEquals(
          [items, error instanceof Error],
          [["b"], true],
          `${event} ${breakOff}`,
        );
      });
    }
    await withUpload(event, async (upload, body) => {
      upload.end();
      assertEquals(await collect(scanLines(body)), ["a", "b", "par"]);
    });
  }
});

it("a server can answer after it stops scanning an HTTP/2 stream", () =>
  withUpload("stream", async (upload, stream) => {
    for await (const _ of scanLines(stream)) break;
    upload.end("x".repeat(500_000));
    stream.respond({ ":status": 413 }, { endStream: true });
    assertEquals((await once(upload, "response"))[0][":status"], 413);
  }));

it("a resumed download gives the right lines or names the cause, whatever the server does", async () => {
  const file = bytesOf("same line\n".repeat(100_000));
  const first = scanLines(file);
  for (let count = 0; count < 80_000; count++) await first.scan();
  const resume = first.checkpoint();
  await first.close();
  const partial = (
    from,
    to,
    sent = to,
  ) => [
    206,
    { "content-range": `bytes ${from}-${to - 1}/${file.length}` },
    file.subarray(from, sent),
  ];
  const answers = [
    [(start) => partial(start, file.length), 20_000],
    [() => [200, {}, file], 20_000],
    [(start) => partial(start - 15, file.length), 20_000],
    [(start) => partial(start + 10, file.length), /starts after byte/],
    [(start) => partial(start, file.length - 15), /ends before the file/],
    [
      (start) => partial(start, file.length, file.length - 15),
      /ends before the file/,
    ],
    [() => [206, { "content-range": "lines 1-2" }, file], /malformed/],
    [() => [503, {}, "sorry\n"], /status 503/],
  ];
  const server = createServer((request, response) => {
    const [status, headers, body] = answers[request.url.slice(1)][0](
      Number(/\d+/.exec(request.headers.range)),
    );
    response.writeHead(status, { ...headers, connection: "close" }).end(body);
  });
  const viaNode = (url, options) =>
    new Promise((resolve) => get(url, options, resolve));
  await withServer(server, async (url) => {
    for (const [index, [, want]] of answers.entries()) {
      for (const open of [fetch, viaNode]) {
        const { items, error } = await attempt(
          scanLines(
            (start) =>
              open(`${url}/${index}`, {
                headers: { range: `bytes=${start}-` },
              }),
            { resume },
          ),
        );
        assert(items.every((line) => line === "same line"));
        if (want instanceof RegExp) {
          assert(want.test(error?.message), `${index}: ${error}`);
        } else assertEquals([items.length, error], [want, undefined]);
      }
    }
  });
});
