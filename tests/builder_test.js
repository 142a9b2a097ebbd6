import { attach, Builder, Reader } from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { anyText, forAll, LONE, textOf } from "./support/properties.js";
import { bytesOf, collect } from "./support/streams.js";

it("Builder's lengths are those of its text, whenever they are asked for", () =>
  forAll(
    [fc.array(fc.tuple(textOf(["a", "世", ...LONE], 2), fc.boolean()))],
    (writes) => {
      const builder = new Builder();
      let text = "";
      for (const [part, asks] of writes) {
        builder.write(attach(part, 0));
        text += part;
        if (asks) {
          assertEquals([builder.length, builder.byteLength], [
            text.length,
            bytesOf(text).length,
          ]);
        }
      }
      assertEquals(builder.toString(), text);
      builder.reset();
      assertEquals([builder.writeRune(0xe9).toString(), builder.byteLength], [
        "é",
        2,
      ]);
    },
  ));

it("Builder names what it cannot write", () => {
  assertThrows(() => new Builder().write(1), TypeError, '"text"');
  assertThrows(() => new Builder().writeRune(-1), RangeError, '"rune"');
});

it("Reader gives the text's bytes and runes", () =>
  forAll([anyText], (text) => {
    const drain = (next) => {
      const reader = new Reader(text);
      const items = [];
      for (let item; (item = next(reader)) !== null;) items.push(item);
      return items;
    };
    const buffer = new Uint8Array(3);
    assertEquals(drain((reader) => reader.readByte()), [...bytesOf(text)]);
    assertEquals(
      String.fromCodePoint(...drain((reader) => reader.readRune())),
      text.toWellFormed(),
    );
    const parts = drain((reader) => {
      const count = reader.read(buffer);
      return count && [...buffer.subarray(0, count)];
    });
    assertEquals(parts.flat(), [...bytesOf(text)]);
  }));

it("Reader.seek() moves by bytes, into a rune or past the end", () => {
  const reader = new Reader("a世b");
  assertEquals([
    reader.seek(2),
    reader.readRune(),
    reader.seek(1, "current"),
    reader.readRune(),
  ], [2, 0xfffd, 4, 0x62]);
  assertEquals([
    reader.seek(3, "end"),
    reader.remaining,
    reader.size,
    reader.readByte(),
  ], [8, 0, 5, null]);
  assertThrows(() => reader.seek(-1), RangeError, '"offset"');
  assertThrows(() => reader.seek(0, 1), TypeError, '"whence"');
  assertThrows(() => reader.read([]), TypeError, '"buffer"');
});

it("Reader.unreadRune() works only straight after readRune()", () => {
  const reader = new Reader("世b");
  reader.readRune();
  reader.unreadRune();
  assertEquals(reader.remaining, 4);
  assertThrows(() => reader.unreadRune(), TypeError, "Cannot unread");
});

it("Reader.readable streams what is not yet read", async () => {
  const reader = new Reader("x".repeat(100_001));
  reader.readByte();
  const chunks = await collect(reader.readable);
  assertEquals([
    chunks.reduce((sum, { length }) => sum + length, 0),
    reader.remaining,
  ], [100_000, 0]);
});
