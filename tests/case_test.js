import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "./support/properties.js";

const STYLES = [
  "camel",
  "pascal",
  "snake",
  "kebab",
  "constant",
  "title",
  "sentence",
];

it("the converters agree on where words are", () => {
  assertEquals(
    STYLES.map((style) => lib[`${style}Case`]("__don't parseHTTPUrl2")),
    [
      "__dontParseHttpUrl2",
      "__DontParseHttpUrl2",
      "__dont_parse_http_url2",
      "dont-parse-http-url2",
      "__DONT_PARSE_HTTP_URL2",
      "Don't Parse Http Url2",
      "Don't parse http url2",
    ],
  );
  const words = {
    "": "",
    " \r\n": "",
    listURLs: "list_urls",
    IPv6Address: "ipv6_address",
    URLIsValid: "url_is_valid",
    APIsFor: "apis_for",
    a11yReport: "a11y_report",
    "Col·legi·Nou": "col·legi_nou",
    "ինչո՞ւ ոչ": "ինչու_ոչ",
    "צה״ל": "צהל",
    "ab\u2060cd": "ab\u2060cd",
    EC2Instance: "ec2_instance",
    "名前Field": "名前_field",
    "a\ud83db": "a_b",
    "ok❤\ufe0fGo": "ok_go",
    "ΟΔΟΣ ΜΟΥ": "οδος_μου",
    "CAFE\u0301Bar": "cafe\u0301_bar",
    "نمی\u200cدانم ٣": "نمی\u200cدانم_٣",
  };
  for (const [text, want] of Object.entries(words)) {
    assertEquals(lib.snakeCase(text), want, text);
  }
});

it("no letter, mark or digit is lost", () =>
  forAll([textOf([..."aBéЖж世कि٣7 _-'.👍", "\u0301", "𐐀", "𐐨"])], (text) => {
    const letters = (text) =>
      text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, "");
    for (const style of STYLES) {
      assertEquals(letters(lib[`${style}Case`](text)), letters(text), style);
    }
  }));

it("a call without options gives what one with empty options does", () =>
  forAll([
    textOf([..."abclsvBCAI1 _-'·՞ʻéßİıΣσςжЖǆǅŉև世\u0301", "𐐀", "ab", "Ab"], 12),
  ], (text) => {
    for (const style of STYLES) {
      assertEquals(
        lib[`${style}Case`](text),
        lib[`${style}Case`](text, {}),
        style,
      );
    }
  }, 2000));

it("the converters can be passed to map()", () => {
  assertEquals(["aB", "c d"].map(lib.kebabCase), ["a-b", "c-d"]);
});

it("transCase() goes between all styles and back", () =>
  forAll([
    fc.array(fc.constantFrom("alpha", "über", "да", "is"), { maxLength: 4 }),
  ], (words) => {
    for (const from of STYLES) {
      const text = lib.renderCase(words, from);
      assertEquals(lib.parseCase(text, from), words);
      for (const to of STYLES) {
        assertEquals(lib.transCase(text, from, to), lib.renderCase(words, to));
      }
    }
  }, 50));

it("first letters take titlecase", () => {
  assertEquals(lib.capitalize("ǆep", "ﬁne", "ΟΣ", "ʻōlelo", ""), [
    "ǅep",
    "Fine",
    "Ος",
    "ʻŌlelo",
    "",
  ]);
  assertEquals([
    lib.titleCase("O'Brien's DOG"),
    lib.pascalCase("istanbul ILI", { locale: "tr" }),
  ], ["O'Brien's Dog", "İstanbulIlı"]);
});

it("options split digits and fix the spelling of acronyms", () => {
  assertEquals(lib.snakeCase("ec2Host", { splitDigits: true }), "ec_2_host");
  const acronyms = ["ID", "OAuth", "XML", "HTTP"];
  assertEquals(lib.camelCase("id_of_user_id", { acronyms }), "idOfUserID");
  assertEquals(
    lib.snakeCase("OAuthXMLHTTPIdea", { acronyms }),
    "oauth_xml_http_idea",
  );
  assertEquals(lib.sentenceCase("get_xml_file", { acronyms }), "Get XML file");
});

it("an acronym is one word where the input spells it so, and no plural is guessed", () => {
  const acronyms = [
    "API",
    "DB",
    "HTTP",
    "HTTPS",
    "ID",
    "OAuth",
    "UI",
    "URL",
    "XML",
    "IT",
  ];
  const titles = {
    its_ids: "Its Ids",
    userIDs: "User IDs",
    listOAuths: "List OAuths",
    userAPIURLs: "User API URLs",
    DBIsUp: "DB Is Up",
    UIIsReady: "UI Is Ready",
    XMLHTTPServer: "XML HTTP Server",
    IDENTITY_URL: "Identity URL",
    https_proxy: "HTTPS Proxy",
  };
  for (const [text, want] of Object.entries(titles)) {
    assertEquals(lib.titleCase(text, { acronyms }), want);
  }
  assertThrows(
    () => lib.snakeCase("a", { acronyms: ["Node.js"] }),
    RangeError,
    '"acronyms"',
  );
});

it("acronyms lose and repeat no letter", () =>
  forAll([
    textOf([..."ABIsvb1_"], 12),
    fc.array(textOf([..."ABIs1"], 3).filter(Boolean), { maxLength: 4 }),
  ], (text, acronyms) => {
    assertEquals(
      lib.kebabCase(text, { acronyms }).replaceAll("-", ""),
      text.toLowerCase().replaceAll("_", ""),
    );
  }, 1000));

it("parseCase() points each word at its own place", () => {
  assertEquals(
    lib.parseCase(lib.locate("oneTwo3"), "camel").map((word) =>
      lib.positionOf(word).column
    ),
    [1, 4, 7],
  );
});

it("case functions name a bad style or option", () => {
  assertThrows(
    () => lib.transCase("a", "camel", "train"),
    RangeError,
    '"train"',
  );
  assertThrows(() => lib.parseCase("a", "toString"), RangeError, '"from"');
  assertThrows(
    () => lib.camelCase("a", { splitDigits: 1 }),
    TypeError,
    '"splitDigits"',
  );
  assertThrows(
    () => lib.camelCase("a", { acronyms: "ID" }),
    TypeError,
    '"acronyms"',
  );
  assertThrows(() => lib.capitalize("a", undefined), TypeError, '"words[1]"');
});
