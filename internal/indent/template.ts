/** `dedent` as a template tag, after TC39's `String.dedent`. */

import { show } from "../core/messages.ts";
import { sharedLength } from "../unicode/search.ts";
import { MAX_RUNE } from "../unicode/utf16.ts";
import { LineWalk } from "./margins.ts";

interface Line {
  /** The leading whitespace, which is all there is on a blank line. */
  indent: string;
  content: string;
  /** The line break, which only the last line lacks. */
  ending: string;
}

/** The literal text before a value or the end, with the margin removed. */
interface Part {
  text: string;
  /** The indentation of the line on which the part ends. */
  indent: string;
}

const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0(?!\d)|\r\n|[^xu\d])|(.)|$)/gsu;
const SIMPLE_ESCAPES = new Map(Object.entries({
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  0: "\0",
  "\n": "",
  "\r": "",
  "\r\n": "",
  "\u2028": "",
  "\u2029": "",
}));
const LATER_LINE = /(\r\n|\n|\r)(?=[^\r\n])/g;

// The engine passes the same frozen array each time a template is evaluated.
const cache = new WeakMap<readonly string[], Part[]>();

export function dedentTemplate(
  raw: readonly string[],
  values: unknown[],
): string {
  let parts = cache.get(raw);
  if (parts === undefined) {
    parts = removeMargin(raw);
    if (Object.isFrozen(raw)) cache.set(raw, parts);
  }
  let result = parts[0]!.text;
  for (let index = 1; index < parts.length; index++) {
    const { indent } = parts[index - 1]!;
    // The indent is whitespace, so it holds no `$` for `replace` to read.
    const value = `${values[index - 1]}`;
    result += (indent ? value.replace(LATER_LINE, `$1${indent}`) : value) +
      parts[index]!.text;
  }
  return result;
}

function removeMargin(raw: readonly string[]): Part[] {
  const blocks = raw.map(parseLines);
  const first = blocks[0]!;
  const last = blocks.at(-1)!;
  if (first.length === 1 || first[0]!.indent + first[0]!.content !== "") {
    throw new TypeError(
      "Cannot dedent the template: a line break must follow the opening backtick",
    );
  }
  if (last.length === 1 || last.pop()!.content !== "") {
    throw new TypeError(
      "Cannot dedent the template: the closing backtick must be on a line of its own",
    );
  }
  first[0]!.ending = last.at(-1)!.ending = "";

  // A block's first line only continues the one before it, and its last line
  // holds the next value.
  const hasContent = (block: Line[], line: Line) =>
    line.content !== "" || (block !== last && line === block.at(-1));
  const margin = commonMargin(
    blocks.flatMap((block) =>
      block.slice(1).filter((line) => hasContent(block, line))
    ),
  );
  let indent = "";
  return blocks.map((block) => {
    let text = "";
    let afterCr = false;
    for (const line of block) {
      const continues = line === block[0];
      if (!continues) {
        const fuses = afterCr && line.ending === "\n";
        indent = hasContent(block, line)
          ? line.indent.slice(margin)
          : fuses
          ? line.indent
          : "";
      }
      text += (continues ? line.indent : indent) + line.content + line.ending;
      afterCr = line.ending === "\r";
    }
    return { text: cook(text), indent };
  });
}

/** Escapes are read last, so that a `\n` or a `\t` is never part of a margin. */
function cook(raw: string): string {
  return raw.replace(ESCAPE, (escape, ...groups: (string | undefined)[]) => {
    const [byte, unit, point, simple, invalid] = groups;
    if (simple !== undefined) return SIMPLE_ESCAPES.get(simple) ?? simple;
    // A backslash at the very end continued the last line.
    if (escape === "\\") return "";
    const rune = parseInt(byte ?? unit ?? point ?? "", 16);
    if (invalid === undefined && rune <= MAX_RUNE) {
      return String.fromCodePoint(rune);
    }
    throw new SyntaxError(
      `Cannot dedent the template: invalid escape ${show(escape)}`,
    );
  });
}

function parseLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const line = new LineWalk(text); line.advance();) {
    lines.push({
      indent: text.slice(line.start, line.content),
      content: text.slice(line.content, line.end),
      ending: text.slice(line.end, line.next),
    });
  }
  return lines;
}

/** The length of the identical whitespace that all of `lines` start with. */
function commonMargin(lines: Line[]): number {
  const model = lines[0]?.indent ?? "";
  let margin = model.length;
  for (const { indent } of lines) {
    margin = sharedLength(model, 0, indent, 0, margin);
  }
  return margin;
}
