import * as lib from "@runic/magicstring";
import { assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll } from "../support/properties.js";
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
