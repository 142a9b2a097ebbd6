import { scanRows } from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { bytesOf, chunked, collect } from "../support/streams.js";

const rowsOf = (input, options) => collect(scanRows(input, options));

it("the separator is guessed right where that is hard", async () => {
  for (
    const [text, want] of [
      ["a;1,5\nb;2,5", ";"],
      ["a\t1,5\nb\t2,5", "\t"],
      ["1,5;2,5\n3;4\n5,5;6", ";"],
      ["a;1,5\nb;2,5;x\nc;3,5", ";"],
      ["name, full;price, net\na;1,5\nb;2", ";"],
      ["Doe, J;3\nRoe, K;4", ";"],
      ['x,"a;b"\ny,"c;d"', ","],
      ['"a,b";1\n"c,d";2', ";"],
      ['x,"a;b\nc;d\ne;f"\ny,z', ","],
      ['"a\tb","c"', ","],
      ["id,tags\n1,a;b\n2,c;d", ","],
      ["id,tags\n1,2;3\n2,4;5", ","],
      ["id, tags\n1, a;b\n2, c;d", ","],
      ["1,a;b,x\n2,c;d;e,y", ","],
      ["Prices\nname,price\na,1", ","],
      ["Prices, March\na;1,5\nb;2,5", ";"],
      ["Sales; 2026\n\nname,price\na,1", ","],
      ["Title\nSubtitle\nDate\nname;price\na;1", ";"],
      [`${"\n".repeat(99)}a,b`, ","],
      ["1,2\n3,4", ","],
      ["name\nAda\nGrace", "\t"],
      ["name\nAda\nKing, Jr\nGrace", "\t"],
      ["price\n1,5\n2,5", "\t"],
      ['"a,b"\n"c;d"', "\t"],
      ['x, 7, "Oak St, Town"', ","],
      ["a|b\nc|d", "|"],
      ["id|note\n1|a, b\n2|c, d", "|"],
      ["1|Doe, J|3\n2|Roe, K|4", "|"],
      ["1|a, b\n2|c, d, e", "|"],
      ["1,5|2,5|3\n3,5|4,5|6", "|"],
      ['"a,b"|1\n"c,d"|2', "|"],
      ["id,tags\n1,a|b\n2,c|d", ","],
      ["1,a|b|c\n2,d|e|f", ","],
      ["1, a|b\n2, c|d", ","],
      ["1,2|3\n4,5|6", ","],
      ["a|b,c|d\ne|f,g|h", ","],
      ["a|b;c|d\ne|f;g|h", ";"],
      ["cmd\nls | wc\ncat", "\t"],
      [`${"# note\n".repeat(31)}1,2`, ","],
      [`${"# a, b; c\r\n".repeat(40)}1,2\r\n3,4`, ","],
      [`${"#\n//note\n% a,b\n##x=1,y=2\n#!a,b\n".repeat(9)}a;b`, ";"],
      [`Title\n${"# note\n".repeat(40)}a,b\n1,2`, ","],
      ["# id,tags\n1,a;b\n2,c;d", ","],
      ["# a,b,c\n1,a;b\n2,c;d", ";"],
      ["# a, b\n# c, d\nname\nAda", "\t"],
      ["# 1,a\n# 2,b\nTotal", ","],
      ["Prices, March\n#1;a\n#2;b", ";"],
      ["sep=; \na,b", ";"],
      ['"sep=, " ,,\na;b', ","],
      ["SEP=||\na,b", "|"],
      ["sep=|\na|b,c", "|"],
      ['"sep=;"\r\na,b', ";"],
    ]
  ) {
    const scanner = scanRows(chunked(text, 2), { onError() {} });
    const rows = await collect(scanner);
    assertEquals([scanner.separator, /^sep/i.test(rows[0]?.[0])], [
      want,
      false,
    ], text);
  }
});

it("half a line of a growing table does not decide the separator", async () => {
  const first = scanRows("Prices\nname, ", { growing: true });
  assertEquals(await collect(first), [["Prices"]]);
  assertEquals(
    await rowsOf("Prices\nname, full;price\na;1\n", {
      resume: first.checkpoint(),
    }),
    [["name, full", "price"], ["a", "1"]],
  );
});

it("a guess from the short start of a growing table is made again, from the start", async () => {
  for (
    const [start, more, want] of [
      ["Sales, May\n", "tea;2\ncake;3\n", [["tea", "2"], ["cake", "3"]]],
      ["id,tags\n", "1,a;b\n", [["1", "a;b"]]],
      [`id,tags\n${`1,${"é".repeat(99)};b\n`.repeat(9)}`, "2,c;d\n", [[
        "2",
        "c;d",
      ]]],
      ["sep=:\n1:2\n", "a,b:c\n", [["a,b", "c"]]],
    ]
  ) {
    const first = scanRows(chunked(bytesOf(start), 50), { growing: true });
    await collect(first);
    const resume = JSON.parse(JSON.stringify(first.checkpoint()));
    const bytes = bytesOf(start + more);
    for (const input of [chunked(bytes, 7), (byte) => bytes.subarray(byte)]) {
      assertEquals(await rowsOf(input, { resume, growing: true }), want);
    }
  }
});
