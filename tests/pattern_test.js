import { runInNewContext } from "node:vm";
import * as lib from "@runic/magicstring";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { forAll, textOf } from "./support/properties.js";
import { editTwin, pointOf, replacing, twinOf } from "./support/twin.js";

const {
  attach,
  locate,
  match,
  matchAll,
  positionOf,
  read,
  replaceMatches,
  spanOf,
  splitOn,
} = lib;

const { source } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "b", ".", "\\w", "\\s", "[(a]", "\\(", "👍", "[^b]"),
    fc.tuple(fc.constantFrom("", "", "?:", "?<N>"), tie("source")).map((
      [kind, inner],
    ) => `(${kind}${inner})`),
  ),
  term: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 4,
      arbitrary: fc.tuple(
        tie("atom"),
        fc.constantFrom("", "", "*", "+", "?", "*?"),
      ).map((parts) => parts.join("")),
    },
    fc.constantFrom("^", "$", "\\b", "|"),
    fc.tuple(fc.constantFrom("=", "!", "<=", "<!"), tie("source")).map((
      [kind, inner],
    ) => `(?${kind}${inner})`),
  ),
  source: fc.array(tie("term"), { maxLength: 3 }).map((terms) =>
    terms.join("")
  ),
}));
const patterns = fc.tuple(
  source,
  fc.subarray([..."dgimsy"]),
  fc.constantFrom("", "u"),
).map(([text, flags, unicode]) => {
  let count = 0;
  return new RegExp(
    text.replaceAll("<N>", () => `<n${count++}>`),
    flags.join("") + unicode,
  );
});
const texts = textOf([..."aaabA (\n", "👍"], 8);
const templates = textOf([
  "$",
  "$$",
  "$&",
  "$`",
  "$'",
  "$1",
  "$2",
  "$01",
  "$10",
  "$0",
  "$<n0>",
  "$<no>",
  "$<",
  ">",
  "x",
], 4);
const oracleOf = ({ source, flags }) =>
  new RegExp(source, `${flags.replace(/[dg]/g, "")}dg`);

/** A text as it is, and after edits that cancel out but move every place by one. */
const subjectsOf = (
  text,
) => [[locate(text), 0], [
  lib.concat(["", lib.slice(locate(`-${text}`), 1)]),
  1,
]];

function assertMatches(found, native, shift) {
  const placed = (text) =>
    text &&
    [
      `${text}`,
      spanOf(text).start.offset - shift,
      spanOf(text).end.offset - shift,
    ];
  const want = (text, range) => text === undefined ? text : [text, ...range];
  assertEquals([found.index, found.map(placed)], [
    native.index,
    Array.from(native, (text, at) => want(text, native.indices[at])),
  ]);
  assertEquals(
    Object.entries(found.groups).map(([name, text]) => [name, placed(text)]),
    Object.entries(native.groups ?? {}).map((
      [name, text],
    ) => [name, want(text, native.indices.groups[name])]),
  );
}

it("match() and matchAll() give the native texts, at the places of the d flag", () =>
  forAll([patterns, texts, fc.nat(9)], (pattern, text, start) => {
    const all = [...text.matchAll(oracleOf(pattern))];
    const first = Object.assign(oracleOf(pattern), { lastIndex: start }).exec(
      text,
    );
    assertEquals(
      Array.from(matchAll(text, pattern), (each) => [...each]),
      all.map((each) => [...each]),
    );
    for (const [subject, shift] of subjectsOf(text)) {
      const ours = [...matchAll(subject, pattern)];
      const found = match(subject, pattern, start);
      assertEquals([ours.length, found === null], [all.length, first === null]);
      ours.forEach((each, index) => assertMatches(each, all[index], shift));
      if (found) assertMatches(found, first, shift);
    }
  }, 1500));

it("splitOn() gives the native pieces, each at its place", () =>
  forAll([patterns, texts], (pattern, text) => {
    const pieces = splitOn(locate(text), pattern);
    assertEquals(splitOn(text, pattern), text.split(pattern));
    assertEquals(pieces.map((each) => each?.valueOf()), text.split(pattern));
    for (const each of pieces) {
      assert(!each || text.startsWith(`${each}`, positionOf(each).offset));
    }
  }, 1500));

/** Learns what a template copies from the engine: each source of text is given a private character. */
function templateSteps(template, found, text) {
  const { indices, index: start } = found;
  const end = indices[0][1];
  const names = Object.keys(found.groups ?? {});
  const ranges = [
    [0, start],
    [end, text.length],
    ...indices.slice(1),
    ...names.map((name) => indices.groups[name]),
  ];
  const marks = ranges.map((_, at) => String.fromCharCode(0xe001 + at));
  const fake = Object.assign(["\ue000", ...marks.slice(2, found.length + 1)], {
    index: 1,
    groups: found.groups &&
      Object.fromEntries(
        names.map((name, at) => [name, marks[found.length + 1 + at]]),
      ),
  });
  const filled = `${marks[0]}\ue000${marks[1]}`.replace(
    Object.assign(/./, { exec: () => fake }),
    template,
  ).slice(1, -1);
  return [...filled].map((char) =>
    char < "\ue000"
      ? [start, end, char]
      : char === "\ue000"
      ? [start, end]
      : ranges[marks.indexOf(char)] ?? [0, 0]
  );
}

