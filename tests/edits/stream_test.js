import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { chunkSizes, forAll, textOf } from "../support/properties.js";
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

const { editStream, scanLines, scanRows, slice, spanOf } = lib;
const joined = (chunks) =>
  Uint8Array.from(chunks.flatMap((chunk) => [...chunk]));
const bytesFrom = async (stream) => joined(await collect(stream));
const textFrom = async (stream) =>
  new TextDecoder().decode(await bytesFrom(stream));
const replacing = (pattern, text) => (token) =>
  [token].flat().flatMap((field) =>
    Array.from(
      lib.matchAll(field, pattern),
      ([hit]) => ({ span: spanOf(hit), text, old: hit }),
    )
  );
const mask = replacing(/\d+/, "*");

/** Pieces of files, as bytes. Some are bad, or have two spellings. */
const PIECES = {
  "utf-8": [
    "a",
    "1",
    ",",
    " ",
    "\n",
    "\r",
    "\xc3\xa9",
    "\xf0\x9f\x91\x8d",
    "\xef\xbb\xbf",
    "\xe2\x82",
    "\xac",
  ],
  "utf-16le": [
    "a\0",
    "1\0",
    ",\0",
    "\n\0",
    "\r\0",
    "\x3d\xd8",
    "\x4d\xdc",
    "\xff\xfe",
  ],
  "utf-16be": [
    "\0a",
    "\x001",
    "\0\n",
    "\xd8\x3d",
    "\xdc\x4d",
    "\xfe\xff",
    "\0",
  ],
  "windows-1252": ["a", "1", ",", "\r\n", "\x80", "\xff", "\xfe"],
  shift_jis: ["a", "1", " ", "\n", "\x81\xe6", "\x87\x9a", "\x81", "\xff"],
  gb18030: [
    "a",
    "1",
    "\n",
    "\x81\x30\x81\x30",
    "\x84\x31\x95\x33",
    "\xd6\xd0",
    "\x81",
  ],
  "iso-2022-jp": [
    "a",
    "1",
    "\n",
    "\x1b$BF|K\\\x1b(Bb",
    "\x1b(J\\",
    "\x1b$BF|",
    "\x1b(B",
    "\xff",
  ],
};
const SCANS = [
  scanLines,
  lib.scanWords,
  lib.scanRunes,
  scanRows,
  async function* (input, options) {
    yield* scanLines(input, { ...options, keepEnds: true });
  },
];

it("editStream() gives what applyEditsToBytes() does, at any size of chunk", async () => {
  let [runs, edited] = [0, 0];
  await forAll([
    fc.constantFrom(...Object.keys(PIECES)).chain((encoding) =>
      fc.tuple(fc.constant(encoding), textOf(PIECES[encoding], 16))
    ),
    fc.constantFrom(...SCANS),
    fc.constantFrom(
      mask,
      replacing(/[a1本]/, ""),
      replacing(/^|[^\0-~]$/u, "z"),
    ),
    chunkSizes,
  ], async ([encoding, file], scan, change, sizes) => {
    const bytes = rawBytes(file);
    const options = { encoding, invalid: "replace" };
    const edits = (await collect(scan(bytes, { ...options, positions: true })))
      .map(change);
    const outcome = (promise) =>
      promise.catch((error) => error instanceof lib.EditError || error);
    const want = await outcome(lib.applyEditsToBytes(bytes, edits, options));
    assertEquals(
      await outcome(
        bytesFrom(editStream(chunked(bytes, ...sizes), scan, change, options)),
      ),
      want,
    );
    runs++;
    if (want instanceof Uint8Array && edits.flat().length > 0) edited++;
  }, 400);
  assert(edited > runs / 2);
});

it("a byte order mark stays, and names the encoding", async () => {
  for (
    const [file, want] of [
      ["\xef\xbb\xbf1\n2", "\xef\xbb\xbf*\n*"],
      ["\xff\xfe1\0\n\x002\0", "\xff\xfe*\0\n\0*\0"],
      ["\xef\xbb\xbf", "\xef\xbb\xbf"],
    ]
  ) {
    for (const size of [1, 99]) {
      const input = chunked(rawBytes(file), size);
      assertEquals(
        await bytesFrom(
          editStream(input, scanLines, mask, { encoding: "latin1" }),
        ),
        rawBytes(want),
      );
    }
  }
});

