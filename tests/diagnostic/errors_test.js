// What our own errors say, and where they point.

import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { attempt, collect, rawBytes } from "../support/streams.js";

const { diagnosticOf, formatDiagnostic, locate } = lib;
const thrownBy = (fn) => assertThrows(fn, Error);

it("each parser points at the offending character, or else the value, after an edit", () => {
  const cases = [
    [lib.parseInteger, "12👍3", "👍"],
    [lib.parseInteger, "-", "-"],
    [lib.parseInteger, "99999999999999999999", "99999999999999999999"],
    [lib.parseNumber, "1.5e+x", "x"],
    [lib.parseBoolean, "yes", "yes"],
    [lib.parseCents, "$12.9o", "o"],
    [lib.parseCents, "4२.50", "२"],
    [lib.parseCents, "12,50", "12,50"],
    [lib.unquote, String.raw`"a\tb\qc"`, String.raw`\q`],
    [lib.unquote, String.raw`"\x41\xff"`, String.raw`\xff`],
    [lib.unquote, "`a`b`", "`"],
    [(text) => lib.utf8.encode(text), "ab\ud800c", "\ud800"],
  ];
  for (const [parse, value, want] of cases) {
    const source = `#\r\n${value[0]}\x1b[1m${value.slice(1)}`;
    const error = thrownBy(() =>
      parse(lib.splitLines(lib.stripAnsi(locate(source, { source: "f" })))[1])
    );
    const { span: { start, end }, message, severity } = diagnosticOf(error);
    assertEquals([
      lib.stripAnsi(source.slice(start.offset, end.offset)),
      start.line,
      severity,
    ], [want, 2, "error"]);
    assertEquals(
      [error.message.replace(/^f:2:\d+: /, ""), Object.keys(error)],
      [message, []],
    );
  }
});

it("the error of a plain text is drawn alone", () => {
  assertEquals(
    formatDiagnostic(diagnosticOf(thrownBy(() => lib.parseInteger("12x"))))
      .split("\n"),
    [
      'error: Cannot parse "12x" as an integer: unexpected "x"',
      " | 12x",
      " |   ^",
    ],
  );
});

it("a scanner's error draws its line, and one without a line still has a place", async () => {
  const report = async (scanner) =>
    formatDiagnostic(diagnosticOf((await attempt(scanner)).error)).replace(
      /: Cannot.* \[/,
      " [",
    ).split("\n");
  assertEquals(
    await report(
      lib.scanLines(rawBytes("ok\ncaf\xe9 noir\nmore"), { source: "f" }),
    ),
    ["f:2:4: error [invalid-bytes]", "2 | caf\ufffd noir", "  |    ^"],
  );
  assertEquals(await report(lib.scanWords("a bcdef", { maxTokenSize: 3 })), [
    "1:3: error [token-too-long]",
    "1 | a bcdef",
    "  |   ^^^",
  ]);
  assertEquals(await report(lib.scanWith("ab", () => {})), [
    "1:1: error [incomplete-token]",
    "1 | ab",
    "  | ^^",
  ]);
  assertEquals(await report(lib.scanLines(rawBytes("a\0b\0\n\0"))), [
    "1:1: error [unmarked-utf-16]",
  ]);
});

it("an encoder's stream points into the chunk, even at a pair that was cut in two", async () => {
  const latin = await lib.loadEncoding("latin1");
  for (
    const [chunks, want] of [[["ab\ud83d", "\udc4dc"], [1, 3]], [[
      "ab",
      "c₹\ud83d",
    ], [2, 2]]]
  ) {
    const located = chunks.map((chunk, index) =>
      locate(chunk, { line: index + 1 })
    );
    const { error } = await attempt(
      ReadableStream.from(located).pipeThrough(latin.encoderStream()),
    );
    const { line, column } = diagnosticOf(error).span.start;
    assertEquals([line, column], want);
  }
  assertEquals(
    (await collect(
      ReadableStream.from(["a"]).pipeThrough(latin.encoderStream()),
    )).length,
    1,
  );
});

it("diagnosticOf() follows causes, and finds nothing in anything else", () => {
  const inner = thrownBy(() => lib.parseInteger("x"));
  const own = lib.diagnose("a", "Mine");
  const circle = new Error("circle");
  circle.cause = circle;
  assertEquals(
    diagnosticOf(
      new Error("outer", { cause: new Error("middle", { cause: inner }) }),
    ),
    diagnosticOf(inner),
  );
  assertEquals(diagnosticOf(new Error("outer", { cause: own })), own);
  for (
    const value of [circle, undefined, null, "x", {
      message: "x",
      severity: "error",
    }, thrownBy(() => lib.trimSpace(1))]
  ) {
    assertEquals(diagnosticOf(value), undefined);
  }
});

it("messages and frames spell out what is invisible, unless it does its job", () => {
  const shown = (
    text,
  ) => [
    thrownBy(() => lib.parseBoolean(text)).message.split('"')[1],
    lib.codeFrame(text).split("\n")[0].slice(3),
  ];
  const spelled = {
    "1\u200d2": "1\\u200d2",
    "a\u200cb": "a\\u200cb",
    "1\ufe0f2": "1\\ufe0f2",
    "a\u3164\u034f\u115f\u2800": "a\\u3164\\u034f\\u115f\\u2800",
    "a\u{e0041}\u{e0100}": "a\\u{e0041}\\u{e0100}",
    "👍\u200d": "👍\\u200d",
    "❤\ufe0f\ufe0f": "❤\ufe0f\\ufe0f",
    "🏴\u{e0067}": "🏴\\u{e0067}",
  };
  for (const [text, want] of Object.entries(spelled)) {
    assertEquals(shown(text), [want, want]);
  }
  const wales = "🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}";
  for (
    const text of [
      "👩\u200d👩\u200d👧",
      "👋🏾❤\ufe0f\u200d🔥",
      "1\ufe0f\u20e3",
      wales,
      "می\u200cخواهم",
      "क्\u200dष",
      "葛\u{e0100}",
    ]
  ) {
    assertEquals(shown(text), [text, text]);
  }
});

it("the offending character is always spelled out", async () => {
  for (
    const [char, want] of [["\u200d", "\\u200d"], ["\u0301", "\\u0301"], [
      "\xa0",
      "\\xa0",
    ], [" ", " "]]
  ) {
    assertThrows(
      () => lib.parseInteger(`1${char}2`),
      SyntaxError,
      `unexpected "${want}"`,
    );
  }
  const arabic = await lib.loadEncoding("iso-8859-6");
  const [heading, line, carets] = formatDiagnostic(
    diagnosticOf(thrownBy(() => arabic.encode("من\u200cخ"))),
  ).split("\n");
  assertEquals([heading.split('"')[1], line, carets], [
    "\\u200c",
    " | من\\u200cخ",
    " |   ^^^^^^",
  ]);
});

it("a fault in inserted text points at the whole value, and not at a neighbour", () => {
  const joined = lib.concat(lib.fields(locate("12\n34")), " ");
  assertEquals(
    diagnosticOf(thrownBy(() => lib.parseInteger(joined))).span,
    lib.spanOf(joined),
  );
});
