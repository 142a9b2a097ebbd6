/** Random chains of slices, edits and joins, each beside its twin. */

import * as lib from "@runic/magicstring";
import fc from "fast-check";
import { textOf } from "./properties.js";
import {
  byRune,
  concatTwins,
  editTwin,
  replacing,
  sliceTwin,
  twinOf,
} from "./twin.js";

export const sourceText = textOf([
  ...'aabAB  ,"\\ßİΣéﬃ\n\n',
  "\r\n",
  "\n  ",
  "e\u0301",
  "\u0323",
  "👍",
  "𐐀",
  "\x1b[1m",
  "\u1112\u1161",
], 14);
const segmenter = new Intl.Segmenter();
const replacer = new lib.Replacer([["ab", "<>"], ["a", ""], [", ", ";"]]);
const mapping = (rune) =>
  rune === 0x61 ? -1 : rune === 0x62 ? 0x1f44e : rune > 0xffff ? 0x78 : rune;
const whole = (text) => [0, text.length];

/** The shortest sequences whose forms, one after another, give the form of the whole. */
function normalSteps(text, form) {
  const steps = [];
  let rest = text.normalize(form);
  let start = 0;
  let end = 0;
  for (const char of text) {
    const sequence = text.slice(start, end += char.length);
    const made = sequence.normalize(form);
    if (made + text.slice(end).normalize(form) !== rest) continue;
    steps.push(made === sequence ? [start, end] : [start, end, made]);
    rest = rest.slice(made.length);
    start = end;
  }
  return steps;
}

function lowerSteps(text) {
  const small = text.toLowerCase();
  return byRune(
    text,
    (char, index) =>
      small.substr(
        text.slice(0, index).toLowerCase().length,
        char.toLowerCase().length,
      ),
  );
}

function dedentSteps(text) {
  const lines = [...text.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)];
  const indents = lines.filter(([, line]) => line.trim()).map(([line]) =>
    /^ */.exec(line)[0].length
  );
  return lines.map(({ 0: all, 1: line, 2: ending, index }) => [
    index +
    (line.trim()
      ? Math.min(...indents)
      : text[index - 1] === "\r" && ending === "\n"
      ? 0
      : line.length),
    index + all.length,
  ]);
}

