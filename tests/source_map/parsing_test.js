import { encode } from "@jridgewell/sourcemap-codec";
import * as lib from "@runic/magicstring";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll } from "../support/properties.js";

const { fromSourceMap, slice, spanOf } = lib;
const mapOf = (mappings) => ({ version: 3, sources: ["a"], mappings });
const indexMap = (...sections) => ({
  version: 3,
  sections: sections.map(([line, column, map]) => ({
    offset: { line, column },
    map: typeof map === "string" ? mapOf(map) : map,
  })),
});
/** The code, with the letter of the source that each `-` stands for. */
function traced(code, map, source = "a,b,c,d") {
  const text = fromSourceMap(code, map, source);
  return code.replace(/-/g, (dash, at) => {
    const { start, end } = spanOf(slice(text, at, at + 1));
    return source.slice(start.offset, end.offset) || dash;
  });
}

it("a malformed map is an error that names the cause", () => {
  const good = { version: 3, sources: ["a"], mappings: "AAAA" };
  for (
    const [map, Kind, cause] of [
      ["{", SyntaxError, "not JSON"],
      [{ ...good, version: 2 }, RangeError, "map.version"],
      [{ ...good, version: "3" }, TypeError, "map.version"],
      [
        { ...good, mappings: `A,${"A".repeat(30)}` },
        SyntaxError,
        `at index 2, received "${"A".repeat(20)}"`,
      ],
      [{ ...good, sources: "a" }, TypeError, "map.sources"],
      [{ ...good, mappings: [] }, TypeError, "map.mappings"],
      ...[
        "AA",
        "AAAA,,AAAA",
        "AAAA,",
        "AA!A",
        "AAAg",
        "AAAAAA",
        "ggggggE",
        "ggggggggB",
        "AAAé",
        ",AAAA",
        "AAA",
        "A,;A",
      ]
        .map((mappings) => [{ ...good, mappings }, SyntaxError, "segment"]),
      [{ ...good, mappings: "ACAA" }, RangeError, "source 1"],
      [{ ...good, mappings: "ADAA" }, RangeError, "source -1"],
      [
        { ...good, mappings: ";C,F" },
        RangeError,
        "line 2 has a segment at column -1",
      ],
      [{ ...good, mappings: "B" }, RangeError, "column -2147483648"],
      [{ ...good, sourceRoot: [] }, TypeError, "map.sourceRoot"],
      [{ ...good, sourcesContent: [1] }, TypeError, "map.sourcesContent"],
      [{ ...good, sections: [] }, TypeError, 'both "mappings" and "sections"'],
      [{ version: 3, sections: {} }, TypeError, "map.sections"],
      [
        {
          version: 3,
          sections: [1, 0].map((line) => ({
            offset: { line, column: 0 },
            map: good,
          })),
        },
        RangeError,
        "sections[1].offset.line",
      ],
    ]
  ) assertThrows(() => fromSourceMap("a", map, "a"), Kind, cause);
});

it("a number may be padded with zeros, and may have 32 bits", () => {
  assertEquals(traced("--", mapOf("gggggggAAAA")), "aa");
  assertEquals(traced("--", mapOf(`i${"g".repeat(99)}AAAkgggggggA`)), "-b");
  // Twice the largest number, and 2, add up to 0 in 32 bits.
  const [most, two] = ["+/////D", "E"];
  for (
    const mappings of [
      `${most},${most},${two}AAA`,
      `CA${most}A,AA${most}A,DA${two}A`,
      `CAA${most},AAA${most},DAA${two}`,
    ]
  ) assertEquals(traced("--", mapOf(mappings)), "--");
  assertEquals(traced("--", indexMap([2 ** 32, 0, "AAAA"])), "--");
});

