/**
 * Go's `fmt.Sprintf`.
 *
 * ```ts
 * import { sprintf } from "@runic/magicstring/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%-5s|%7.2f", "tea", 2.5), "tea  |   2.50");
 * ```
 *
 * @module
 */

import type { AnyString } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import {
  type Directive,
  MAX_SIZE,
  parseFormat,
} from "./internal/format/directives.ts";
import { describe, formatValue, PLAIN } from "./internal/format/verbs.ts";

/**
 * Formats values as Go does, with the verbs
 * `v s q t d b o x X c U e E f F g G %`, the flags `+ - # 0` and space, a width
 * and a precision in runes (at most a million), `*` and `[n]`.
 *
 * A whole number counts as an `int`, and float verbs take it too. Exact ties
 * round to even. A verb applies to each item of an array, set or map. An error
 * gives its message, an object with its own `toString` that text, and any
 * other object prints like a struct. `null` and `undefined` are `<nil>`.
 *
 * As in Go, a mistake does not throw: it leaves a mark such as `%!d(MISSING)`.
 * A `%` inside an argument is only text.
 *
 * @example Usage
 * ```ts
 * import { sprintf } from "@runic/magicstring/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%q has %d%%", "Zoë", 95), '"Zoë" has 95%');
 * assertEquals(sprintf("%.0f %.0f", 2.5, 3.5), "2 4");
 * assertEquals(sprintf("%[2]v %#[1]x", 255, [1, 2]), "[1 2] 0xff");
 * assertEquals(sprintf("%d", "x"), "%!d(string=x)");
 * ```
 *
 * @param format The format.
 * @param args The values.
 * @returns A plain string.
 */
export function sprintf(format: AnyString, ...args: unknown[]): string {
  const { directives, rest } = parseFormat(unwrap(format, "format"));
  const run: Run = { args, next: 0, reordered: false, output: "" };
  for (const directive of directives) {
    run.output += directive.before;
    run.reordered = false;
    const spec = directive.steps.length > 0
      ? takeSteps(directive, run)
      : directive;
    const { verb } = directive;
    if (verb === "") run.output += "%!(NOVERB)";
    else if (verb === "%") run.output += "%";
    else if (spec === undefined) run.output += `%!${verb}(BADINDEX)`;
    else if (run.next >= args.length) run.output += `%!${verb}(MISSING)`;
    else run.output += formatValue(args[run.next++], spec);
  }
  if (run.reordered || run.next >= args.length) return run.output + rest;
  const extra = args.slice(run.next).map((arg) => describe(arg, PLAIN));
  return `${run.output}${rest}%!(EXTRA ${extra.join(", ")})`;
}

interface Run {
  args: unknown[];
  /** The argument that the next verb or `*` takes. */
  next: number;
  /** Whether the latest directive had an index; Go then allows spare values. */
  reordered: boolean;
  output: string;
}

/** Follows a directive's `[n]` and `*`. A bad index gives `undefined`. */
function takeSteps(directive: Directive, run: Run): Directive | undefined {
  const spec = { ...directive };
  let isValid = true;
  for (const step of directive.steps) {
    if (typeof step === "object") {
      run.reordered = true;
      if (step.seek >= 0 && step.seek < run.args.length) run.next = step.seek;
      else isValid = false;
      continue;
    }
    const size = run.next < run.args.length
      ? toSize(run.args[run.next++])
      : NaN;
    if (step === "precision") {
      spec.precision = size >= 0 ? size : undefined;
      if (spec.precision === undefined) run.output += "%!(BADPREC)";
    } else if (Number.isNaN(size)) {
      run.output += "%!(BADWIDTH)";
    } else {
      spec.width = Math.abs(size);
      spec.minus ||= size < 0;
    }
  }
  return isValid ? spec : undefined;
}

function toSize(arg: unknown): number {
  const size = typeof arg === "number" || typeof arg === "bigint"
    ? Number(arg)
    : NaN;
  return Number.isInteger(size) && Math.abs(size) <= MAX_SIZE ? size : NaN;
}
