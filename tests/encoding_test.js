import { Buffer } from "node:buffer";
import {
  loadEncoding,
  locate,
  utf16be,
  utf16le,
  utf8,
} from "@runic/magicstring";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { chunkSizes, forAll, textOf } from "./support/properties.js";
import { attempt, chunked, collect, rawBytes } from "./support/streams.js";

const NAMES = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "big5",
  "euc-jp",
  "euc-kr",
  "gb18030",
  "gbk",
  "iso-2022-jp",
  "shift_jis",
  "ibm866",
  "koi8-r",
  "koi8-u",
  "macintosh",
  "x-mac-cyrillic",
  "x-user-defined",
  "windows-874",
  ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15, 16].map((part) =>
    `iso-8859-${part}`
  ),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((digit) => `windows-125${digit}`),
];
const someName = fc.constantFrom(
  ...NAMES.slice(0, 10),
  "windows-1252",
  "windows-874",
);
const tricky = fc.array(
  fc.constantFrom(
    0,
    0x1b,
    0x24,
    0x42,
    0x30,
    0x61,
    0x80,
    0x81,
    0xa4,
    0xbb,
    0xbf,
    0xd8,
    0xdc,
    0xe3,
    0xef,
    0xf0,
    0x9f,
    0xfe,
    0xff,
  ),
  { maxLength: 12 },
)
  .map((bytes) => Uint8Array.from(bytes));

it("every WHATWG encoding writes and reads", async () => {
  for (const name of NAMES) {
    const encoding = await loadEncoding(` ${name.toUpperCase()}`);
    assertEquals(encoding.name, name);
    const char = [..."é世жกאبğαあ\uf780"].find((char) =>
      encoding.decode(encoding.encode(char, { invalid: "replace" })) === char
    );
    assertEquals(
      encoding.decode(encoding.encode(`a${char}\n`)),
      `a${char}\n`,
      name,
    );
    assert(char !== undefined, name);
    assertEquals([encoding.encode(""), encoding.decode(new Uint8Array(0))], [
      new Uint8Array(0),
      "",
    ]);
  }
});

it("loadEncoding() gives the ready objects, and refuses unknown labels", async () => {
  assert(
    await loadEncoding("UTF8") === utf8 &&
      await loadEncoding("utf-16") === utf16le,
  );
  for (const label of ["", "utf-32", "iso-2022-kr"]) {
    await assertRejects(() => loadEncoding(label), RangeError, '"label"');
  }
  await assertRejects(() => loadEncoding(undefined), TypeError, '"label"');
});

it("byte order marks are written on request, and dropped once", async () => {
  assertEquals(utf16be.encode("a", { bom: true }), rawBytes("\xfe\xff\0a"));
  assertEquals(utf8.decode(utf8.encode("\ufeffa", { bom: true })), "\ufeffa");
  assertEquals(
    await collect(
      chunked("", 1).pipeThrough(utf8.encoderStream({ bom: true })),
    ),
    [rawBytes("\xef\xbb\xbf")],
  );
  const latin = await loadEncoding("latin1");
  assertThrows(
    () => latin.encode("a", { bom: true }),
    RangeError,
    "no byte order mark",
  );
});

it("a character that cannot be encoded is named, with its index and place", async () => {
  const latin = await loadEncoding("windows-1252");
  assertThrows(
    () => latin.encode(locate("é\n👍", { source: "f" })),
    RangeError,
    'f:2:1: Cannot encode "👍" (U+1F44D) at index 2 as windows-1252',
  );
  await assertRejects(
    () =>
      collect(
        ReadableStream.from([locate("a👍", { source: "f" })]).pipeThrough(
          latin.encoderStream(),
        ),
      ),
    RangeError,
    "f:1:2: ",
  );
  assertEquals(latin.encode("👍é", { invalid: "replace" }), rawBytes("?\xe9"));
  for (const encoding of [utf8, utf16le]) {
    assertThrows(
      () => encoding.encode("a\ud83d"),
      RangeError,
      "(U+D83D) at index 1",
    );
  }
  await assertRejects(
    () => collect(chunked("abc世", 2).pipeThrough(latin.encoderStream())),
    RangeError,
    "at index 3",
  );
});

