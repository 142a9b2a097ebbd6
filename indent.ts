/**
 * Indents, dedents and prefixes the lines of a text. LF, CRLF and a lone CR
 * each end a line, and each is kept as it is.
 *
 * ```ts
 * import { dedent, prefixLines } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(prefixLines(dedent("  a\n    b"), "> "), "> a\n>   b");
 * ```
 *
 * @module
 */

import { sprintf } from "./format.ts";
import {
  checkInteger,
  checkOptions,
  isTemplate,
} from "./internal/core/checks.ts";
import { checkSpelling } from "./internal/core/spelling.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import {
  blankFrom,
  LineWalk,
  removeMargins,
} from "./internal/indent/margins.ts";
import { dedentTemplate } from "./internal/indent/template.ts";
import { edit } from "./internal/track/derive.ts";
import { skipSpaceBack } from "./internal/unicode/utf16.ts";

/**
 * Bit flags that name the empty lines which {@linkcode indent} removes. A line
 * of whitespace is empty, and so is the line after a final line break.
 *
 * @example Usage
 * ```ts
 * import { EmptyLine, indent } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * const emptyLines = EmptyLine.TrimFirst | EmptyLine.TrimBody;
 * assertEquals(indent("\n\na\n\nb", { emptyLines }), "\na\nb\n");
 * ```
 */
export const EmptyLine: {
  /** The first line. */
  readonly TrimFirst: 1;
  /** All before the first line with content. */
  readonly TrimHead: 2;
  /** All between lines with content. */
  readonly TrimBody: 4;
  /** All after the last line with content. */
  readonly TrimTail: 8;
  /** The last line. */
  readonly TrimLast: 16;
  /** Every one. */
  readonly TrimAll: 14;
} = /* @__PURE__ */ Object.freeze({
  TrimFirst: 1,
  TrimHead: 2,
  TrimBody: 4,
  TrimTail: 8,
  TrimLast: 16,
  TrimAll: 14,
});

/**
 * Options for {@linkcode indent}.
 *
 * @example Usage
 * ```ts
 * import { indent, type IndentOptions } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * const options: IndentOptions = { levelWidth: 4, indentString: "  " };
 * assertEquals(indent("a\n    b", options), "a\n  b\n");
 * ```
 */
export interface IndentOptions {
  /** What goes before each line with content. The default is nothing. */
  prefix?: AnyString;
  /** One level of indentation in the result. The default is a tab. */
  indentString?: AnyString;
  /** The whitespace characters in one level of the input. The default is 1. */
  levelWidth?: number;
  /** {@linkcode EmptyLine} flags. The default is `TrimHead | TrimTail`. */
  emptyLines?: number;
}

/**
 * Indents a block afresh. It removes the common margin, turns each level of
 * the remaining whitespace into one `indentString`, adds the prefix, trims
 * line ends, and ends every line with a line break. A tab and a space each
 * count as one character, and whitespace short of a level stays as it is.
 * Empty lines that are kept come out bare.
 *
 * @example Usage
 * ```ts
 * import { indent } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indent("\n  if x {\n   y\n  }\n"), "if x {\n\ty\n}\n");
 * assertEquals(indent("a\n\nb", { prefix: "// " }), "// a\n\n// b\n");
 * ```
 *
 * @param text The text.
 * @param options The indentation, the prefix and the empty lines to remove.
 * @returns The new text.
 */
export function indent<S extends AnyString>(
  text: S,
  options: IndentOptions = {},
): Derived<S> {
  const value = unwrap(text);
  const {
    prefix = "",
    indentString = "\t",
    levelWidth = 1,
    emptyLines = EmptyLine.TrimHead | EmptyLine.TrimTail,
  } = checkOptions(options);
  checkSpelling(options, {
    prefix: "string",
    indentString: "string",
    levelWidth: "number",
    emptyLines: "number",
  });
  const lead = unwrap(prefix, "prefix");
  const level = unwrap(indentString, "indentString");
  checkInteger(levelWidth, "levelWidth", 1);
  checkInteger(emptyLines, "emptyLines", 0, 31);

  const { margin, first, last, lastEnding } = survey(value);
  return edit(text, (out) => {
    for (const line = new LineWalk(value); line.advance();) {
      const { start, content, end } = line;
      if (!line.isBlank) {
        const levels = Math.floor((content - start - margin) / levelWidth);
        const from = start + margin + levels * levelWidth;
        out.insert(from, lead + level.repeat(levels));
        const to = skipSpaceBack(value, content, end);
        if (to < end) out.keep(from, to);
        out.keep(to < end ? end : from, line.next);
      } else if ((emptyFlags(line, first, last) & emptyLines) !== 0) continue;
      else {out.keep(
          out.reached === start ? blankFrom(value, start, end) : end,
          line.next,
        );}
      if (line.isLast) out.insert(end, lastEnding);
    }
  });
}

