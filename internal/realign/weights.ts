/** What `realign` knows of links and markup, to choose among the occurrences of a word. */

import { tokenize, type Tokens } from "../diff/tokens.ts";

/**
 * A URL, or the target of a link or an image in HTML or Markdown. Tools tend to
 * drop or move it, and it repeats the words beside it.
 */
const ADDRESS = /(?:https?:\/\/|(?<=href="|src="|\]\())[^\s"'<>)\]]+/g;

/** Markup around a word, as in `[text]` and `>text<`, is likelier to be dropped than the `/` of an address. */
const OPENING_MARKUP = "[*_`>~|";
const CLOSING_MARKUP = "]*_`<~|";

/** Like `tokenize`, with the weights for links and markup. */
export function weighTokens(text: string, words: Map<string, number>): Tokens {
  const tokens = tokenize(text, words);
  const { starts, isMinor } = tokens;
  let token = 0;
  for (const { index, 0: { length } } of text.matchAll(ADDRESS)) {
    for (; token < starts.length && starts[token]! < index + length; token++) {
      isMinor[token] = +(starts[token]! >= index);
    }
  }
  return { ...tokens, opening: OPENING_MARKUP, closing: CLOSING_MARKUP };
}
