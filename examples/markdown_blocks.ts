/** Cuts the code blocks out of Markdown, wherever markdown-it finds them. */

import {
  concat,
  isLocated,
  type LocatedString,
  slice,
  splitLines,
} from "@runic/magicstring";
import MarkdownIt from "markdown-it";

const parser = new MarkdownIt({ html: true });

/** The blocks that are not empty, without the margins of any quote or list around them. */
export function* codeBlocks(
  markdown: LocatedString,
  language: RegExp,
): Generator<LocatedString> {
  const lines = splitLines(markdown, { keepEnds: true });
  for (const { type, info, map, content } of parser.parse(`${markdown}`, {})) {
    if (type !== "fence" || !language.test(info.trim())) continue;
    // The parser gives each line's text, which is the end of that line in the file.
    const code = concat(
      splitLines(content).map((text, row) => {
        const line = lines[map![0] + 1 + row]!;
        const bare = line.replace(/[\r\n]+$/, "");
        // It writes spaces for a tab that is half in the margin.
        return slice(
          line,
          bare.length - (bare.endsWith(text) ? text : text.trimStart()).length,
        );
      }),
    );
    if (isLocated(code)) yield code;
  }
}
