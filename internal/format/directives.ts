/** Parses a `sprintf` format into literal text and directives. */

import { codePointAt, unpin } from "../unicode/utf16.ts";

/** Go's limit on a width, a precision or an argument's number. */
export const MAX_SIZE = 1e6;

/** How to write one value. */
export interface Spec {
  verb: string;
  plus: boolean;
  minus: boolean;
  sharp: boolean;
  space: boolean;
  zero: boolean;
  width: number;
  precision: number | undefined;
}

/** A step that a directive takes through the arguments before its value. */
export type Step = "width" | "precision" | { seek: number };

export interface Directive extends Spec {
  /** The literal text before the directive. */
  before: string;
  steps: Step[];
}

interface Format {
  directives: Directive[];
  /** The literal text after the last directive. */
  rest: string;
}

/** No argument has this index. */
const BAD_INDEX: Step = { seek: -1 };
const FLAGS = /[-+# 0]*/y;
const SIZE = /\*|\d*/y;

// Parsing costs more than formatting, and a program has few formats.
const MAX_CACHED = 500;
const MAX_CACHED_LENGTH = 1000;
const cache = new Map<string, Format>();

export function parseFormat(text: string): Format {
  if (text.length > MAX_CACHED_LENGTH) return parse(text);
  let format = cache.get(text);
  if (format === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    const own = unpin(text);
    cache.set(own, format = parse(own));
  }
  return format;
}

function parse(text: string): Format {
  const directives: Directive[] = [];
  const cursor = new Cursor(text);
  for (;;) {
    const percent = text.indexOf("%", cursor.index);
    if (percent < 0) return { directives, rest: text.slice(cursor.index) };
    const before = text.slice(cursor.index, percent);
    cursor.index = percent + 1;
    directives.push(readDirective(cursor, before));
  }
}

function readDirective(cursor: Cursor, before: string): Directive {
  const { text } = cursor;
  const steps: Step[] = [];
  const flags = cursor.take(FLAGS);
  let hasIndex = cursor.takeIndex(steps);
  const width = cursor.take(SIZE);
  const hasPoint = text[cursor.index] === "." && cursor.index + 1 < text.length;
  if (width === "*") {
    steps.push("width");
    hasIndex = false;
  } else if (hasIndex && (width !== "" || hasPoint)) {
    // An index names the argument of a `*` or of the verb, not of a number.
    steps.push(BAD_INDEX);
  }
  let precision = "";
  if (hasPoint) {
    cursor.index++;
    hasIndex = cursor.takeIndex(steps);
    precision = cursor.take(SIZE);
    if (precision === "*") steps.push("precision");
  }
  if (!hasIndex || precision === "*") cursor.takeIndex(steps);

  // As in Go, a number past the limit swallows the rest of the format.
  if (Number(width) > MAX_SIZE || Number(precision) > MAX_SIZE) {
    cursor.index = text.length;
  }
  const verb = cursor.index < text.length
    ? String.fromCodePoint(codePointAt(text, cursor.index)!)
    : "";
  cursor.index += verb.length;
  return {
    verb,
    plus: flags.includes("+"),
    minus: flags.includes("-"),
    sharp: flags.includes("#"),
    space: flags.includes(" "),
    zero: flags.includes("0"),
    width: Number(width) || 0,
    precision: hasPoint ? Number(precision) || 0 : undefined,
    before,
    steps,
  };
}

class Cursor {
  index = 0;
  readonly text: string;
  /** Past this, no bracket is closed, so none is searched for its end. */
  readonly #lastBracket: number;

  constructor(text: string) {
    this.text = text;
    this.#lastBracket = text.lastIndexOf("]");
  }

  take(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    const [match] = pattern.exec(this.text)!;
    this.index += match.length;
    return match;
  }

  /** Takes a `[2]`, which is argument 1. Tells whether there was a well-formed one. */
  takeIndex(steps: Step[]): boolean {
    const { text, index } = this;
    if (text[index] !== "[") return false;
    // Go takes only the bracket if it is not closed, or if fewer than three bytes are left.
    const isClosed = index < this.#lastBracket && index + 3 <= text.length;
    const end = isClosed ? text.indexOf("]", index) : index;
    const digits = text.slice(index + 1, end);
    const isNumber = /^\d+$/.test(digits);
    steps.push(isNumber ? { seek: Number(digits) - 1 } : BAD_INDEX);
    this.index = end + 1;
    return isNumber;
  }
}