/** Each edit, and the steps of its twin. A third item says that it moves text. */
export const EDITS = {
  toUpper: [lib.toUpper, (text) => byRune(text, (char) => char.toUpperCase())],
  toLower: [lib.toLower, lowerSteps],
  toTitle: [lib.toTitle, (text) => byRune(text, (char) => lib.toTitle(char))],
  mapRunes: [
    (text) => lib.mapRunes(mapping, text),
    (text) => byRune(text, (char) => lib.mapRunes(mapping, char)),
  ],
  ...Object.fromEntries(["NFC", "NFD", "NFKC"].map((form) => [form, [
    (text) => lib.normalize(text, form),
    (text) => normalSteps(text, form),
  ]])),
  crlf: [
    (text) => lib.replaceAll(text, "\r\n", "\n"),
    (text) => replacing(text, /\r\n/g, () => "\n"),
  ],
  grow: [
    (text) => lib.replaceN(text, " ", "$_$", -1),
    (text) => replacing(text, / /g, () => "$_$"),
  ],
  between: [
    (text) => lib.replaceAll(text, "", "-"),
    (text) => replacing(text, /(?:)/gu, () => "-"),
  ],
  toValidUtf8: [
    lib.toValidUtf8,
    (text) => replacing(text, /\p{Cs}+/gu, () => "\ufffd"),
  ],
  Replacer: [
    (text) => replacer.replace(text),
    (text) => replacing(text, /ab|a|, /g, ([key]) => replacer.replace(key)),
  ],
  squeeze: [
    (text) => lib.replaceMatches(text, /\s+/, " "),
    (text) => replacing(text, /\s+/g, () => " "),
  ],
  swap: [
    (text) => lib.replaceMatches(text, /(\w)(\W+)/, "$2<$1"),
    (text) =>
      replacing(
        text,
        /(\w)(\W+)/dg,
        ({ indices }) => [indices[2], [...indices[0], "<"], indices[1]],
      ),
    true,
  ],
  quote: [
    lib.quote,
    (text) => [
      [0, 0, '"'],
      ...byRune(text, (char) => lib.quote(char).slice(1, -1)),
      [text.length, text.length, '"'],
    ],
  ],
  stripAnsi: [
    lib.stripAnsi,
    (text) =>
      replacing(
        text,
        // deno-lint-ignore no-control-regex
        /\x1b\[[0-?]*[ -/]*[@-~]|\x1b(?![[\]PX^_])[ -/]*[0-~]/g,
        () => "",
      ),
  ],
  dedent: [lib.dedent, dedentSteps],
  prefixLines: [
    (text) => lib.prefixLines(text, ">"),
    (text) => replacing(text, /(?<=^|\n|\r(?!\n))(?=[^])/g, () => ">"),
  ],
  repeat: [(text) => lib.repeat(text, 2), (text) => [whole(text), whole(text)]],
  reverse: [
    lib.reverse,
    (text) =>
      Array.from(
        segmenter.segment(text),
        ({ segment, index }) => [index, index + segment.length],
      ).reverse(),
    true,
  ],
  truncate: [(text) => lib.truncate(text, 5, { unit: "utf16" }), (text) => {
    const { length } = lib.truncate(text, 4, { unit: "utf16", ellipsis: "" });
    return text.length <= 5
      ? [whole(text)]
      : [[0, length], [length, length, "…"]];
  }],
  pad: [
    (text) => lib.pad(text, lib.displayWidth(text) + 3, { align: "center" }),
    (text) => [[0, 0, " "], whole(text), [text.length, text.length, "  "]],
  ],
  ensurePrefix: [
    (text) => lib.ensurePrefix(text, "a"),
    (text) => [[0, 0, text[0] === "a" ? "" : "a"], whole(text)],
  ],
  transform: [
    (text) => lib.transform(text, (plain) => `(${plain.length})`),
    (text) => [[...whole(text), `(${text.length})`]],
  ],
  constantCase: [lib.constantCase, (text) => {
    const words = lib.parseCase(lib.locate(text), "camel").map((word) =>
      lib.spanOf(word)
    );
    return words.flatMap(({ start: { offset }, end }, index) => [
      [offset, offset, index > 0 ? "_" : ""],
      ...byRune(text.slice(offset, end.offset), (char) => char.toUpperCase())
        .map(([from, to, made]) => [offset + from, offset + to, made]),
    ]);
  }],
};

export const step = fc.record({
  kind: fc.oneof(
    fc.constantFrom(...Object.keys(EDITS)),
    fc.constantFrom(
      "slice",
      "slice",
      "group",
      "concat",
      "concat",
      "clone",
      "attach",
      "ask",
    ),
  ),
  a: fc.nat(1000),
  b: fc.nat(1000),
});

/** Takes one step from the last of `pool`, whose items are `[text, twin]`. */
export function advance(pool, { kind, a, b }) {
  const [text, twin] = pool.at(-1);
  const [start, end] = [a, b].map((n) => n % (text.length + 1)).sort((x, y) =>
    x - y
  );
  const slice = (from, to) => ({ ...twin, ...sliceTwin(twin, from, to) });
  if (kind === "slice" || text.length > 150) {
    return [lib.slice(text, start, end), slice(start, end)];
  }
  if (kind === "group") {
    return [
      lib.match(text, new RegExp(`.{${start}}(.{${end - start}})`, "s"))[1],
      slice(start, end),
    ];
  }
  if (kind === "clone") return [lib.clone(text), twin];
  if (kind === "attach") return [lib.attach(text, a), { ...twin, data: a }];
  if (kind === "ask") return lib.spanOf(text) && [text, twin];
  if (kind === "concat") {
    const items = [
      pool[a % pool.length],
      ["+", "+"],
      pool.at(-1),
      pool[b % pool.length],
    ].slice(a % 3);
    return [
      lib.concat(items.map(([each]) => each)),
      concatTwins(items.map(([, each]) => each)),
    ];
  }
  // The twin knows nothing of how digits part words.
  if (kind === "constantCase" && /[\d_]/.test(text)) return [text, twin];
  const [edit, stepsOf, moves] = EDITS[kind];
  return [edit(text), editTwin(twin, stepsOf(`${text}`), moves)];
}

export const pairsOf = (sources) =>
  Object.entries(sources).map((
    [source, text],
  ) => [lib.locate(text, { source }), twinOf(text, source)]);
