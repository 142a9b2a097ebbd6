/** The steps that the page offers, in the order in which they run. */

import {
  type LocatedString,
  normalize,
  prefixLines,
  realign,
  replaceMatches,
  toLower,
} from "@runic/magicstring";
import removeMarkdown from "remove-markdown";

/** By the value of each checkbox. */
export const STEPS: Record<string, (text: LocatedString) => LocatedString> = {
  unquote: (text) => replaceMatches(text, /^> ?/m, ""),
  strip: (text) => realign(text, removeMarkdown(`${text}`)),
  fold: (text) =>
    toLower(replaceMatches(normalize(text, "NFKD"), /\p{M}/u, "")),
  prefix: (text) => prefixLines(text, "| "),
};
