import * as lib from "@runic/magicstring";
import { assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "../support/properties.js";
import { rawBytes } from "../support/streams.js";

const editsOf = (text, ...ranges) =>
  ranges.map(([start, end, added]) => ({
    span: lib.spanOf(lib.slice(lib.locate(text), start, end)),
    text: added,
  }));

/** By encoding: its mark, and characters as `[bytes, text]`. Some are bad, or have two spellings. */
const FILES = {
  "utf-8": ["\xef\xbb\xbf", [
    ["a", "a"],
    ["\r\n", "\r\n"],
    ["\xc3\xa9", "é"],
    ["\xf0\x9f\x91\x8d", "👍"],
    ["\xff", "\ufffd"],
    ["\xe2\x82", "\ufffd"],
    ["\xf0\x9f\x91", "\ufffd"],
    ["\xef\xbf\xbd", "\ufffd"],
  ]],
  "utf-16le": ["\xff\xfe", [["a\0", "a"], ["\n\0", "\n"], [
    "\x3d\xd8\x4d\xdc",
    "👍",
  ], ["\x3d\xd8", "\ufffd"]]],
  "utf-16be": ["\xfe\xff", [["\0a", "a"], ["\xd8\x3d\xdc\x4d", "👍"], [
    "\xdc\x4d",
    "\ufffd",
  ]]],
  "windows-1252": ["", [["a", "a"], ["\x80", "€"], ["\x81", "\x81"]]],
  shift_jis: ["", [["a", "a"], ["\x81\xe6", "∵"], ["\x87\x9a", "∵"], [
    "\xfa\x5b",
    "∵",
  ], ["\xff", "\ufffd"]]],
};

it("every byte outside the edits comes back as it was", () =>
  forAll([
    fc.constantFrom(...Object.keys(FILES)),
    fc.boolean(),
    fc.array(fc.tuple(fc.nat(99), fc.constantFrom(0, 0, 0, 1, 2)), {
      maxLength: 30,
    }),
  ], async (encoding, isMarked, picks) => {
    const [mark, characters] = FILES[encoding];
    const { encode } = await lib.loadEncoding(encoding);
    const added = String.fromCharCode(...encode("xy"));
    let [bytes, want, text] = [isMarked ? mark : "", isMarked ? mark : "", ""];
    const ranges = [];
    // Each character is kept, replaced, or has text put before it.
    for (const [pick, action] of picks) {
      const [spelling, char] = characters[pick % characters.length];
      if (action > 0) {
        ranges.push([
          text.length,
          text.length + (action === 1 ? char.length : 0),
          "xy",
        ]);
      }
      want += (action > 0 ? added : "") + (action === 1 ? "" : spelling);
      bytes += spelling;
      text += char;
    }
    const options = {
      encoding: isMarked && mark ? "koi8-r" : encoding,
      invalid: "replace",
    };
    assertEquals(
      await lib.applyEditsToBytes(
        rawBytes(bytes),
        editsOf(text, ...ranges),
        options,
      ),
      rawBytes(want),
    );
  }, 600));

it("what cannot be written is refused, and no `?` takes its place", async () => {
  for (
    const [bytes, text, range, encoding, cause] of [
      [
        "ab",
        "ab",
        [1, 2, "₹"],
        "windows-1252",
        "at 1:2: windows-1252 lacks U+20B9",
      ],
      ["ab", "ab", [0, 1, "¥"], "shift_jis", "would read as another text"],
      [
        "\x81 a",
        "\ufffd a",
        [1, 2, "A"],
        "shift_jis",
        "would read as another text",
      ],
      ["\xf0\x9f\x91\x8d", "👍", [0, 1, "a"], "utf-8", "inside a character"],
      ["a", "a", [0, 0, "\ud800"], "utf-8", "lacks U+D800"],
      ["a", "a", [0, 0, "\ufeff"], "utf-8", "would read as another text"],
    ]
  ) {
    await assertRejects(
      () =>
        lib.applyEditsToBytes(rawBytes(bytes), editsOf(text, range), {
          encoding,
          invalid: "replace",
        }),
      RangeError,
      cause,
    );
  }
  await assertRejects(
    () => lib.applyEditsToBytes(rawBytes("a\xff"), []),
    lib.ScanError,
    "1:2: Cannot decode",
  );
});

it("each refusal is an EditError with a code", async () => {
  for (
    const [bytes, text, range, encoding, code] of [
      ["ab", "ab", [1, 2, "₹"], "windows-1252", "unencodable"],
      ["ab", "ab", [0, 1, "¥"], "shift_jis", "unencodable"],
      ["\xf0\x9f\x91\x8d", "👍", [1, 2, ""], "utf-8", "unencodable"],
      ["\x88\x62", "Ê\u0304", [1, 2, ""], "big5", "unencodable"],
      ["\xe2a\x82\xac", "\ufffda\ufffd\ufffd", [1, 2, ""], "utf-8", "misread"],
      ["\xffa", "ÿa", [1, 2, "þ"], "windows-1252", "misread"],
      ["\xff\xfea\0", "a", [0, 0, "\0"], "utf-8", "misread"],
      ["a", "a", [0, 0, "\ufeff"], "gb18030", "misread"],
    ]
  ) {
    const edits = editsOf(text, range);
    const error = await assertRejects(
      () =>
        lib.applyEditsToBytes(rawBytes(bytes), edits, {
          encoding,
          invalid: "replace",
        }),
      lib.EditError,
    );
    assertEquals([error.code, lib.diagnosticOf(error).span], [
      code,
      edits[0].span,
    ]);
  }
});

it("no edit of ISO-2022-JP is refused, and it has no needless escape", async () => {
  const encoding = "iso-2022-jp";
  const { encode, decode } = await lib.loadEncoding(encoding);
  const check = async (parts) => {
    const [text, ranges] = [parts.map(([old]) => old).join(""), []];
    let at = 0;
    for (const [old, added] of parts) {
      if (added !== null) ranges.push([at, at + old.length, added]);
      at += old.length;
    }
    const want = parts.map(([old, added]) => added ?? old).join("");
    const saved = await lib.applyEditsToBytes(
      encode(text),
      editsOf(text, ...ranges),
      { encoding },
    );
    assertEquals(decode(saved), want);
    // After a yen sign, letters may be written in either of two modes.
    if (!(text + want).includes("¥")) assertEquals(saved, encode(want));
  };
  await check([["日", null], ["本", "曜"]]);
  for (const characters of ["a\\\n日本", "a\\\n日本¥"]) {
    const part = textOf([...characters], 3);
    await forAll(
      [fc.array(fc.tuple(part, fc.option(part, { freq: 2 })), {
        maxLength: 6,
      })],
      check,
      200,
    );
  }
  const options = { encoding, invalid: "replace" };
  assertEquals(
    await lib.applyEditsToBytes(
      rawBytes("\x1b$BF|\xffK\\\x1b(B"),
      editsOf("日\ufffd本", [0, 1, "本"], [2, 3, "a"]),
      options,
    ),
    rawBytes("\x1b$BK\\\xff\x1b(Ba"),
  );
  // Half-width katakana, and the escape of 1978, are read but never written.
  assertEquals(
    await lib.applyEditsToBytes(
      rawBytes("\x1b(I12\x1b$@F|K\\\x1b(B"),
      editsOf("ｱｲ日本", [1, 1, "a"], [3, 3, "b"]),
      { encoding },
    ),
    rawBytes("\x1b(I1\x1b(Ba\x1b(I2\x1b$@F|\x1b(Bb\x1b$@K\\\x1b(B"),
  );
});

it("a digit after a bad byte of gb18030 is not taken for part of it", async () => {
  const options = { encoding: "gb18030", invalid: "replace" };
  assertEquals(
    await lib.applyEditsToBytes(
      rawBytes("\x8111"),
      editsOf("\ufffd11", [1, 3, "*"]),
      options,
    ),
    rawBytes("\x81*"),
  );
});
