/** Lines up a text with one of its normal forms. */

import type { Editor } from "../core/editor.ts";
import { splitsPair } from "../unicode/utf16.ts";

/** A sequence longer than this grows by doubling, which keeps the time linear. */
const LONG_SEQUENCE = 64;

/** Each replacement is the shortest sequence that gives its part of `result` alone. */
export function alignForm(
  out: Editor,
  text: string,
  result: string,
  form: string,
): void {
  const forms = new Map<string, string>();
  for (let start = 0, at = 0;;) {
    while (
      start < text.length && text.charCodeAt(start) === result.charCodeAt(at)
    ) {
      start++;
      at++;
    }
    if (start === text.length) return out.keepTo(start);
    if (splitsPair(text, start)) {
      start--;
      at--;
    }
    let end = start;
    let made: string | undefined;
    do {
      end = Math.min(
        end + (end - start < LONG_SEQUENCE ? 1 : end - start),
        text.length,
      );
      if (splitsPair(text, end)) end++;
      const sequence = text.slice(start, end);
      made = forms.get(sequence);
      if (made === undefined) {
        forms.set(sequence, made = sequence.normalize(form));
      }
    } while (end < text.length && !result.startsWith(made, at));
    out.keepTo(start);
    out.replace(start, end, made);
    start = end;
    at += made.length;
  }
}
