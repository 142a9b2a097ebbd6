import {
  cut,
  formatInteger,
  locate,
  parseBoolean,
  parseCents,
  parseInteger,
  parseNumber,
  positionOf,
  quote,
  unquote,
} from "@runic/magicstring";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, LONE, textOf, WELL_FORMED } from "./support/properties.js";

it("unquote() reads back what quote() wrote", () =>
  forAll([
    fc.oneof(
      fc.string({ unit: "binary" }),
      textOf([...WELL_FORMED, ...LONE, ..."\"'`\\x\0\x7f"]),
    ),
  ], (text) => {
    assertEquals(unquote(quote(text)), text);
  }, 1000));

it("unquote() keeps exact positions with and without escapes", () => {
  assertEquals([
    positionOf(unquote(locate('"ab"')), 1).column,
    positionOf(unquote(locate('"\\tb"')), 1).column,
  ], [3, 4]);
});

it("unquote() names the fault in a literal", () => {
  const faults = {
    "": "it is empty",
    "a": "no opening quote",
    '"a': "no closing quote",
    '"a" # b': "does not end at",
    '"a\\"': "is escaped",
    '"a"b"': "unexpected",
    "`a`b`": "unexpected",
    '"\\q"': "invalid escape",
    '"\\ud800"': "not a Unicode character",
    '"\\xff"': "not UTF-8",
    "'ab'": "one rune",
    "'\\xc3\\xa9'": "one rune",
  };
  for (const [literal, cause] of Object.entries(faults)) {
    assertThrows(() => unquote(literal), SyntaxError, cause);
  }
});

it("parseInteger() reads back formatInteger() in every base", () =>
  forAll(
    [fc.maxSafeInteger(), fc.integer({ min: 2, max: 36 })],
    (value, base) => {
      assertEquals(
        formatInteger(value, base),
        formatInteger(BigInt(value), base),
      );
      assertEquals(parseInteger(formatInteger(value, base), base), value);
    },
  ));

it("parsers refuse what does not fit", () => {
  assertStrictEquals(parseInteger("-0"), 0);
  assertThrows(() => parseInteger("9007199254740992"), RangeError, "too large");
  assertThrows(() => parseInteger("1", 37), RangeError, '"base"');
  assertThrows(() => formatInteger(1.5), RangeError, '"value"');
  assertThrows(() => parseNumber("1e999"), RangeError, "too large");
  assertThrows(() => parseCents("90071992547409.92"), RangeError, "too large");
  assertThrows(() => parseCents("1.005"), RangeError, '"scale"');
  assertThrows(() => parseCents("1", { locale: "qq" }), RangeError, '"locale"');
});

it("every parser's error starts with the position of a located text", () => {
  const [, value] = cut(locate("\ntea;12.9o", { source: "prices.csv" }), ";");
  for (
    const parse of [
      parseInteger,
      parseNumber,
      parseBoolean,
      parseCents,
      unquote,
    ]
  ) {
    assertThrows(
      () => parse(value),
      SyntaxError,
      'prices.csv:2:5: Cannot parse "12.9o" as ',
    );
  }
  assertThrows(
    () => parseCents(value),
    SyntaxError,
    'an amount: unexpected "o"',
  );
});

it("parseCents() reads back what Intl writes, in many locales and styles", () => {
  const locale = fc.constantFrom(
    "en",
    "en-IN",
    "de",
    "de-AT",
    "de-CH",
    "fr",
    "es",
    "pt-BR",
    "sv",
    "pl",
    "ru",
    "ja",
    "he",
    "ar-EG",
    "fa",
    "bn",
  );
  const currency = (code, more) => ({
    style: "currency",
    currency: code,
    ...more,
  });
  const style = fc.constantFrom(
    {},
    { useGrouping: false },
    currency("EUR"),
    currency("USD", { currencyDisplay: "code" }),
    currency("GBP", { currencySign: "accounting" }),
  );
  return forAll([fc.integer(), locale, style], (cents, locale, style) => {
    const text = new Intl.NumberFormat(locale, style).format(`${cents}e-2`);
    assertEquals(parseCents(text, { locale }), cents, `${locale} ${text}`);
  }, 1000);
});

