import { attach, sprintf } from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { anyText, forAll } from "./support/properties.js";

const check = (rows) =>
  rows.forEach(([want, format, ...args]) =>
    assertEquals(sprintf(format, ...args), want, format)
  );

it("sprintf() rounds as the exact decimal expansion says, ties to even", () => {
  const dyadic = fc.tuple(fc.nat(1e6), fc.nat(12)).map(([top, shift]) =>
    top / 2 ** shift
  );
  return forAll([
    fc.oneof(dyadic, fc.double({ min: 1e-6, max: 1e15, noNaN: true })),
    fc.nat(8),
  ], (value, places) => {
    const [whole, fraction] = value.toFixed(100).split(".");
    const kept = BigInt(whole + fraction.slice(0, places));
    const rest = fraction.slice(places).replace(/0+$/, "");
    const want = kept +
      (rest > "5" || (rest === "5" && kept % 2n === 1n) ? 1n : 0n);
    assertEquals(BigInt(sprintf(`%.${places}f`, value).replace(".", "")), want);
  }, 2000);
});

it("sprintf() gives the same for a bare verb as for one with a width of 1", () => {
  const value = fc.oneof(
    anyText.filter(Boolean),
    fc.integer(),
    fc.double(),
    fc.maxSafeInteger(),
    fc.bigInt(),
    fc.boolean(),
  );
  return forAll([fc.constantFrom(..."svdxf"), value], (verb, value) => {
    assertEquals(
      sprintf(`<%${verb}>`, value),
      sprintf(`<%*${verb}>`, 1, value),
    );
  }, 1000);
});

it("sprintf() leaves an argument's text alone", () => {
  check([["%d $& %!", "%s %v", "%d $&", attach("%!", 1)], [
    "  世👍|",
    "%4.2s|",
    "世👍界",
  ]]);
});

it("sprintf() writes floats in every form", () => {
  check([
    ["2e+00 1.2e+02", "%.0e %.1e", 2.5, 125],
    ["1e+21 1e-07 100000", "%v %v %g", 1e21, 1e-7, 1e5],
    ["1.00000 3.", "%#g %#.0f", 1, 3],
    ["0x1.8p+00 0X1P+01", "%x %.0X", 1.5, 1.5],
    ["6755399441055744p-52", "%b", 1.5],
    ["+Inf  NaN -0", "%v %04v %v", Infinity, NaN, -0],
    ["1000000000000000000000.0", "%.1f", 1e21],
    [
      "12345678901234567890123.00 -1.0e+00",
      "%.2f %.1e",
      12345678901234567890123n,
      -1n,
    ],
  ]);
});

it("sprintf() writes collections and objects", () => {
  check([
    ["map[1:x a:1 b:2]", "%v", new Map([["b", 2], [1, "x"], ["a", 1]])],
    ["map[1:a 2:b]", "%v", new Map([[2, "b"], [1, "a"]])],
    ["[01 [02]]", "%02d", [1, new Set([2])]],
    ["{1 x} {a:1 b:x}", "%v %+[1]v", { a: 1, b: "x" }],
    [
      '[104 105] hi 68 69 "h\\xff"',
      "%v %[1]s % [1]x %q",
      Uint8Array.of(104, 105),
      Uint8Array.of(104, 255),
    ],
    [
      "oops http://a/ <nil>",
      "%v %s %v",
      new Error("oops"),
      new URL("http://a"),
      null,
    ],
    ["U+1F44D '👍' '\\n' `a`", "%#U %q %#q", 0x1f44d, 10, "a"],
  ]);
  const loop = [];
  loop.push(loop);
  assertThrows(() => sprintf("%v", loop), TypeError, "contains itself");
});

it("sprintf() marks mistakes as Go does", () => {
  check([
    ["%!d(MISSING)", "%d"],
    ["a%!(EXTRA int=1, <nil>)", "a", 1, null],
    ["%!(NOVERB)", "%"],
    ["%!d(BADINDEX)", "%[3]d", 1],
    ["%!(BADWIDTH)1", "%*d", 2e6, 1],
    ["%!(BADPREC)1", "%.*d", "x", 1],
    ["%!d(float64=1.5)", "%d", 1.5],
    ["%!s(bool=true)", "%s", true],
    ["1  |", "%*d|", -3, 1],
    ["%!(NOVERB)%!(EXTRA int=1)", "%99999999d", 1],
  ]);
});

it("sprintf() is right for more formats than it caches, and for long ones", () => {
  for (let width = 1; width <= 1200; width++) {
    assertEquals(
      sprintf(`%${width}d${" ".repeat(width)}`, 1).indexOf("1"),
      width - 1,
    );
  }
});

it("sprintf() applies a wrong verb's flags to the value in its mark", () => {
  check([
    ["%!d(string=x)", "%#d", "x"],
    ["%!t(int=+7)", "%+t", 7],
    ["%!s(float64=+1.5)", "%+s", 1.5],
    ["%!s(float64=1.50000)", "%#s", 1.5],
    ["%!d(bool= true)", "%5d", true],
  ]);
});

it("sprintf() gives %#x of a float at least four digits", () => {
  check([
    ["0x1.8000p+00 0X1.8P+00", "%#x %#[1]X", 1.5],
    ["0x1.8p+00", "%#.1x", 1.5],
  ]);
});

it("sprintf() reads a malformed index as Go does", () => {
  assertEquals(sprintf("%[]", 1), "%!](BADINDEX)");
  assertEquals(sprintf("%[]d", 1), "%!d(BADINDEX)");
  assertEquals(sprintf("%[x][1]d", 1), "%!d(BADINDEX)");
  assertEquals(sprintf("%[d".repeat(100_000)), "%!d(BADINDEX)".repeat(100_000));
});

it("the quick ways for %s, %d and %f agree with the general ones", () =>
  forAll([
    fc.nat(2e9),
    fc.nat(6),
    fc.constantFrom("", "7", "07", "-7", "-07", "40", "040"),
  ], (number, places, flags) => {
    assertEquals(
      sprintf(`%${flags}d`, number),
      sprintf(`%${flags}d`, BigInt(number)),
    );
    assertEquals(sprintf(`%${flags}s`, "é👍"), sprintf(`%${flags}v`, "é👍"));
    // The engine differs only on an exact tie.
    const value = number / 10 ** (number % 8);
    if (value * 2 ** (places + 1) % 2 !== 1) {
      assertEquals(sprintf("%.*f", places, value), value.toFixed(places));
    }
  }, 2000));
