/** Lines up a text with one of its normal forms. */

import type { Editor, Script } from "../track/editor.ts";
import { sharedLength } from "../unicode/search.ts";
import { splitsPair } from "../unicode/utf16.ts";

/** A sequence longer than this grows by doubling, which keeps the time linear. */
const LONG_SEQUENCE = 64;

/** Up to this length, a loop is quicker than the call that it saves. */
const SHORT_WORD = 32;

/** Tells quickly of some short texts that they are in a form already. */
export function isNormal(text: string, form: string): boolean {
  if (text.length > SHORT_WORD) return false;
  // The first combining mark, or else the first rune that any form changes.
  const limit = form === "NFC" ? 0x300 : 0xa0;
  let index = 0;
  while (index < text.length && text.charCodeAt(index) < limit) index++;
  return index === text.length;
}

/** Each replacement is the shortest sequence that gives its part of `result` alone. */
export function aligningForm(
  text: string,
  result: string,
  form: string,
): Script {
  return (out) => alignForm(out, text, result, form);
}

function alignForm(
  out: Editor,
  text: string,
  result: string,
  form: string,
): void {
  const forms = new Map<string, string>();
  for (let start = 0, at = 0;;) {
    const same = sharedLength(
      text,
      start,
      result,
      at,
      Math.min(text.length - start, result.length - at),
    );
    start += same;
    at += same;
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