it("parseCents() takes amounts as people type them", () => {
  const amounts = [
    ["655.18", 65518],
    [" $ 5 ", 500],
    [".5", 50],
    ["-$0.07", -7],
    ["12.500", 1250],
    ["1 234,5 zł", 123450, "pl"],
    ["CHF 1'234.50", 123450, "de-CH"],
    ["5 kr.", 500, "da"],
    ["0,05 $ US", 5, "fr-CA"],
    ["F CFA 1,200", 120000],
    ["1,200円", 120000, "ja"],
  ];
  for (const [text, cents, locale] of amounts) {
    assertEquals(parseCents(text, { locale }), cents, text);
  }
  assertEquals(parseCents("¥1,200", { scale: 0 }), 1200);
});

it("parseCents() never misreads a locale that has two decimal signs", () => {
  let refused = 0;
  // Which locales have two depends on the runtime's data.
  for (
    const locale of [
      "en-DE",
      "en-NL",
      "en-BE",
      "en-FI",
      "en-SE",
      "en-AT",
      "en-150",
      "fr-CH",
    ]
  ) {
    const formats = [{}, { style: "currency", currency: "EUR" }].map((style) =>
      new Intl.NumberFormat(locale, style)
    );
    const decimals = formats.map((format) =>
      format.formatToParts(0.5).find(({ type }) => type === "decimal").value
    );
    for (const format of formats) {
      assertEquals(parseCents(format.format(1234.56), { locale }), 123456);
      const group = format.formatToParts(12000).find(({ type }) =>
        type === "group"
      ).value;
      const parse = () => parseCents(`12${group}000`, { locale });
      if (decimals.includes(group)) {
        refused += +!!assertThrows(parse, SyntaxError, "ambiguous");
      } else assertEquals(parse(), 1200000, locale);
    }
  }
  assert(refused > 0);
});

it("parseCents() takes trailing signs, dashes for cents, any script and every code", () => {
  const amounts = [
    ["18,40- €", -1840, "de"],
    ["$18.40−", -1840],
    ["12.–", 1200],
    ["CHF 1'200.–", 120000, "de-CH"],
    ["-1.200,--", -120000, "de"],
    ["12,-", 1200],
    ["－１，２００．５円", -120050, "ja"],
    ["١٬٢٠٠٫٥", 120050],
    ["𝟙𝟚.𝟝", 1250],
    ["Rs 5", 500],
    ["Fr. 12.-", 1200, "de-CH"],
    ...["XCG", "ZWG", "SLE", "VED", "CLF"].map((code) => [`5 ${code}`, 500]),
  ];
  for (const [text, cents, locale] of amounts) {
    assertEquals(parseCents(text, { locale }), cents, text);
  }
  for (
    const text of [
      "1.200,-",
      "12 -",
      "12.−",
      "(12)-",
      "+12-",
      "12-5",
      "12.-5",
      "１2",
      "1٬20",
      "5 ABC",
      "–.50",
    ]
  ) {
    assertThrows(() => parseCents(text), SyntaxError);
  }
});

it("the quick way through parseCents() agrees with the general one", () =>
  forAll([
    textOf([..."00123459.,-"], 18),
    fc.nat(4),
    fc.constantFrom("en", "de", "en-NL", "ar-EG"),
  ], (text, scale, locale) => {
    const outcome = (amount) => {
      try {
        return parseCents(amount, { scale, locale });
      } catch (error) {
        return error.name;
      }
    };
    // A leading space turns the quick way off.
    assertEquals(outcome(text), outcome(` ${text}`));
  }, 3000));

it("parseCents() guesses at nothing", () => {
  for (
    const text of ["12,50", "1.234,56", "1,23,456", "0,123", "1 234", "1.2.3"]
  ) assertThrows(() => parseCents(text), SyntaxError, '"locale"');
  for (
    const text of [
      "",
      "$",
      "(5",
      "5)",
      "--5",
      "-(5)",
      "5k",
      "50¢",
      "$5 EUR",
      "1e3",
      "5 5$",
    ]
  ) assertThrows(() => parseCents(text), SyntaxError);
});

it("an error escapes control characters in the source's name", () => {
  assertThrows(
    () => parseInteger(locate("x", { source: "\x1b[2J" })),
    SyntaxError,
    "\\x1b[2J:1:1: ",
  );
});