/**
 * Applies {@linkcode indent} to a format, then `sprintf`. The values are not
 * indented.
 *
 * @example Usage
 * ```ts
 * import { indentf } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indentf("\n  %s:\n   %d\n", "total", 3), "total:\n\t3\n");
 * ```
 *
 * @param format The format.
 * @param args The values.
 * @returns A plain string.
 */
export function indentf(format: AnyString, ...args: unknown[]): string {
  return sprintf(indent(unwrap(format, "format")), ...args);
}

/**
 * Removes the identical leading whitespace of all lines with content, and
 * empties blank lines. A tab and a space are not identical. A blank line
 * between a CR and an LF stays as it is, or the two would be one break.
 *
 * @example Usage
 * ```ts
 * import { dedent } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dedent("    a\n  \n      b\n"), "a\n\n  b\n");
 * ```
 *
 * @param text The text.
 * @returns The new text.
 */
export function dedent<S extends AnyString>(text: S): Derived<S>;
/**
 * Dedents a template, as TC39's `String.dedent` does. Each backtick must be at
 * the edge of a line that has no content, or it throws a `TypeError`; those two
 * lines are dropped. Values are data, never unescaped and never part of the
 * margin. The later lines of a value get the indent of the line it is on.
 *
 * @example Usage
 * ```ts
 * import { dedent } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * const steps = "- build\n- ship";
 * const yaml = dedent`
 *   steps:
 *     ${steps}
 * `;
 * assertEquals(yaml, "steps:\n  - build\n  - ship");
 * ```
 *
 * @param template The literal parts.
 * @param values The interpolated values.
 * @returns A plain string.
 */
export function dedent(
  template: TemplateStringsArray,
  ...values: unknown[]
): string;
export function dedent(
  text: AnyString | TemplateStringsArray,
  ...values: unknown[]
): AnyString {
  if (isTemplate(text)) return dedentTemplate(text.raw, values);
  const value = unwrap(text);
  return edit(text, (out) => removeMargins(out, value));
}

/**
 * Puts a prefix before each line. On a blank line the prefix loses its
 * trailing whitespace. A final line break starts no line.
 *
 * @example Usage
 * ```ts
 * import { prefixLines } from "@runic/magicstring/indent";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(prefixLines("a\n\nb\n", "// "), "// a\n//\n// b\n");
 * ```
 *
 * @param text The text.
 * @param prefix The prefix.
 * @returns The new text.
 */
export function prefixLines<S extends AnyString>(
  text: S,
  prefix: AnyString,
): Derived<S> {
  const value = unwrap(text);
  const full = unwrap(prefix, "prefix");
  const bare = full.slice(0, skipSpaceBack(full, 0, full.length));
  return edit(text, (out) => {
    for (
      const line = new LineWalk(value);
      line.advance() && line.start < value.length;
    ) {
      out.insert(line.start, line.isBlank ? bare : full);
      out.keep(line.start, line.next);
    }
  });
}

/** The least indent, the starts of the outer lines with content, and the last break. */
function survey(
  text: string,
): { margin: number; first: number; last: number; lastEnding: string } {
  const found = {
    margin: Infinity,
    first: Infinity,
    last: -1,
    lastEnding: "\n",
  };
  let breakStart = 0;
  for (const line = new LineWalk(text); line.advance();) {
    if (line.isLast && line.start > 0) {
      found.lastEnding = text.slice(breakStart, line.start);
    }
    breakStart = line.end;
    if (line.isBlank) continue;
    found.margin = Math.min(found.margin, line.content - line.start);
    found.first = Math.min(found.first, line.start);
    found.last = line.start;
  }
  return found;
}

/** In a text without content, every line is in both the head and the tail. */
function emptyFlags(
  { start, isLast }: LineWalk,
  first: number,
  last: number,
): number {
  return (start === 0 ? EmptyLine.TrimFirst : 0) |
    (start < first ? EmptyLine.TrimHead : 0) |
    (start > first && start < last ? EmptyLine.TrimBody : 0) |
    (start > last ? EmptyLine.TrimTail : 0) |
    (isLast ? EmptyLine.TrimLast : 0);
}