it("editStream() takes what fixFor() gives, for JSON and for CSV", async () => {
  const quoting = (syntax) => (text) =>
    lib.fixFor(text, text.replace("@", '",\n'), { syntax });
  const inJson = (line) =>
    Array.from(lib.parseJson(line).strings(), quoting(lib.jsonSyntax));
  assertEquals(
    await textFrom(
      editStream(
        chunked('{"a":"\\u0040","a":"\\u00e9@"}\r\n', 1),
        scanLines,
        inJson,
      ),
    ),
    '{"a":"\\",\\n","a":"\\u00e9\\",\\n"}\r\n',
  );
  assertEquals(
    await textFrom(
      editStream(
        chunked('@,"""@"\r\n"@",@', 1),
        scanRows,
        (row) => row.map(quoting(lib.csvSyntax)),
      ),
    ),
    '""",\n",""""",\n"\r\n""",\n",""",\n"',
  );
});

it("a last character that is cut short can be replaced", async () => {
  const change = replacing(/\ufffd/, "z");
  const options = { encoding: "utf-16be", invalid: "replace" };
  assertEquals(
    await bytesFrom(editStream(rawBytes("\0a\0"), scanLines, change, options)),
    rawBytes("\0a\0z"),
  );
});

it("editStream() takes rows, promises, whole fixes, text and the scanner's options", async () => {
  const change = (row) => Promise.resolve([mask(row.pop())]);
  assertEquals(
    await textFrom(
      editStream(chunked('1|"👍\r\n2"\r\n\r\n3|4', 1), scanRows, change, {
        separator: "|",
      }),
    ),
    '1|"👍\r\n*"\r\n\r\n3|*',
  );
  const twice = (line) => [mask(line), replacing(/1/, "-")(line)];
  assertEquals(
    await textFrom(editStream("12\n", scanLines, twice, { overlap: "merge" })),
    "-\n",
  );
  assertEquals(await collect(editStream("", scanLines, mask)), []);
});

it("a token that onError skips passes unchanged, and is not held", async () => {
  const codes = [];
  const options = { maxTokenSize: 3, onError: ({ code }) => codes.push(code) };
  assertEquals(
    await bytesFrom(
      editStream(rawBytes("1\n2\xff\n3456\n7"), scanLines, mask, options),
    ),
    rawBytes("*\n2\xff\n3456\n*"),
  );
  assertEquals(codes, ["invalid-bytes", "token-too-long"]);
  const source = watched(Array(9).fill(rawBytes("2\xff\n")));
  const reader = editStream(source.stream, scanLines, mask, {
    ...options,
    encoding: "utf-8",
  }).getReader();
  await reader.read();
  assert(source.reads <= 2);
  await reader.cancel();
});

it("a scan may join tokens, leave some out, or end early", async () => {
  async function* firstPair(input, options) {
    const held = [];
    for await (const line of scanLines(input, { ...options, keepEnds: true })) {
      if (held.push(line) === 3) return yield lib.concat(held.slice(1));
    }
  }
  for (const size of [1, 99]) {
    const input = chunked(bytesOf("1\n2\n3\n4\n5"), size);
    assertEquals(
      await textFrom(editStream(input, firstPair, mask)),
      "1\n*\n*\n4\n5",
    );
  }
});

it("it reads on demand, gives each line at once, and cancelling closes the input", async () => {
  const source = watched(endless(bytesOf("a1\n")));
  const reader = editStream(source.stream, scanLines, mask).getReader();
  await settle();
  assertEquals(source.reads, 0);
  assertEquals((await reader.read()).value, bytesOf("a*\n"));
  await settle();
  assertEquals(source.reads, 1);
  await reader.cancel("enough");
  assertEquals([source.cancelled, source.reason], [true, "enough"]);
});

it("with a scan of one's own, a token comes out before the next chunk is read", async () => {
  const source = watched([bytesOf("a1\nb\n")]);
  const reader = editStream(source.stream, SCANS.at(-1), mask).getReader();
  assertEquals((await reader.read()).value, bytesOf("a*\nb\n"));
  await reader.cancel();
});

it("change() is not called again after cancelling, nor at all after an abort", async () => {
  let calls = 0;
  const reader = editStream("a\nb\n", scanLines, () => {
    calls++;
    return reader.cancel();
  }).getReader();
  await reader.read();
  const source = watched([]);
  const ignoresSignal = (input) => scanLines(input, { positions: true });
  const { error } = await attempt(
    editStream(source.stream, ignoresSignal, mask, {
      signal: AbortSignal.abort("stop"),
    }),
  );
  await settle();
  assertEquals([calls, error, source.cancelled], [1, "stop", true]);
});

it("a slow reader gets the good bytes before the error, and the input is closed meanwhile", async () => {
  const source = watched([rawBytes("1\n\xff\n2\n3333\n")]);
  const onError = ({ code }) =>
    code === "token-too-long" && Promise.reject(code);
  const reader = editStream(source.stream, scanLines, mask, {
    maxTokenSize: 3,
    onError,
  }).getReader();
  const first = await reader.read();
  await settle();
  assert(source.cancelled);
  assertEquals(
    joined([first.value, (await reader.read()).value]),
    rawBytes("*\n\xff\n*\n"),
  );
  assertEquals(await reader.read().catch((reason) => reason), "token-too-long");
});

