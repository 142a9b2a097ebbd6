/**
 * Hides the marks of Markdown's headings, emphasis and links. Code and escapes
 * show as they are written. It is quick enough to run on every key, and it is no
 * parser: a tool that rewrites real files should read them with one.
 */

import { type LocatedString, replaceMatches } from "@runic/magicstring";

const { raw } = String;

const FENCED =
  /^[> ]*(?<fence>`{3,}(?!.*`)|~{3,}).*(?:[^]*?^[> ]*\k<fence>|[^]*)/;
const CODE = /(?<!`)(?<ticks>`+)(?!`)(?:.|\n(?!\n))*?(?<!`)\k<ticks>(?!`)/;
const AS_WRITTEN = raw`${FENCED.source}|${CODE.source}|\\.`;

const PUNCTUATION = raw`[\p{P}\p{S}]`;
const WORD = raw`[^\s\p{P}\p{S}]`;

/** In this order, twice, they take emphasis from the inside out. */
const EMPHASIS = [emphasis(raw`\*`), emphasis("_")];
const LINK = hiding(
  raw`!?\[(?<shown>${anyBut(raw`\[\]`)})\]` +
    raw`\((?:[^\s()]|\([^\s()]*\))*(?: "[^"\n]*")?\)`,
);
const HEADING = hiding(raw`^(?<shown>(?:> ?)*)#{1,6} +`);

/** Each character that stays has its own place, since a template copies it. */
export function stripMarkdown(text: LocatedString): LocatedString {
  for (const pattern of [HEADING, ...EMPHASIS, ...EMPHASIS, LINK]) {
    const stripped = replaceMatches(text, pattern, "$<kept>$<shown>");
    // A pass that hid nothing would still cost time when places are worked out.
    if (stripped.length < text.length) text = stripped;
  }
  return text;
}

/** Passes over code and escapes, and else matches `markup`. */
function hiding(markup: string): RegExp {
  return new RegExp(`(?<kept>${AS_WRITTEN})|${markup}`, "mu");
}

/** As in CommonMark, marks must touch their text, and `_` cannot be inside a word. */
function emphasis(mark: string): RegExp {
  const edge = mark === "_" ? "" : PUNCTUATION;
  return hiding(
    raw`(?=${mark})(?<!${mark})(?!(?<=${WORD})${mark}{1,3}(?!${mark})${edge})` +
      raw`(?<marks>${mark}{1,3})(?!\s)(?<shown>${anyBut(mark)})(?<!\s)` +
      raw`(?!(?<=${edge})\k<marks>${WORD})\k<marks>(?!${mark})`,
  );
}

/** Text within one paragraph that has none of `marks`, unless they are escaped. */
function anyBut(marks: string): string {
  return raw`(?:[^${marks}\\\n]|\\.|\n(?![> ]*\n))+`;
}