it("segments are read as another library writes them, in any order", () => {
  const source = "a,b,c,d".padEnd(40).concat("\n").repeat(40).toUpperCase()
    .replace("A,B", "x,y");
  const lines = source.split("\n");
  const segment = fc.tuple(fc.nat(39), fc.nat(39), fc.nat(3), fc.boolean());
  return forAll([fc.array(fc.array(segment), { maxLength: 4 })], (rows) => {
    const segments = rows.map((row) =>
      row.map(([at, line, letter, isNamed]) =>
        letter === 3 ? [at] : [at, 0, line, 2 * letter, ...isNamed ? [9] : []]
      )
    );
    const want = segments.map((row) => {
      let letter = "-";
      return Array.from({ length: 40 }, (_, column) => {
        const here = row.filter(([at]) => at === column);
        const mapped = here.find(({ length }) => length > 1);
        if (here.length > 0) {
          letter = mapped ? lines[mapped[2]][mapped[3]] : "-";
        }
        return letter;
      }).join("");
    }).join("\n");
    const code = want.replace(/./g, "-");
    assertEquals(traced(code, mapOf(encode(segments)), source), want);
  }, 60);
});

it("what cannot give a wrong place is let through", () => {
  const odd = { file: 1, names: 2, ignoreList: [9], sourceRoot: null };
  assertEquals(traced("-", { ...mapOf("AAAAS"), ...odd }), "a");
  assertEquals(traced("----", mapOf("AAAA,CADA,CACD,CAAG")), "a--b");
  // Nor does a negative line wrap round to 0.
  assertEquals(traced("--", mapOf("AABA,CABA")), "--");
  assertEquals(traced("-", { ...indexMap([0, 0, "AAAA"]), mappings: "" }), "a");
  for (const start of ["\ufeff", ")]}' any\n"]) {
    assertEquals(traced("-", start + JSON.stringify(mapOf("AAAA"))), "a");
  }
});

it("a section starts at its offset, and ends where the next starts", () => {
  const inner = indexMap([0, 1, "AAAE"], [1, 1, "AAAI;AAAE"]);
  assertEquals(
    traced(
      "----\n----\n---\n--",
      indexMap([0, 0, "AAAA"], [0, 2, "C"], [1, 1, inner]),
    ),
    "aa--\n--bb\n-cc\ndd",
  );
  // A segment at its very end, or an unmapped one after it, is no overlap.
  assertEquals(
    traced(
      "---",
      indexMap([0, 0, "AAAA,CAAE,C;A"], [0, 1, ""], [0, 1, "CAAI"]),
    ),
    "a-c",
  );
  assertEquals(
    traced("-\n--", indexMap([0, 0, "AAAA;AAAE"], [1, 0, "CAAI"])),
    "a\n-c",
  );
});

it("a section may start where the one before has a segment at its very end", () => {
  assertEquals(
    traced("--\n-", indexMap([0, 0, "AAAA,CAAE"], [0, 1, "AAAI;AAAE"])),
    "ac\nd",
  );
});

it("sections that overlap, or are out of order, are refused", () => {
  for (
    const [first, second, cause] of [
      [[0, 0, "AAAA"], [0, 0, "AAAA"], "inside the section before"],
      [[0, 0, "AAAA,EAAA"], [0, 1, ""], "inside the section before"],
      [[0, 0, ";;AAAA"], [1, 5, ""], "inside the section before"],
      [
        [0, 0, indexMap([3, 0, "AAAA"])],
        [1, 0, ""],
        "inside the section before",
      ],
      [
        [0, 0, ""],
        [0, 1, indexMap([0, 0, "AAAA"], [0, 0, ""])],
        "inside the section before",
      ],
      [[1, 2, ""], [1, 1, ""], "sections[1].offset.column"],
      [[0, 0, ""], [1, -1, ""], "sections[1].offset.column"],
    ]
  ) assertThrows(() => traced("-", indexMap(first, second)), RangeError, cause);
});

it("sections may be nested 500 deep", () => {
  let map = mapOf("AAAA");
  for (let depth = 0; depth < 500; depth++) map = indexMap([0, 0, map]);
  assertEquals(traced("-", map), "a");
  assertThrows(
    () => traced("-", indexMap([0, 0, map])),
    RangeError,
    "nested more than 500 deep",
  );
});
