import {
  displayWidth,
  locate,
  pad,
  positionOf,
  stripAnsi,
  truncate,
} from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "./support/properties.js";

const ESCAPES = [
  "\x1b[31m",
  "\x1b[0m",
  "\x1b[38:5:1;4m",
  "\x1b[?25l",
  "\x9b1m",
  "\x1b]8;;http://a/é\x07",
  "\x1b]8;;\x1b\\",
];
const items = fc.array(
  fc.constantFrom(...ESCAPES, ..."ab ±世\n", "\u0301", "👋", "🏾"),
  { maxLength: 14 },
);
const isEscape = (item) => ESCAPES.includes(item);

it("escapes change no width, and truncate() keeps each one whole", () =>
  forAll(
    [items, fc.nat(9), fc.constantFrom("narrow", "wide")],
    (items, max, ambiguous) => {
      const text = items.join("");
      const plain = items.filter((item) => !isEscape(item)).join("");
      const options = { unit: "width", ambiguous };
      const short = truncate(locate(text), max, options);
      assertEquals([stripAnsi(text), displayWidth(text, options)], [
        plain,
        displayWidth(plain, options),
      ]);
      assertEquals(`${stripAnsi(short)}`, truncate(plain, max, options));
      assert(displayWidth(short, options) <= max);
      let from = 0;
      for (const escape of items.filter(isEscape)) {
        const index = short.indexOf(escape, from);
        assert(
          index >= 0 &&
            text.startsWith(escape, positionOf(short, index).offset),
        );
        from = index + escape.length;
      }
      assertEquals(
        displayWidth(pad(text, 40, { align: "right", ambiguous }), options),
        40,
      );
    },
    600,
  ));

it("an escape that never ends hides no later line", () => {
  assertEquals(
    stripAnsi("\x1b]8;;x\nkept\x07 \x1b[12\nkept"),
    "\x1b]8;;x\nkept\x07 \x1b[12\nkept",
  );
  assertEquals(stripAnsi("\x1b]0;title \x1b[1mbold"), "\x1b]0;title bold");
  assertEquals(stripAnsi("\x1b]".repeat(500_000)).length, 1_000_000);
});

it("only the width knows escapes, and the ellipsis takes the colour of what it cuts", () => {
  assertEquals(truncate("\x1b[1mabc", 3, { unit: "utf16" }), "\x1b[…");
  assertEquals(
    truncate("ab\x1b[1mcd\x1b[0m", 3, { unit: "width" }),
    "ab\x1b[1m…\x1b[0m",
  );
  assertEquals(truncate("abcd", 3, { unit: "width", ambiguous: "wide" }), "a…");
});

it("displayWidth() can be passed to map(), and the options are checked", () => {
  assertEquals(["a", "±", "世"].map(displayWidth), [1, 1, 2]);
  assertThrows(
    () => displayWidth("a", { ambiguous: true }),
    TypeError,
    '"ambiguous"',
  );
  assertThrows(() => pad("a", 2, { align: "middle" }), RangeError, '"align"');
  assertThrows(() => pad("a", -1), RangeError, '"width"');
});

it("every kind of escape goes, in short and long texts, and one without an end stays", () => {
  const escapes = [
    "\x1b(B",
    "\x1b7",
    "\x1b#8",
    "\x1bc",
    "\x9b1m",
    "\x9d0;t\x07",
    "\x90q\x9c",
    "\x1bXs\x1b\\",
    "\x9es\x1b\\",
    "\x1b_a\x07b\x9c",
    "\x98\x9c",
    "\x9f\x9c",
  ];
  for (const text of ["a", "a".repeat(60)]) {
    for (const escape of escapes) {
      assertEquals(stripAnsi(text + escape + text), text + text);
    }
    for (const start of ["\x1bP", "\x1b]", "\x9f", "\x1b[\n"]) {
      assertEquals(stripAnsi(start + text), start + text);
    }
  }
  assertEquals(stripAnsi("\x90".repeat(1e6)).length, 1e6);
});

it("truncate() cuts at the start or in the middle, fits, and keeps every escape", () =>
  forAll([
    textOf([..."ab世", "👋🏾", "e\u0301", "\x1b[1m"]),
    fc.nat(12),
    fc.constantFrom("start", "middle"),
  ], (text, max, position) => {
    const result = truncate(text, max, { unit: "width", position });
    const [head, tail = ""] = stripAnsi(result).split("…");
    const width = displayWidth(result);
    assert(width <= max && (result === text || width >= max - 1));
    assert(stripAnsi(text).startsWith(head) && stripAnsi(text).endsWith(tail));
    assertEquals(result.split("\x1b").length, text.split("\x1b").length);
  }));
