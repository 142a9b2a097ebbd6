/** Parses a `sprintf` format into literal text and directives. */

import { unpin } from "../unicode/utf16.ts";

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

const INDEX = String.raw`(\[[^\]]*\]|\[)?`;
const DIRECTIVE = new RegExp(
  String.raw`%([-+# 0]*)${INDEX}(\*|\d*)(?:(\.)(?!$)${INDEX}(\*|\d*))?`,
  "g",
);
const LAST_INDEX = new RegExp(INDEX, "y");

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
  let end = 0;
  for (;;) {
    DIRECTIVE.lastIndex = end;
    const match = DIRECTIVE.exec(text);
    if (match === null) return { directives, rest: text.slice(end) };
    const before = text.slice(end, match.index);
    const [
      ,
      flags = "",
      firstIndex,
      width = "",
      point,
      secondIndex,
      precision = "",
    ] = match;
    end = DIRECTIVE.lastIndex;

    const steps: Step[] = [];
    if (firstIndex) {
      // An index names the argument of a `*` or of the verb, not of a number.
      const isMisplaced = width !== "*" &&
        (width !== "" || point !== undefined);
      steps.push(seekTo(firstIndex));
      if (isMisplaced) steps.push({ seek: -1 });
    }
    if (width === "*") steps.push("width");
    if (secondIndex) steps.push(seekTo(secondIndex));
    if (precision === "*") steps.push("precision");
    const verbHasIndex = point
      ? secondIndex && precision !== "*"
      : firstIndex && width !== "*";
    if (!verbHasIndex) {
      LAST_INDEX.lastIndex = end;
      const index = LAST_INDEX.exec(text)![0];
      if (index) steps.push(seekTo(index));
      end += index.length;
    }

    // As in Go, a number past the limit swallows the rest of the format.
    if (Number(width) > MAX_SIZE || Number(precision) > MAX_SIZE) {
      end = text.length;
    }
    const verb = end < text.length
      ? String.fromCodePoint(text.codePointAt(end)!)
      : "";
    end += verb.length;
    directives.push({
      verb,
      plus: flags.includes("+"),
      minus: flags.includes("-"),
      sharp: flags.includes("#"),
      space: flags.includes(" "),
      zero: flags.includes("0"),
      width: Number(width) || 0,
      precision: point ? Number(precision) || 0 : undefined,
      before,
      steps,
    });
  }
}

/** `[2]` is argument 1. A malformed index is -1, which no argument has. */
function seekTo(index: string): Step {
  return {
    seek: /^\[\d+\]$/.test(index) ? Number(index.slice(1, -1)) - 1 : -1,
  };
}
