/** Pairs the tokens of a text and a result, with weights for links and markup that choose among the occurrences of a word. */

import type { Gap } from "../diff/best_match.ts";
import { pairTokens } from "../diff/token_pairs.ts";
import { tokenize, type Tokens } from "../diff/tokens.ts";
import { decodeEscapes } from "./escapes.ts";
import { findTags, type Texts } from "./markup.ts";

/** The ranges of two tokens that differ at most in case and in escapes. */
export interface TokenPair extends Gap {
  /** A word whose neighbours in the result have partners too is sure. A token of an address or a tag is minor. */
  readonly rank: "sure" | "likely" | "minor";
}

/**
 * A URL, or the target of a link or an image in HTML or Markdown. Tools tend to
 * drop or move it, and it repeats the words beside it.
 */
const ADDRESS = /(?:https?:\/\/|(?<=href="|src="|\]\())[^\s"'<>)\]]+/g;

/** Markup around a word, as in `[text]` and `>text<`, is likelier to be dropped than the `/` of an address. */
const OPENING_MARKUP = "[*_`>~|";
const CLOSING_MARKUP = "]*_`<~|";

/** The id of no token in the result. */
const UNPAIRED = -0x7fffffff;

/** In order. Escapes are read on both sides, so it does not matter whether the tool read them. */
export function findTokenPairs({ old, result }: Texts): TokenPair[] {
  const words = new Map<string, number>();
  const [ours, theirs] = [decodeEscapes(old), decodeEscapes(result)];
  const a = weighTokens(ours.text, words);
  const b = weighTokens(theirs.text, words);
  weighTags(a, ours.indexOf, old, result);
  const partners = new Int32Array(b.ids.length).fill(-1);
  pairTokens(a, b, (i, j) => partners[j] = i);
  const pairs: TokenPair[] = [];
  partners.forEach((i, j) => {
    if (i < 0) return;
    const isSure = a.ids[i]! >= 0 && partners[j - 1] !== -1 &&
      partners[j + 1] !== -1;
    pairs.push({
      aStart: ours.indexOf(a.starts[i]!),
      aEnd: ours.indexOf(a.ends[i]!),
      bStart: theirs.indexOf(b.starts[j]!),
      bEnd: theirs.indexOf(b.ends[j]!),
      rank: a.isMinor[i] ? "minor" : isSure ? "sure" : "likely",
    });
  });
  return pairs;
}

function weighTokens(text: string, words: Map<string, number>): Tokens {
  const tokens = tokenize(text, words);
  const { starts, isMinor } = tokens;
  let token = 0;
  for (const { index, 0: { length } } of text.matchAll(ADDRESS)) {
    for (; starts[token]! < index + length; token++) {
      isMinor[token] = +(starts[token]! >= index);
    }
  }
  return { ...tokens, opening: OPENING_MARKUP, closing: CLOSING_MARKUP };
}

/** The words of an HTML tag are minor. Its name and punctuation are in the result only if a tag of that name is. */
function weighTags(
  { starts, ids, isMinor }: Tokens,
  indexOf: (index: number) => number,
  old: string,
  result: string,
): void {
  const nameOf = (tag: string) => /^<.[\w-]*/.exec(tag)?.[0].toLowerCase();
  const kept = new Set(Array.from(findTags(result), ([tag]) => nameOf(tag)));
  let token = 0;
  for (const { index, 0: tag } of findTags(old)) {
    if (tag[0] !== "<") continue;
    const isKept = kept.has(nameOf(tag));
    for (
      ;
      token < ids.length && indexOf(starts[token]!) < index + tag.length;
      token++
    ) {
      const at = indexOf(starts[token]!) - index;
      if (at < 0) continue;
      isMinor[token] = 1;
      if (!isKept && (ids[token]! < 0 || at <= "</".length)) {
        ids[token] = UNPAIRED;
      }
    }
  }
}
