/** The text of a web page, with the exact place of each character, from parse5's text nodes. */

import { concat, type LocatedString, realign, slice } from "@runic/magicstring";
import { type DefaultTreeAdapterTypes, parse } from "parse5";

const UNSEEN = /^(?:head|script|style|noscript|iframe|title)$/;
/** Any other element starts and ends a line. */
export const INLINE =
  /^(?:a|abbr|b|bdi|bdo|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|time|tt|u|var|wbr)$/;

export function htmlText(html: LocatedString): LocatedString {
  const pieces: (LocatedString | string)[] = [slice(html, 0, 0)];
  // To parse5 a byte order mark is text, which would end the head.
  const page = parse(`${html}`.replace(/^\ufeff/, " "), {
    sourceCodeLocationInfo: true,
  });
  const left: (DefaultTreeAdapterTypes.Node | "\n")[] = [page];
  for (let node; (node = left.pop());) {
    if (node === "\n") pieces.push(node);
    else if ("value" in node) {
      const { startOffset, endOffset } = node.sourceCodeLocation!;
      pieces.push(realign(slice(html, startOffset, endOffset), node.value));
    } else if ("childNodes" in node && !UNSEEN.test(node.nodeName)) {
      const edge = INLINE.test(node.nodeName) ? [] : ["\n" as const];
      for (const next of [...edge, ...node.childNodes.toReversed(), ...edge]) {
        left.push(next);
      }
    }
  }
  return concat(pieces) as LocatedString;
}
