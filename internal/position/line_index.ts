/** A text's own coordinates, as another tool counts them. */

import {
  checkChoice,
  checkInteger,
  checkLimit,
  checkOptions,
} from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { checkSpelling } from "../core/spelling.ts";
import type { AnyString, Derived, Position } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import { piece } from "../track/derive.ts";
import { bytesIn } from "../unicode/utf8.ts";
import { LineTable } from "./line_table.ts";
import { UnitTable } from "./unit_table.ts";

/**
 * Options for {@linkcode LineIndex}.
 *
 * @example Usage
 * ```ts
 * import { LineIndex, type LineIndexOptions } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * const rustc: LineIndexOptions = { unit: "rune" };
 * assertEquals(new LineIndex("👍a", rustc).toIndex({ line: 1, column: 2 }), 2);
 * ```
 */
export interface LineIndexOptions {
  /**
   * What columns and offsets count: `"utf16"` units by default, `"rune"`s as in
   * rustc's columns, or the `"byte"`s of UTF-8 as in Go and Python's `ast`.
   */
  unit?: "utf16" | "rune" | "byte";
  /**
   * With `"any"`, the default, LF, CRLF and a lone CR end a line. With `"lf"`, a
   * lone CR does not. `"script"` adds U+2028 and U+2029, as JavaScript does.
   */
  newline?: "any" | "lf" | "script";
}

/**
 * Converts between the indices of a text and the lines, columns and offsets that
 * another tool reports for it. These are the text's **own** coordinates, not
 * those of its source. Lines and columns count from 1, and offsets from 0.
 * A byte order mark counts as any character does, as it does for Go.
 * Building it takes linear time, and a question logarithmic.
 *
 * @example Usage
 * ```ts
 * import { dedent, LineIndex, locate, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const code = dedent(locate("    let a;\n    let b;", { line: 7 }));
 * const message = { line: 2, column: 5, endLine: 2, endColumn: 6 }; // As from ESLint.
 * const name = new LineIndex(code).slice(message);
 * assertEquals([`${name}`, positionOf(name).line, positionOf(name).column], ["b", 8, 9]);
 * ```
 *
 * @typeParam S The type of the text.
 */
export class LineIndex<S extends AnyString = AnyString> {
  readonly #text: S;
  readonly #value: string;
  readonly #lines: LineTable;
  readonly #units: UnitTable | undefined;

  /** Indexes a text, in the unit and by the line breaks of the tool. */
  constructor(text: S, options: LineIndexOptions = {}) {
    const value = this.#value = unwrap(text);
    const { unit = "utf16", newline = "any" } = checkOptions(options);
    checkSpelling(options, { unit: "string", newline: "string" });
    const name = checkChoice(unit, "unit", ["utf16", "rune", "byte"]);
    this.#text = text;
    this.#lines = new LineTable(
      value,
      checkChoice(newline, "newline", ["any", "lf", "script"]),
    );
    if (name !== "utf16") {
      this.#units = new UnitTable(
        value,
        name === "byte" ? bytesIn : () => 1,
      );
    }
  }

  /**
   * The UTF-16 index of an `offset`, or else of a `line` and a `column`. Past the
   * end of a line, or of the text, it is that end. Inside a rune it rounds down.
   *
   * @example Usage
   * ```ts
   * import { LineIndex } from "@runic/magicstring/position";
   * import { assertEquals } from "@std/assert";
   *
   * const bytes = new LineIndex("é=1\nb", { unit: "byte" });
   * assertEquals([bytes.toIndex({ offset: 3 }), bytes.toIndex({ line: 1, column: 99 })], [2, 3]);
   * ```
   */
  toIndex(
    position: { line: number; column: number } | { offset: number },
  ): number {
    const { line, column, offset }: Partial<Position> = checkOptions(
      position,
      "position",
    );
    if (offset !== undefined) {
      return this.#indexOf(checkLimit(offset, "offset", 0));
    }
    if (line === undefined && column === undefined) {
      throw new TypeError(
        invalid(
          "position",
          'an "offset", or a "line" and a "column"',
          position,
        ),
      );
    }
    return this.#indexIn(
      checkLimit(line, "line", 1),
      checkLimit(column, "column", 1),
    );
  }

  /**
   * The line, column and offset of a UTF-16 index, in the tool's unit.
   *
   * @example Usage
   * ```ts
   * import { LineIndex } from "@runic/magicstring/position";
   * import { assertEquals } from "@std/assert";
   *
   * const runes = new LineIndex("a\n👍b", { unit: "rune" });
   * assertEquals(runes.toPosition(4), { line: 2, column: 2, offset: 3 });
   * ```
   */
  toPosition(index: number): { line: number; column: number; offset: number } {
    const row = this.#lines.rowAt(
      checkInteger(index, "index", 0, this.#value.length),
    );
    const offset = this.#offsetOf(index);
    return {
      line: row + 1,
      column: offset - this.#offsetOf(this.#lines.starts[row]!) + 1,
      offset,
    };
  }

  /**
   * The piece of the text in a range, such as a message of ESLint. The end is
   * exclusive, and without one the piece is empty. An `endColumn` alone is on the
   * same line, and an `endLine` alone means all of that line.
   */
  slice(
    range: {
      line: number;
      column: number;
      endLine?: number | null | undefined;
      endColumn?: number | null | undefined;
    },
  ): Derived<S> {
    const { line, column, endLine, endColumn } = checkOptions(range, "range");
    const start = this.#indexIn(
      checkLimit(line, "line", 1),
      checkLimit(column, "column", 1),
    );
    const end = (endLine ?? endColumn ?? undefined) === undefined
      ? start
      : this.#indexIn(
        checkLimit(endLine ?? line, "endLine", line),
        checkLimit(
          endColumn ?? Infinity,
          "endColumn",
          (endLine ?? line) === line ? column : 1,
        ),
      );
    return piece(this.#text, this.#value.slice(start, end), start);
  }

  #indexIn(line: number, column: number): number {
    const start = this.#lines.starts[line - 1];
    if (start === undefined) return this.#value.length;
    return Math.min(
      this.#indexOf(this.#offsetOf(start) + column - 1),
      this.#lines.endOf(line - 1),
    );
  }

  #indexOf(offset: number): number {
    return this.#units?.toIndex(offset) ?? Math.min(offset, this.#value.length);
  }

  #offsetOf(index: number): number {
    return this.#units?.toOffset(index) ?? index;
  }
}