it("replaceMatches() gives the native text, and a template copies places", () =>
  forAll([patterns, texts, templates], (pattern, text, template) => {
    const want = text.replace(oracleOf(pattern), template);
    const ours = replaceMatches(locate(text), pattern, template);
    assertEquals([replaceMatches(text, pattern, template), `${ours}`], [
      want,
      want,
    ]);
    const twin = editTwin(
      twinOf(text),
      replacing(
        text,
        oracleOf(pattern),
        (found) => templateSteps(template, found, text),
      ),
      template.includes("$"),
    );
    for (let index = 0; index <= want.length; index++) {
      assertEquals(positionOf(ours, index).offset, pointOf(twin, index).start);
    }
    assertEquals(
      replaceMatches(text, pattern, ([all]) => `$&${all}`),
      text.replace(oracleOf(pattern), (all) => `$&${all}`),
    );
  }, 1500));

it("a literal replacement has the places of a function that returns it", () =>
  forAll([patterns, texts, textOf([..."ab"], 3)], (pattern, text, literal) => {
    const spansOf = (result) =>
      Array.from(
        { length: result.length },
        (_, index) => spanOf(lib.slice(result, index, index + 1)),
      );
    const ours = replaceMatches(locate(text), pattern, literal);
    // The places are worked out later, and the pattern is used in between.
    match(text, pattern);
    assertEquals(
      spansOf(ours),
      spansOf(replaceMatches(locate(text), pattern, () => literal)),
    );
  }, 1500));

it("a function's located result keeps its own places, and a plain one stands for the match", () => {
  const value = locate("80", { source: "defaults" });
  const expand = (text) =>
    replaceMatches(
      text,
      /\$(\w+)/,
      ([, name]) => `${name}` === "PORT" ? value : "none",
    );
  const text = expand(attach(locate("x$PORT $Y", { source: "app" }), 1));
  const places = [0, 2, 5].map((index) =>
    lib.formatPosition(positionOf(text, index))
  );
  assertEquals([`${text}`, read(text), places], ["x80 none", 1, [
    "app:1:1",
    "defaults:1:2",
    "app:1:8",
  ]]);
  assertEquals(positionOf(expand(attach("x$PORT", 1)), 2).column, 2);
  assertEquals(positionOf(expand(attach("x$Y", 1))), undefined);
  assertStrictEquals(expand("x$PORT"), "x80");
});

it("groups keep data and parts, and named ones are found past escapes and classes", () => {
  const found = match(
    lib.concat([attach("(a", 1), attach("]b", 2)]),
    /[(?<x>]\(?(?<\u0061>a)\](?<b>b)/,
  );
  assertEquals([
    lib.parts(found.groups.a).map(read),
    lib.parts(found[2]).map(read),
  ], [[1], [2]]);
  assertEquals(read(match(attach("ab", 7), /(b)/)[1]), 7);
  assertEquals(
    positionOf(
      match(locate("a(b"), new RegExp("[[a]\\(]+(?<b>b)", "v")).groups.b,
    ).offset,
    2,
  );
  assertEquals({ ...match("a", /a/).groups }, {});
  assertEquals(splitOn(locate(""), /a/).map(lib.isMagic), [true]);
});

it("a pattern may be frozen, shared, from another realm, or used in its own callback", () => {
  for (
    const pattern of [
      Object.freeze(Object.assign(/\d+/g, { lastIndex: 3 })),
      runInNewContext("/\\d+/"),
    ]
  ) {
    const before = pattern.lastIndex;
    const [one, other] = [
      matchAll("1 22", pattern),
      matchAll("333 4", pattern),
    ];
    assertEquals([one, other, one, other].map((each) => each.next().value[0]), [
      "1",
      "333",
      "22",
      "4",
    ]);
    assertEquals(
      replaceMatches(
        "1 22",
        pattern,
        ([digits]) => replaceMatches(`${digits}-0`, pattern, "<$&>"),
      ),
      "<1>-<0> <22>-<0>",
    );
    assertEquals([splitOn("a1b", pattern), pattern.lastIndex], [
      ["a", "b"],
      before,
    ]);
  }
});

it("each function names the remedy for the wrong kind of pattern", () => {
  assertThrows(() => match("a", "a"), TypeError, "index()");
  assertThrows(() => matchAll("a"), TypeError, '"pattern"');
  assertThrows(() => replaceMatches("a", "a", ""), TypeError, "replaceAll()");
  assertThrows(() => splitOn("a", ","), TypeError, "split()");
  assertThrows(() => lib.split("a", /,/), TypeError, "splitOn()");
  assertThrows(
    () => lib.replaceAll("a", /,/, ""),
    TypeError,
    "replaceMatches()",
  );
  assertThrows(
    () => new lib.Replacer([[/,/, ""]]),
    TypeError,
    "replaceMatches()",
  );
  assertThrows(() => lib.contains("a", /,/), TypeError, "match()");
  assertThrows(() => match("a", /a/, -1), RangeError, '"start"');
  assertThrows(() => replaceMatches("a", /a/, 1), TypeError, '"replacement"');
  assertThrows(
    () => replaceMatches("a", /a/, () => 1),
    TypeError,
    '"replacement()"',
  );
});
