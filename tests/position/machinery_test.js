// Contracts inside `internal/track/` that no small public call shows.

import * as lib from "@runic/magicstring";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { edit, editTo } from "../../internal/track/derive.ts";
import { holdsText, Origin } from "../../internal/track/origin.ts";
import { cutRuns, RopeWriter } from "../../internal/track/rope.ts";
import { tabulate, visitRuns } from "../../internal/track/runs.ts";
import { UnnamedSources } from "../../internal/track/sources.ts";
import { runsOf } from "../../internal/track/text_runs.ts";

const { concat, locate, slice } = lib;
const START = { line: 1, column: 1, offset: 0 };

function listed(text, ...range) {
  const list = [];
  runsOf(text).visit(({ kind, start, end, range, trace }) => {
    const place = range ?? trace;
    list.push(
      `${kind} ${start}-${end}${place ? ` @${place.start}-${place.end}` : ""}`,
    );
  }, ...range);
  return list;
}

it("runsOf() gives each run's kind and ranges, cut to the text and to a range", () => {
  const file = locate("abßc\nd");
  const whole = concat([
    lib.toUpper(slice(file, 0, 4)),
    slice(file, 5, 5),
    "+-",
    slice(file, 5),
  ]);
  assertEquals(listed(whole), [
    "copied 0-2 @0-2",
    "replaced 2-4 @2-3",
    "copied 4-5 @3-4",
    "inserted 5-6 @5-5",
    "inserted 6-7",
    "copied 7-8 @5-6",
  ]);
  const piece = slice(whole, 1, 6);
  assertEquals(listed(piece, 2, 3), ["replaced 2-3 @2-3"]);
  assertEquals(listed(piece, -1, 1), ["copied 0-1 @1-2"]);
  assertEquals(listed(piece, 4, 9), ["inserted 4-5 @5-5"]);
  const runs = runsOf(piece);
  assertEquals([-1, 0, 3, 4, 5].map((at) => runs.placeAt(at)?.start), [
    undefined,
    1,
    3,
    undefined,
    undefined,
  ]);
  assertEquals([3, 4].map((at) => runs.traceAt(at)?.start), [undefined, 5]);
  assertEquals([runsOf("a"), runsOf(concat([lib.attach("a", 1)]))], [
    undefined,
    undefined,
  ]);
});

it("runs that continue each other are one, and one unit for one is a copy", () => {
  const text = edit(locate("abcdef"), (out) => {
    out.keep(0, 1);
    out.keepTo(2);
    out.replace(2, 3, "C");
    out.replace(3, 5, "de");
    out.insert(5, "+");
    out.insert(5, "+");
  });
  assertEquals([`${text}`, listed(text)], ["abCde++", [
    "copied 0-5 @0-5",
    "inserted 5-7",
  ]]);
  const file = locate("ab");
  assertEquals(listed(concat([slice(file, 0, 1), slice(file, 1)])), [
    "copied 0-2 @0-2",
  ]);
});

it("only an edit that took the end off leaves an old end, and a join keeps that of its last text", () => {
  const file = locate("a-b-");
  const cut = lib.replaceAll(file, "-", "");
  const oldEndOf = (text) => runsOf(text).ends.oldEnd?.start;
  assertEquals(
    [
      cut,
      slice(cut, 1),
      slice(cut, 0, 1),
      lib.replaceAll(file, "a", ""),
      concat([cut, "x"]),
      concat([cut, slice(file, 1, 1)]),
    ].map(oldEndOf),
    [4, 4, undefined, undefined, undefined, undefined],
  );
  assertEquals(
    oldEndOf(concat(["x", lib.replaceAll(slice(file, 3), "-", "")])),
    4,
  );
  assertEquals(runsOf(slice(cut, 0, 1)).oldEnd.start, 1);
  const [part] = lib.parts(
    concat([slice(file, 0, 1), lib.replaceAll(slice(file, 3), "-", "")]),
  );
  assertEquals(runsOf(part).ends, {
    anchor: runsOf(part).anchor,
    endTrace: undefined,
    oldEnd: undefined,
  });
  const far = lib.replaceAll(slice(locate("--a-"), 2), "-", "");
  assertEquals(runsOf(lib.clone(far)).oldEnd.first.text, "a-");
});

