/** Pairs the tokens of a text and a result, with weights for links and markup that choose among the occurrences of a word. */

import { bisect } from "../core/bisect.ts";
import type { Gap } from "../diff/best_match.ts";
import { pairTokens } from "../diff/token_pairs.ts";
import { tokenize, type Tokens } from "../diff/tokens.ts";
import { Vocabulary } from "../diff/vocabulary.ts";
import { decodeEscapes } from "./escapes.ts";
import { findTags } from "./markup.ts";
import { isCopy, type Texts } from "./texts.ts";

/** The ranges of tokens that differ at most in case and in escapes, in order. */
export interface TokenPairs {
  /** Words whose neighbours in the result have partners too. A run of them that is the same in both is one range. */
  readonly sure: Gap[];
  readonly likely: Gap[];
  /** Those in an address or a tag */
  readonly minor: Gap[];
}

/**
 * A URL, or the target of a link or an image in HTML or Markdown. Tools tend to
 * drop or move it, and it repeats the words beside it.
 */
const ADDRESS = /(?:https?:\/\/|(href="|src="|\]\())[^\s"'<>)\]]+/g;

/** Markup around a word, as in `[text]` and `>text<`, is likelier to be dropped than the `/` of an address. */
const OPENING_MARKUP = "[*_`>~|";
const CLOSING_MARKUP = "]*_`<~|";

/** The id of no token in the result. */
const UNPAIRED = -0x7fffffff;

/** Escapes are read on both sides, so it does not matter whether the tool read them. */
export function findTokenPairs(texts: Texts): TokenPairs {
  const { old, result } = texts;
  const words = new Vocabulary(old.length + result.length);
  const [ours, theirs] = [decodeEscapes(old), decodeEscapes(result)];
  const a = weighTokens(ours.text, words);
  const b = weighTokens(theirs.text, words);
  const tags = [...findTags(result)];
  const kept = new Set(tags.map(([tag]) => nameOf(tag)));
  weighTags(a, ours.indexOf, findTags(old), kept);
  weighTags(b, theirs.indexOf, tags, kept);
  const partners = new Int32Array(b.ids.length).fill(-1);
  pairTokens(a, b, (i, j) => partners[j] = i);
  const pairs: TokenPairs = { sure: [], likely: [], minor: [] };
  /** The last sure range, if it is a copy. */
  let run: Gap | undefined;
  for (let j = 0; j < partners.length; j++) {
    const i = partners[j]!;
    if (i < 0) continue;
    const pair = {
      aStart: ours.indexOf(a.starts[i]!),
      aEnd: ours.indexOf(a.ends[i]!),
      bStart: theirs.indexOf(b.starts[j]!),
      bEnd: theirs.indexOf(b.ends[j]!),
    };
    if (a.isMinor[i]) pairs.minor.push(pair);
    else if (
      a.ids[i]! < 0 || partners[j - 1] === -1 || partners[j + 1] === -1
    ) pairs.likely.push(pair);
    else if (
      run &&
      isCopy(texts, {
        aStart: run.aEnd,
        aEnd: pair.aEnd,
        bStart: run.bEnd,
        bEnd: pair.bEnd,
      })
    ) {
      run.aEnd = pair.aEnd;
      run.bEnd = pair.bEnd;
    } else {
      pairs.sure.push(pair);
      run = isCopy(texts, pair) ? pair : undefined;
    }
  }
  return pairs;
}

function weighTokens(text: string, words: Vocabulary): Tokens {
  const tokens = tokenize(text, words);
  const { starts, isMinor } = tokens;
  let token = 0;
  for (const { index, 0: { length }, 1: lead = "" } of text.matchAll(ADDRESS)) {
    for (; starts[token]! < index + length; token++) {
      isMinor[token] = +(starts[token]! >= index + lead.length);
    }
  }
  return { ...tokens, opening: OPENING_MARKUP, closing: CLOSING_MARKUP };
}

/** The words of an HTML tag are minor. Its name and punctuation get partners only if the result `kept` a tag of that name. */
function weighTags(
  { starts, ids, isMinor }: Tokens,
  indexOf: (index: number) => number,
  tags: Iterable<RegExpExecArray>,
  kept: Set<string | undefined>,
): void {
  let token = 0;
  for (const { index, 0: tag } of tags) {
    if (tag[0] !== "<") continue;
    const isKept = kept.has(nameOf(tag));
    token = bisect(
      token,
      ids.length,
      (next) => indexOf(starts[next]!) >= index,
    );
    for (; token < ids.length; token++) {
      const at = indexOf(starts[token]!) - index;
      if (at >= tag.length) break;
      isMinor[token] = 1;
      if (!isKept && (ids[token]! < 0 || at <= "</".length)) {
        ids[token] = UNPAIRED;
      }
    }
  }
}

function nameOf(tag: string): string | undefined {
  return /^<.[\w-]*/.exec(tag)?.[0].toLowerCase();
}
