// Uploads and downloads that go wrong, on real servers.

import { once } from "node:events";
import { createServer, get } from "node:http";
import http2 from "node:http2";
import { createGunzip, gzipSync } from "node:zlib";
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

const viaNode = (url, options = {}) =>
  new Promise((resolve) => get(url, options, resolve));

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

const partOf = (body, range) =>
  new Response(body, {
    status: 206,
    headers: { "content-range": `bytes ${range}` },
  });

it("a Content-Range that ends before it starts, or after the file, is refused", async () => {
  for (const range of ["0-2/1", "0-2/2", "0-0/0", "1-0/3", "1-0/*"]) {
    const { items, error } = await attempt(
      scanLines(() => partOf("a\nb", range)),
    );
    assertEquals([items, error.message], [
      [],
      `Cannot open the input: the response has the Content-Range "bytes ${range}", which is malformed`,
    ]);
  }
  assertEquals(await collect(scanLines(() => partOf("a", "0-0/1"))), ["a"]);
});

it("after a range of a file whose size is unknown, the rest is asked for", async () => {
  const file = bytesOf("a\nbéc\nd");
  const from = (start, end) =>
    start < file.length
      ? partOf(
        file.slice(start, end),
        `${start}-${Math.min(end, file.length) - 1}/*`,
      )
      : new Response("no", { status: 416 });
  const only = from(0, 8);
  for (
    const [open, want] of [
      [(start) => from(start, start + 4), [0, 4, 8]],
      [(start) => from(0, start + 4), [0, 4, 8]],
      [(start) => start ? new Response(file) : from(0, 4), [0, 4]],
      [(start) => start ? partOf(file.slice(4), "4-7/8") : from(0, 4), [0, 4]],
      [() => from(0, 8), [0, 8]],
      [() => only, [0, 8]],
    ]
  ) {
    const starts = [];
    const lines = scanLines((start) => (starts.push(start), open(start)));
    assertEquals([await collect(lines), starts, lines.bytesRead], [
      ["a", "béc", "d"],
      want,
      8,
    ]);
  }
  const { items, error } = await attempt(
    scanLines((start) =>
      start ? new Response("", { status: 503 }) : from(0, 4)
    ),
  );
  assertEquals([items, /status 503/.test(error.message)], [["a"], true]);
});

it("ranges that come as text are not joined, and the first is not taken for the file", async () => {
  const asText = (text, range) =>
    Object.assign(ReadableStream.from([text]), {
      statusCode: 206,
      headers: { "content-range": `bytes ${range}/*` },
    });
  const { items, error } = await attempt(
    scanLines((start) => start ? asText("c", "3-3") : asText("a\nb", "0-2")),
  );
  assertEquals([items, error.message.endsWith('"bytes 0-2/*"')], [["a"], true]);
  assertEquals(await collect(scanLines(() => asText("é\nb", "0-3"))), [
    "é",
    "b",
  ]);
});

it("a compressed answer of http.get is named as that, and not as a stale checkpoint", async () => {
  const first = scanLines("a\n");
  await collect(first);
  const options = { resume: first.checkpoint() };
  const server = createServer(({ url }, response) =>
    response.writeHead(200, {
      "content-encoding": url.slice(1),
      connection: "close",
    })
      .end(url === "/gzip" ? gzipSync("a\nb\n") : "a\nb\n")
  );
  await withServer(server, async (root) => {
    const url = `${root}/gzip`;
    for (const input of [() => viaNode(url), await viaNode(url)]) {
      assertEquals(
        (await attempt(scanLines(input, options))).error.message,
        'Cannot read the response: its body is compressed, with the Content-Encoding "gzip"; ask with "Accept-Encoding: identity", or use fetch()',
      );
    }
    const unzipped = async () => {
      const answer = await viaNode(url);
      const { statusCode, headers } = answer;
      return Object.assign(answer.pipe(createGunzip()), {
        statusCode,
        headers,
      });
    };
    for (
      const open of [() => fetch(url), unzipped, () => viaNode(`${root}/utf-8`)]
    ) {
      assertEquals(await collect(scanLines(open, options)), ["b"]);
    }
  });
});