it("an edit that changes nothing is a copy, unless it moves text", () => {
  const file = locate("aa");
  const swap = (out) => (out.keep(1, 2), out.keep(0, 1));
  for (const same of [edit(file, swap), editTo(file, "aa", swap)]) {
    assertEquals(listed(same), ["copied 0-2 @0-2"]);
  }
  assertEquals(listed(editTo(file, "aa", swap, true)), [
    "copied 0-1 @1-2",
    "copied 1-2 @0-1",
  ]);
});

it("a script that does not make the text gives a wide place, and no wrong one", () => {
  assertEquals(listed(editTo(locate("abc"), "xy", (out) => out.keep(0, 1))), [
    "replaced 0-2 @0-3",
  ]);
});

it("at most 16 scripts wait, and fewer on a large text", () => {
  const waiting = (size) => {
    let text = locate("x".repeat(size));
    let count = 0;
    for (let turn = 0, most = 0;; turn++) {
      if (turn === 40) return most;
      count++;
      text = editTo(
        text,
        `${text}`,
        (out) => (count--, out.keep(0, size)),
        true,
      );
      most = Math.max(most, count);
    }
  };
  assertEquals([waiting(1), waiting(1 << 22)], [16, 3]);
});

it("a piece of a piece, thousands deep, keeps a short chain of parents", () => {
  let text = lib.toUpper(locate(`ß${"a".repeat(100)}`));
  for (let turn = 0; turn < 40; turn++) text = slice(text, 1);
  let depth = 0;
  for (let each = runsOf(text).key; each.parent; each = each.parent) depth++;
  assertEquals([depth, lib.positionOf(text).offset], [8, 39]);
});

it("joining and cutting keeps the runs, and keeps their tree balanced", () => {
  let seed = 3;
  const random = (limit) => (seed = seed * 48271 % 0x7fffffff) % limit;
  const unitsOf = (runs) => {
    const units = [];
    visitRuns(
      runs,
      0,
      Infinity,
      (tag, _, length) => void units.push(...Array(length).fill(tag)),
    );
    return units;
  };
  const heightOf = (runs) => {
    if (!runs.left) return 0;
    const heights = [runs.left, runs.right].map(heightOf);
    assert(
      Math.abs(heights[0] - heights[1]) <= 1 &&
        runs.left.length * runs.right.length > 0,
    );
    assertEquals(runs.height, Math.max(...heights) + 1);
    return runs.height;
  };
  const pool = [
    tabulate((add) => Array.from({ length: 18 }, (_, tag) => add(tag, -1, 1))),
  ];
  for (let turn = 0; turn < 60; turn++) {
    const rope = new RopeWriter();
    const want = [];
    for (let count = 2 + random(3); count > 0; count--) {
      const runs = pool[random(pool.length)];
      rope.addRange(runs, 0, runs.length);
      want.push(...unitsOf(runs));
    }
    const [from, to] = [
      random(want.length >> 2),
      Math.min(want.length - random(9), 700),
    ];
    const whole = rope.toRuns();
    const cut = cutRuns(whole, from % 100, to);
    assert(heightOf(whole) >= 0 && heightOf(cut) >= 0);
    assertEquals([cut.length, unitsOf(cut).join()], [
      to - from % 100,
      want.slice(from % 100, to).join(),
    ]);
    pool.push(cut);
  }
  assert(pool.some(({ height }) => height > 4));
});

it("an origin finds a line that it has text of, and says if its end may be missing", () => {
  const find = (line, surroundings, text = "a\nb") =>
    new Origin(text, START, surroundings).findLine(line);
  const open = (sequel) => ({ isOpen: true, sequel: () => sequel });
  assertEquals([find(0), find(3), find(2, {}, "a\n")], [
    undefined,
    undefined,
    undefined,
  ]);
  assertEquals(
    [find(1, open("")), find(2), find(2, open("c\r"))].map(({ isCut }) =>
      isCut
    ),
    [false, false, false],
  );
  assertEquals([find(2, open("c")), find(2, { isOpen: true })], [{
    index: 2,
    isCut: true,
  }, { index: 2, isCut: true }]);
  assertEquals(
    [{}, { isOpen: true }].map((each) =>
      new Origin("a\nbc", START, each).lastColumnOf(2)
    ),
    [3, undefined],
  );
});

