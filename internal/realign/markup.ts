/** What looks like markup in a text. A tool is likely to drop it, and new text never stands for it. */

import type { Gap } from "../diff/best_match.ts";
import { isWordRune } from "../unicode/categories.ts";
import { isSpaceUnit } from "../unicode/utf16.ts";

/** Emphasis, or a bracket. */
export const MARK = 1;
/** Indentation and quote marks, and then the mark of a comment or a heading. */
export const MARGIN = 2;
/** The first unit of a tag, a comment, a link's target or a colour, and the rest of it. */
export const TAG_START = 3;
const TAG_REST = 4;

const MARKS = /[*_~`]+|!?\[|\]/g;
const MARGINS = /^[ \t>]*(?:(?:\*|#+|\/\/+)[ \t])?/gm;
const ATTRIBUTE = String
  .raw`\s+[\w:@.-]+(?:\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s<>"']+))?`;
const TAGS = [
  String.raw`</?[a-z][a-z\d-]*(?::[a-z]+)?(?:${ATTRIBUTE}){0,99}\s*/?>`,
  // It stops at the next opening, so that many unclosed comments take linear time.
  String.raw`<!--(?:[^<]|<(?!!--))*?-->`,
  String.raw`<!\[CDATA\[|<(?:!doctype|\?xml)[^<>]*>`,
  String.raw`\]\([^\s()]*(?: "[^"\n]*")?\)`,
  String.raw`\x1b\[[\d;]*m`,
];
let tags: RegExp | undefined;

export function findTags(text: string): Iterable<RegExpExecArray> {
  return text.matchAll(tags ??= new RegExp(TAGS.join("|"), "gi"));
}

export function rolesOf(text: string): Uint8Array {
  const roles = new Uint8Array(text.length);
  for (const { index, 0: { length } } of text.matchAll(MARKS)) {
    const sides = [
      text.charCodeAt(index - 1) || 0x20,
      text.charCodeAt(index + length) || 0x20,
    ];
    // These are text in `a * b` and `snake_case`.
    if (!sides.every(isSpaceUnit) && !sides.every(isWordRune)) {
      roles.fill(MARK, index, index + length);
    }
  }
  for (const { index, 0: { length } } of text.matchAll(MARGINS)) {
    roles.fill(MARGIN, index, index + length);
  }
  for (const { index, 0: { length } } of findTags(text)) {
    roles.fill(TAG_REST, index, index + length)[index] = TAG_START;
  }
  return roles;
}

export function isInTag(roles: Uint8Array, index: number): boolean {
  return roles[index]! >= TAG_START;
}

/** The end of the tag that has `index`, or `limit` if that comes first. */
export function tagEnd(
  roles: Uint8Array,
  index: number,
  limit: number,
): number {
  do index++; while (index < limit && roles[index] === TAG_REST);
  return index;
}

/** Whether a tool kept something of one tag on both sides of a gap. What is between is then text like any other. */
export function isWithinTag(roles: Uint8Array, { aStart, aEnd }: Gap): boolean {
  return roles[aStart] === TAG_REST && tagEnd(roles, aStart, aEnd + 1) > aEnd;
}
