/** Readers for `rewrite`, which give the paragraphs of Markdown and HTML, and how new text is spelled there. */

import {
  concat,
  type LocatedString,
  realign,
  slice,
  type Syntax,
  trimPrefix,
} from "@runic/magicstring";
import { fromMarkdown } from "mdast-util-from-markdown";
import { type DefaultTreeAdapterTypes, parse } from "parse5";
import { INLINE } from "./html_text.ts";

export const markdownSyntax: Syntax = {
  escape: (text) => text.replace(/[\\`*_[\]<&]/g, "\\$&"),
};

export const htmlSyntax: Syntax = {
  escape: (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  // Indentation is text in HTML, so a new line gets none.
  margin: "",
};

interface MarkdownNode {
  type: string;
  value?: string;
  children?: MarkdownNode[];
  position?: { start: { offset?: number }; end: { offset?: number } };
}

/** A text node, the nodes inside one that a paragraph runs through, or those inside one that ends it. */
type Content<Node> = LocatedString | { children: Node[]; isInline?: boolean };

/** A paragraph runs through emphasis and links. Code, images and front matter are no prose. */
export function markdownProse(file: LocatedString): LocatedString[] {
  // The parser does not count a byte order mark.
  const page = trimPrefix(file, "\ufeff");
  const matter = /^---\r?\n(?:.*\r?\n)*?---(?=\r?\n|$)/.exec(`${page}`);
  const body = slice(page, matter?.[0].length ?? 0);
  return paragraphs<MarkdownNode>(
    fromMarkdown(`${body}`),
    ({ type, value, children = [], position }) => {
      const source = slice(body, position!.start.offset, position!.end.offset);
      if (type === "text") return realign(source, value!);
      // The text of <https://example.com> is its address.
      if (type === "link" && source[0] === "<") return { children: [] };
      return { children, isInline: /^(?:emphasis|strong|link)/.test(type) };
    },
  );
}

const NO_PROSE =
  /^(?:script|style|noscript|noembed|noframes|iframe|xmp|textarea|pre|code|kbd|samp|var|tt|svg|math)$/;

/** A paragraph runs through inline tags and comments. */
export function htmlProse(file: LocatedString): LocatedString[] {
  const page = trimPrefix(file, "\ufeff");
  return paragraphs<DefaultTreeAdapterTypes.Node>(
    parse(`${page}`, { sourceCodeLocationInfo: true }),
    (node) => {
      if ("value" in node) {
        const { startOffset, endOffset } = node.sourceCodeLocation!;
        return realign(slice(page, startOffset, endOffset), node.value);
      }
      const { nodeName } = node;
      if (NO_PROSE.test(nodeName)) return { children: [] };
      return {
        children: "childNodes" in node ? node.childNodes : [],
        isInline: nodeName === "#comment" || INLINE.test(nodeName),
      };
    },
  );
}

/** It keeps its own list of what is left, as a page may nest deeper than the stack. */
function paragraphs<Node>(
  root: Node,
  contentOf: (node: Node) => Content<Node>,
): LocatedString[] {
  const groups: LocatedString[][] = [[]];
  const left: (Node | "end")[] = [root];
  for (let node; (node = left.pop());) {
    const content = node === "end" ? undefined : contentOf(node);
    if (content === undefined) groups.push([]);
    else if (!("children" in content)) groups.at(-1)!.push(content);
    else {
      const edge = content.isInline ? [] : ["end" as const];
      for (const next of [...edge, ...content.children.toReversed(), ...edge]) {
        left.push(next);
      }
    }
  }
  return groups.map((group) => concat(group) as LocatedString)
    .filter((paragraph) => /\S/.test(`${paragraph}`));
}