it("an origin recalls 128 units of a line on each side", () => {
  const origin = new Origin(`\n${"a".repeat(300)}`, START, {
    sequel: () => "bb\n",
  });
  assertEquals([origin.lineBefore(200), origin.lineAfter(174)], [
    "a".repeat(128),
    `${"a".repeat(127)}b`,
  ]);
});

it("an excerpt is open where it is cut, and has the sequel only at the end", () => {
  const ends = (size, isOpen) => {
    const excerpt = new Origin("a".repeat(size), START, {
      isOpen,
      sequel: () => "z",
    }).excerpt(0, 1);
    return [excerpt.isOpen, excerpt.sequel?.()];
  };
  assertEquals([ends(129, false), ends(130, false), ends(5, true)], [
    [false, "z"],
    [true, undefined],
    [true, "z"],
  ]);
});

it("a CR at the end of a chunk ends no line if an LF follows", () => {
  const lineAtEnd = (text, next) =>
    new Origin(text, START, { sequel: () => next }).positionAt(2).line;
  assertEquals([
    lineAtEnd("a\r", "\n"),
    lineAtEnd("a\r", "b"),
    lineAtEnd("a\n", "\n"),
  ], [1, 2, 2]);
});

it("an outline does not hold its source's text", () => {
  assertEquals(
    [{}, { isOutline: true }].map((each) =>
      holdsText(new Origin("", START, each))
    ),
    [true, false],
  );
});

it("sources without a name are numbered, and one that claims other lines is the first", () => {
  const [a, b, c, later, earlier] = [[2, "a\n"], [2, "b"], [2, "c"], [3, "d"], [
    1,
    "\n",
  ]].map(([line, text]) => new Origin(text, { ...START, line }));
  const sources = new UnnamedSources();
  assertEquals(
    [a, b, later, earlier, c, b, a].map((each) => sources.numberOf(each)),
    [0, 1, 0, 0, 2, 1, 0],
  );
});

it("the anchor is where a text started before its last edit, or where its first text does", () => {
  const upper = lib.toUpper(locate("-ßa"));
  const grafted = lib.replaceMatches(upper, /-/, () => lib.attach("x", 1));
  const texts = [
    edit(upper, (out) => out.keep(1, 4)),
    grafted,
    concat(["+", upper]),
  ];
  assertEquals(texts.map((text) => runsOf(text).anchor.end), [0, 0, 0]);
});

it("a trace is only at the unit that it is on", () => {
  const runs = runsOf(concat(["+", slice(locate("ab"), 1, 1), "+"]));
  assertEquals([0, 1, 2].map((at) => runs.traceAt(at)?.start), [
    undefined,
    1,
    undefined,
  ]);
});

it("runs without a place join into one, so that a search passes them at once", () => {
  const many = tabulate((add) =>
    Array.from({ length: 18 }, (_, tag) => add(tag, -1, 1))
  );
  const [none, some] = [undefined, "tag"].map((tag) =>
    tabulate((add) => add(tag, -1, 2))
  );
  const middleOf = (a, b) =>
    cutRuns({ length: 4, height: 1, left: a, right: b }, 1, 3);
  assertEquals([middleOf(none, none).length, middleOf(none, none).height], [
    2,
    0,
  ]);
  assertEquals([
    middleOf(none, some).height,
    middleOf(cutRuns(many, 0, 2), none).height,
  ], [1, 1]);
});

it("an origin tells whether an index is between a CR and its LF, at its edges too", () => {
  const origin = new Origin("\n\r\n\rx\n\r", START, {
    prequel: "\r",
    sequel: () => "\n",
  });
  assertEquals([0, 1, 2, 3, 4, 5, 6, 7].filter((at) => origin.splitsCrlf(at)), [
    0,
    2,
    7,
  ]);
});
