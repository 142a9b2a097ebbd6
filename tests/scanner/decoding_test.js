// Files as people really save them.

import {
  loadEncoding,
  scanDelimited,
  ScanError,
  scanLines,
  scanRunes,
  scanWords,
  utf16be,
  utf16le,
  utf8,
} from "@runic/magicstring";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { chunkSizes, forAll } from "../support/properties.js";
import {
  attempt,
  bytesOf,
  chunked,
  collect,
  rawBytes,
  watched,
} from "../support/streams.js";

const LINES = ["name;price", "crème;5 €", "", "“thé”;2"];
const SIZES = [1, 2, 3, 7, Infinity];

function utf32(text, littleEndian) {
  const bytes = new Uint8Array(
    Uint32Array.from(text, (char) => char.codePointAt(0)).buffer,
  );
  return littleEndian ? bytes : bytes.map((_, index) => bytes[index ^ 3]);
}

async function assertFault(bytes, options, items, code, text) {
  for (const size of SIZES) {
    const result = await attempt(
      scanLines(chunked(bytes, size), { source: "f", ...options }),
    );
    assert(
      result.error instanceof ScanError && result.error.message.includes(text),
      `${result.error} for ${bytes}`,
    );
    assertEquals([result.items, result.error.code, result.error.name], [
      items,
      code,
      "ScanError",
    ]);
  }
}

it("marked UTF-8 and UTF-16, with any line ends, read as a clean file does", async () => {
  for (const encoding of [utf8, utf16le, utf16be]) {
    for (const ending of ["\n", "\r\n", "\r"]) {
      const bytes = encoding.encode(LINES.join(ending) + ending, { bom: true });
      for (const size of SIZES) {
        assertEquals(await collect(scanLines(chunked(bytes, size))), LINES);
        assertEquals(
          await collect(
            scanLines(chunked(bytes, size), { encoding: "koi8-r" }),
          ),
          LINES,
        );
      }
    }
  }
});

it("only the first byte order mark is dropped", async () => {
  for (const input of ["\ufeff\ufeffa", bytesOf("\ufeff\ufeffa")]) {
    assertEquals(await collect(scanLines(chunked(input, 1))), ["\ufeffa"]);
  }
  assertEquals(await collect(scanLines(bytesOf("\ufeff"))), []);
});

it("a legacy code page gets an error with its place, and reads once it is named", async () => {
  const bytes = (await loadEncoding("windows-1252")).encode(LINES.join("\r\n"));
  await assertFault(
    bytes,
    {},
    LINES.slice(0, 1),
    "invalid-bytes",
    'f:2:3: Cannot decode the input as utf-8: set "encoding"',
  );
  assertEquals(
    await collect(scanLines(chunked(bytes, 1), { encoding: "cp1252" })),
    LINES,
  );
});

it("bad bytes in any encoding come after the good lines, at their place", async () => {
  await assertFault(
    rawBytes("a\r\xe2\x82"),
    { keepEnds: true },
    ["a\r"],
    "invalid-bytes",
    "f:2:1: ",
  );
  await assertFault(
    rawBytes("\xff\xfea\0\n\0b\0\0\xdc"),
    {},
    ["a"],
    "invalid-bytes",
    "f:2:2: Cannot decode the input as utf-16le: it is damaged",
  );
  await assertFault(
    rawBytes("\x93\xfa\n\x96\x7b\x81\n"),
    { encoding: "sjis" },
    ["日"],
    "invalid-bytes",
    "f:2:2: ",
  );
});

it("UTF-16 without a mark gets an error, and reads once it is named", async () => {
  for (
    const text of [
      LINES.join("\n"),
      "привет мир\r\n",
      "hi",
      "a\n",
      "a\nb",
      "été\n",
      "I’m\n",
    ]
  ) {
    for (const encoding of [utf16le, utf16be]) {
      const bytes = encoding.encode(text);
      for (const invalid of ["throw", "replace"]) {
        await assertFault(
          bytes,
          { invalid },
          [],
          "unmarked-utf-16",
          `f:1:1: Cannot decode the input: it looks like UTF-16 without a byte order mark; set "encoding" to "${encoding.name}"`,
        );
      }
      assertEquals(
        (await collect(
          scanRunes(chunked(bytes, 1), { encoding: encoding.name }),
        )).join(""),
        text,
      );
    }
  }
});