it("encoderStream() equals encode() for any chunking", () =>
  forAll(
    [someName, textOf([..."a\\¥あ世ｱé\n👍", "\ud83d"]), chunkSizes],
    async (name, text, sizes) => {
      const encoding = await loadEncoding(name);
      const options = { invalid: "replace", bom: name.startsWith("utf") };
      const chunks = await collect(
        chunked(text, ...sizes).pipeThrough(encoding.encoderStream(options)),
      );
      assertEquals(
        new Uint8Array(Buffer.concat(chunks)),
        encoding.encode(text, options),
      );
    },
    600,
  ));

it("decoderStream() equals decode() for any chunking, and stops at bad bytes", () =>
  forAll([someName, tricky, chunkSizes], async (name, bytes, sizes) => {
    const encoding = await loadEncoding(name);
    const lossy = encoding.decode(bytes, { invalid: "replace" });
    if (name.startsWith("utf")) {
      assertEquals(lossy, new TextDecoder(name).decode(bytes));
    }
    const read = (options) =>
      attempt(
        chunked(bytes, ...sizes).pipeThrough(encoding.decoderStream(options)),
      );
    assertEquals((await read({ invalid: "replace" })).items.join(""), lossy);

    const { items, error } = await read();
    assertEquals(items.join(""), lossy.split("\ufffd")[0]);
    if (!lossy.includes("\ufffd")) {
      return assertEquals([error, encoding.decode(bytes)], [undefined, lossy]);
    }
    assertEquals(
      assertThrows(() => encoding.decode(bytes), TypeError, name).message,
      error.message,
    );
  }, 1500));

it("long UTF-8, which Node decodes another way, reads as TextDecoder reads it", () =>
  forAll([textOf([..."aé世👍\ufffd\ufeff"], 400), tricky], (text, tail) => {
    const bytes = Uint8Array.from([...utf8.encode(text), ...tail]);
    assertEquals(utf8.decode(utf8.encode(`a${text}`)), `a${text}`);
    assertEquals(
      utf8.decode(bytes, { invalid: "replace" }),
      new TextDecoder().decode(bytes),
    );
  }));

it("encodings name bad arguments", () => {
  assertThrows(() => utf8.decode("a"), TypeError, '"bytes"');
  assertThrows(() => utf8.encode(1), TypeError, '"text"');
  assertThrows(
    () => utf8.decoderStream({ invalid: "skip" }),
    RangeError,
    '"invalid"',
  );
});

it("a long text with a lacking character encodes as its pieces do, at any block's edge", async () => {
  for (
    const label of [
      "utf-8",
      "utf-16be",
      "windows-1252",
      "gb18030",
      "iso-2022-jp",
    ]
  ) {
    const encoding = await loadEncoding(label);
    for (const length of [1023, 65_535, 65_536, 140_000]) {
      const text = `${"a".repeat(length)}👍日\ud800本${"b".repeat(2000)}`;
      const mended = `${"a".repeat(length)}${
        encoding.decode(encoding.encode("👍日\ud800本", { invalid: "replace" }))
      }${"b".repeat(2000)}`;
      assert(
        encoding.decode(encoding.encode(text, { invalid: "replace" })) ===
          mended,
        `${label} ${length}`,
      );
      const first = length + mended.slice(length).indexOf("?");
      assertThrows(
        () => encoding.encode(text),
        RangeError,
        `at index ${first} `,
      );
    }
  }
});

it("a long input decodes as the platform decodes it, with bad bytes at a block's edge", () => {
  for (let shift = 0; shift < 8; shift++) {
    const bytes = new Uint8Array(131_080).fill(0x61);
    bytes.set(
      [0xf0, 0x9f, 0x91, 0x8d, 0xe2, 0x82, 0xc3, 0xa9],
      131_065 + shift,
    );
    assert(
      utf8.decode(bytes, { invalid: "replace" }) ===
        new TextDecoder().decode(bytes),
    );
  }
});