it("an edit must not reach past the end of its token", async () => {
  const change = () => [{ span: spanOf(lib.locate("a\n")), text: "" }];
  const { error } = await attempt(editStream("a\nb", scanLines, change));
  assertEquals(
    error.message,
    'Cannot apply the edit at 1:1: it is outside its token, "a" (it deletes text)',
  );
});

it("cancelling or a signal ends a stalled read, and a stalled change", async () => {
  for (const chunks of [[], [bytesOf("a\n")]]) {
    for (const isAbort of [true, false]) {
      const [source, controller] = [watched(chunks), new AbortController()];
      const { signal } = controller;
      const reader = editStream(
        source.stream,
        scanLines,
        () => new Promise(() => {}),
        { signal },
      ).getReader();
      const read = reader.read().catch((reason) => reason);
      await settle();
      await (isAbort ? controller.abort("stop") : reader.cancel());
      assertEquals(
        await read,
        isAbort ? "stop" : { done: true, value: undefined },
      );
      assert(source.cancelled);
    }
  }
});

it("a failure errors the stream after the good bytes, and closes the input", async () => {
  const on2 = (make) => (line) => line.includes("2") ? make(line) : mask(line);
  const elsewhere = spanOf(lib.locate("1"));
  for (
    const [change, want] of [
      [on2(() => Promise.reject({ code: "mine" })), "mine"],
      [on2((line) => [{ span: spanOf(line), text: "", old: "x" }]), "stale"],
      [on2(() => [{ span: elsewhere, text: "" }]), "no-place"],
      [on2((line) => [mask(line), mask(line)]), "overlap"],
      [on2(replacing(/2/, "\ud800")), "unencodable"],
      [mask, "invalid-bytes"],
    ]
  ) {
    const source = watched(
      ["1\n", want === "invalid-bytes" ? "2\xff\n" : "2\n"].map(rawBytes),
    );
    const { items, error } = await attempt(
      editStream(source.stream, scanLines, change),
    );
    assertEquals([joined(items), error.code, source.cancelled], [
      bytesOf("*\n"),
      want,
      true,
    ]);
  }
});

it("a scan that misleads is refused", async () => {
  async function* backwards(input, options) {
    yield* (await collect(scanLines(input, options))).reverse();
  }
  for (
    const [scan, cause] of [
      [
        (input, options) =>
          scanLines(input, { ...options, encoding: "latin1" }),
        "did not pass on",
      ],
      [backwards, "earlier one"],
      [(input) => scanLines(input), "located"],
    ]
  ) {
    const change = (
      line,
    ) => [{ span: spanOf(lib.locate(`${line}`.slice(0, 1))), text: "" }];
    await assertRejects(
      () =>
        collect(
          editStream(
            bytesOf("é1\n2"),
            scan,
            cause === "located" ? change : mask,
          ),
        ),
      Error,
      cause,
    );
  }
});

it("editStream() names a bad argument", async () => {
  for (
    const [args, name] of [
      [[1, scanLines, mask], '"input"'],
      [["", 1, mask], '"scan"'],
      [["", () => [], mask], '"scan()"'],
      [["", scanLines], '"change"'],
      [["", scanLines, mask, { growing: true }], '"growing"'],
      [["", scanLines, mask, { overlap: 1 }], '"overlap"'],
      [["", scanRows, mask, { separator: "" }], '"separator"'],
    ]
  ) assertThrows(() => editStream(...args), Error, name);
  for (
    const [args, cause] of [
      [["a", scanLines, (line) => slice(line, 0)], '"change()"'],
      [["\ud800", scanLines, mask], "lone surrogate"],
      [["a", scanLines, mask, { encoding: "latin1" }], "expected bytes"],
    ]
  ) await assertRejects(() => collect(editStream(...args)), TypeError, cause);
});

it("a new line gets the file's break, wherever the chunks end", async () => {
  for (const encoding of [lib.utf8, lib.utf16le, lib.utf16be]) {
    for (const lineBreak of ["\r\n", "\r", "\n"]) {
      const saved = (...lines) =>
        encoding.encode(lines.join(lineBreak), { bom: true });
      const bytes = saved("a".repeat(600), "b");
      const edited = lib.editStream(
        ReadableStream.from(Array.from(bytes, (byte) => Uint8Array.of(byte))),
        lib.scanLines,
        (line) => lib.fixFor(line, `${line}\nx`),
      );
      assertEquals(
        new Uint8Array(await new Response(edited).arrayBuffer()),
        saved("a".repeat(600), "x", "b", "x"),
      );
    }
  }
});