it("UTF-16 without a mark is refused before its first word", async () => {
  for (const text of ["to be or not", "привет мир"]) {
    const { items, error } = await attempt(
      scanWords(chunked(utf16le.encode(text), 1)),
    );
    assertEquals([items, error.code], [[], "unmarked-utf-16"]);
  }
});

it("UTF-16 without a mark gets an error in any script", async () => {
  for (const text of ["\nname", "あい\nう", "世界\r\n", "สวัสดี\n", "नमस्ते\n"]) {
    for (const encoding of [utf16le, utf16be]) {
      await assertRejects(
        () => collect(scanLines(encoding.encode(text))),
        ScanError,
        "utf-16",
      );
    }
  }
});

it("UTF-32 gets an error, with a mark or without", async () => {
  for (const text of ["\ufeffab\n", "ab\n", "да\n"]) {
    for (const littleEndian of [true, false]) {
      await assertFault(
        utf32(text, littleEndian),
        {},
        [],
        "unsupported-encoding",
        "UTF-32",
      );
    }
  }
});

it("a U+FFFD that is really in the input is no fault", async () => {
  for (const encoding of [utf8, utf16le, await loadEncoding("gb18030")]) {
    assertEquals(
      await collect(
        scanLines(encoding.encode("👍\ufffd"), { encoding: encoding.name }),
      ),
      ["👍\ufffd"],
    );
  }
});

it("stray zero bytes are only text", async () => {
  for (
    const text of [
      "a\0b\n",
      "one\0\ntwo",
      `${"\0".repeat(40)}log`,
      `${"x".repeat(600)}a\0b\0c\0d\0`,
    ]
  ) {
    assertEquals(
      (await collect(scanRunes(chunked(bytesOf(text), 3)))).join(""),
      text,
    );
  }
  assertEquals(await collect(scanDelimited(bytesOf("a\0b\0c\0"), "\0")), [
    "a",
    "b",
    "c",
  ]);
  assertEquals(
    await collect(scanLines(bytesOf("a\0b\0c\0"), { encoding: "utf-8" })),
    ["a\0b\0c\0"],
  );
});

it("a line that ends in a control character is not held back", async () => {
  for (const line of ["hello\x04", "stop\x03"]) {
    await using scanner = scanLines(watched([bytesOf(`${line}\n`)]).stream);
    await scanner.scan();
    assertEquals(scanner.text, line);
  }
});

it("any bytes give tokens or a ScanError, the same for any chunking", () => {
  const byte = fc.constantFrom(
    0,
    0,
    0,
    4,
    10,
    13,
    32,
    0x61,
    0x61,
    0x80,
    0xbb,
    0xbf,
    0xc3,
    0xd8,
    0xdc,
    0xe2,
    0xef,
    0xf0,
    0xfe,
    0xff,
  );
  const start = fc.constantFrom(
    "",
    "",
    "\xff\xfe",
    "\xfe\xff",
    "\xef\xbb\xbf",
    "x".repeat(506),
  );
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.tuple(start, fc.array(byte, { maxLength: 14 })).map(([a, b]) =>
      Uint8Array.from([...rawBytes(a), ...b])
    ),
  );
  const options = fc.record({
    encoding: fc.constantFrom(
      undefined,
      undefined,
      undefined,
      "utf-16be",
      "gb18030",
    ),
    invalid: fc.constantFrom("throw", "replace"),
    keepEnds: fc.boolean(),
  });
  return forAll([
    bytes,
    options,
    chunkSizes,
    fc.constantFrom(scanLines, scanWords, scanRunes),
  ], async (bytes, options, sizes, scan) => {
    const whole = await attempt(scan(bytes, options));
    const cut = await attempt(scan(chunked(bytes, ...sizes), options));
    assert(whole.error === undefined || whole.error instanceof ScanError);
    assertEquals([cut.items, cut.error?.message, cut.error?.position], [
      whole.items,
      whole.error?.message,
      whole.error?.position,
    ]);
  }, 2500);
});

it("an unknown encoding fails the first read, and cancels the source", async () => {
  const source = watched([]);
  await assertRejects(
    () => scanLines(source.stream, { encoding: "klingon" }).scan(),
    RangeError,
    '"encoding"',
  );
  assertEquals([source.reads, source.cancelled], [0, true]);
});
