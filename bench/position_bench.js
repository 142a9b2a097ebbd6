import {
  Counter,
  dedent,
  detach,
  isPunct,
  locate,
  normalize,
  positionOf,
  replaceAll,
  replaceMatches,
  slice,
  spanOf,
  split,
  splitLines,
  toLower,
  toUpper,
  trimFunc,
} from "@runic/magicstring";
import { flatten, group, over } from "./support/group.js";
import { flat, sentences, times, VOCABULARIES } from "./support/texts.js";

const calls = 1000;

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const text = flat(sentences(calls, vocabulary, 2, 20).join("\n"));
  await group(`the place of every line, ${script}`, {
    positionOf: () => splitLines(locate(text)).map((line) => positionOf(line)),
    "counting by hand"() {
      let end = 0;
      return text.split("\n").map((line, index) => {
        const offset = end;
        end += line.length + 1;
        return { line: index + 1, column: 1, offset };
      });
    },
  }, { calls });
}

// Prose in which one letter in twenty has an accent.
const prose = flat(
  sentences(
    3700,
    "The of Request server Value café naïve Größe élan user error file Über line token"
      .split(" "),
    2,
    16,
  ).join(",  \n"),
);
const foldNatively = () =>
  prose.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").replace(
    /\s+/g,
    " ",
  );
const fold = () =>
  replaceMatches(
    replaceMatches(normalize(toLower(locate(prose)), "NFKD"), /\p{M}/u, ""),
    /\s+/,
    " ",
  );

await group("four edits of 200 kB", {
  "no position asked for": () => flatten(`${fold()}`),
  native: () => flatten(foldNatively()),
});
await group("four edits of 200 kB, mapped back", {
  "a thousand spans"() {
    const text = fold();
    times(1000, (index) => spanOf(slice(text, index * 150, index * 150 + 8)));
    return `${text}`;
  },
  native: () => flatten(foldNatively()),
});

const lines = flat(
  sentences(3700, VOCABULARIES.ASCII, 2, 16).map((line) => `    ${line}\r\n`)
    .join(""),
);
await group("three edits of 200 kB of lines", {
  "no position asked for": () =>
    flatten(`${toUpper(dedent(replaceAll(locate(lines), "\r\n", "\n")))}`),
  native: () =>
    flatten(
      lines.replaceAll("\r\n", "\n").replace(/^ {4}/gm, "").toUpperCase(),
    ),
});

const plain = sentences(calls, VOCABULARIES.ASCII, 1, 1).map((word) =>
  flat(`(${word}),`)
);
const rows = sentences(calls, VOCABULARIES.ASCII, 8, 8);
const locatedIn = (texts) => splitLines(locate(flat(texts.join("\n"))));
// The last few results are kept, so that no wrapper is optimised away.
const kept = new Array(8);
const counts = new Counter();
const STEPS = {
  trimFunc: [plain, (text) => trimFunc(text, isPunct)],
  "split into 8": [rows, (text) => split(text, " ")],
  "Counter.add": [plain, (text) => counts.add(text)],
};
for (const [name, [texts, step]] of Object.entries(STEPS)) {
  const keep = (text, index) => (kept[index & 7] = step(text), index);
  await group(name, {
    located: over(locatedIn(texts), keep),
    plain: over(locatedIn(texts).map(detach), keep),
  }, { calls });
}
