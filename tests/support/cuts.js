/** Random files with margins, markup, escapes and lines to skip, the cuts that read them, and changes to make. */

import * as lib from "@runic/magicstring";
import fc from "fast-check";
import { textOf } from "./properties.js";

const without = (text, pattern) => lib.replaceMatches(text, pattern, "");

/** The margins that lines may have, and the pattern that takes them off. */
const BLOCKS = [
  [["> "], /^> ?/m],
  [[" * "], /^ \* ?/m],
  [["    "], /^ {4}/m],
  [["\t"], /^\t/m],
  [["# "], /^# ?/m],
  [["  // "], /^ {2}\/\/ ?/m],
  [["> ", " > ", ">", "  > "], /^ *> ?/m],
  [[""], /^(?!)/m],
];
const WORDS = ["a", "bc", "let", " ", "  ", ".", "👍", "é"];

/** What a file may have besides margins and words. Each `N` becomes a number of its own. */
export const FEATURES = {
  markup: { pieces: ["<tN>", "</tN>", '<tN a="b c">'] },
  escapes: { pieces: ["&amp;", "&eacute;"] },
  holes: { pieces: ["${tN}"] },
  comments: { ends: " ;tN" },
  filtered: { lines: "!tN" },
  joined: {},
};

/** All that a cut hides, in order. */
export const hiddenIn = (file) =>
  `${file}`.match(/<\/?t\d+[^>]*>|\$\{t\d+\}| ;t\d+|!t\d+/g) ?? [];

export const SYNTAX = {
  escape: (text) => text.replaceAll("&", "&amp;"),
};

export const withLf = (text) => `${text}`.replace(/\r\n?/g, "\n");

/** Files with some of the named features. */
export function pages(names) {
  return fc.subarray(names).chain((own) => {
    const pieces = own.flatMap((name) => FEATURES[name].pieces ?? []);
    const line = fc.record({
      text: textOf([...WORDS, ...pieces], 4),
      pick: fc.nat(3),
      extra: fc.nat(5),
    });
    return fc.record({
      block: fc.constantFrom(...BLOCKS),
      breaks: fc.constantFrom(["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]),
      lines: fc.array(line, { maxLength: 5 }),
      firstAt: fc.nat(5),
      endsInBreak: fc.boolean(),
      folds: fc.boolean(),
    }).map((plan) => pageOf(own, plan));
  });
}

function pageOf(own, plan) {
  const { block: [margins, pattern], breaks, lines, endsInBreak, folds } = plan;
  const has = (name) => own.includes(name);
  const rows = lines.toSpliced(plan.firstAt, 0, { text: "text", pick: 0 })
    .flatMap(({ text, pick, extra }, row) => {
      const end = has("comments") && extra === 1 ? FEATURES.comments.ends : "";
      const margin =
        margins[/^[ <]/.test(text + end) ? 0 : pick % margins.length];
      const line = (text + end === "" && pick > 0 ? margin.trimEnd() : margin) +
        text + end;
      const skips = has("filtered") && extra === 2 && row > 0 && line !== "";
      return skips ? [FEATURES.filtered.lines, line] : [line];
    });
  const head = `start${breaks[0]}`;
  const tail = `${endsInBreak ? "" : breaks[0]}end${breaks[0]}`;
  let count = 0;
  const body = rows.map((row, at) =>
    at < rows.length - 1 || endsInBreak ? row + breaks[at % breaks.length] : row
  ).join("").replace(/(?<=t)N/g, () => count++);

  const cutLine = (text) => {
    text = without(without(without(text, pattern), / ;t\d+.*/), /<[^>]*>/);
    text = lib.replaceMatches(text, /\$\{t\d+\}/, "HOLE");
    return lib.replaceAll(lib.replaceAll(text, "&eacute;", "é"), "&amp;", "&");
  };
  const cut = (file) => {
    if (!file.startsWith(head) || !file.endsWith(tail)) return undefined;
    const inside = lib.slice(file, head.length, -tail.length);
    const all = lib.splitOn(inside, /(?<=\n|\r(?!\n))/)
      .filter((line) => line[0] !== "!");
    const text = has("joined")
      ? lib.concat(all.map(cutLine))
      : cutLine(has("filtered") ? lib.concat(all) : inside);
    return folds ? lib.replaceAll(text, "\r\n", "\n") : text;
  };
  const file = head + body + tail;
  return {
    file,
    cut,
    [fc.toStringMethod]: () => JSON.stringify([file, `${pattern}`, own, folds]),
    marks: margins[0].trim(),
    rowsOf: (file) => withLf(file.slice(head.length, -tail.length)).split("\n"),
  };
}

/** Numbers for `changesOf`. */
export const picks = fc.array(
  fc.tuple(fc.nat(60), fc.nat(8), textOf([...WORDS, "&", "\n", "\n"], 4)),
  { maxLength: 3 },
);

/** Ranges that split no character, and the text that they make, with LF. */
export function changesOf(text, picked) {
  const stops = [...Array(text.length + 1).keys()].filter((at) =>
    at === 0 || !/^\r\n|^[\ud800-\udbff]/.test(text.slice(at - 1, at + 1))
  );
  let reached = 0;
  const changes = picked
    .map(([at, size, added]) => [at % stops.length, size, added])
    .sort((a, b) => a[0] - b[0]).map(([at, size, added]) => {
      const start = Math.max(at, reached);
      reached = Math.min(start + size, stops.length - 1);
      return { range: [stops[start], stops[reached]], text: added };
    });
  const want = changes.reduceRight(
    (all, { range: [start, end], text }) =>
      all.slice(0, start) + text + all.slice(end),
    `${text}`,
  );
  return { changes, want: withLf(want) };
}
