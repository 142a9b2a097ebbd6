// Random values, spelled in pieces whose drawing is known. The real parser says which of them count.

import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { parseFragment } from "parse5";
import { parseDocument } from "yaml";
import { draw, textsOf } from "../support/alignment.js";
import { forAll } from "../support/properties.js";

const WORDS = ["a", "n", "amp", "é", "世", "👍", "a b", ".", "-"];
const ENTITIES = [
  "⟦&amp;→&⟧",
  "⟦&lt;→<⟧",
  "⟦&gt;→>⟧",
  '⟦&quot;→"⟧',
  "⟦&eacute;→é⟧",
  "⟦&nbsp;→\u00a0⟧",
  "⟦&ensp;→\u2002⟧",
  "⟦&#97;→a⟧",
  "⟦&#x1F44D;→👍⟧",
  "⟦&Afr;→𝔄⟧",
  "⟦&#10;→\n⟧",
  "⟦&#32;→ ⟧",
  "⟦&#0;→\ufffd⟧",
  "⟦&nLt;→≪\u20d2⟧",
  "⟦&fjlig;→fj⟧",
  "⟦&bsol;→\\⟧",
  "&nosuch;",
  "&",
  ";",
];

function yaml(text) {
  const { errors, contents } = parseDocument(`key: ${text}`);
  return errors.length === 0 ? contents.items[0].value.value : undefined;
}

/** A reader, the start and end of a drawing, and the pieces for its middle. */
const FORMATS = {
  "a text node of Markdown": [
    (text) =>
      fromMarkdown(`> ${text}`).children[0].children[0].children?.[0].value,
    "x",
    "x",
    [
      ...ENTITIES,
      "⟦\\>→>⟧",
      "⟦\\\\→\\⟧",
      "⟦\\&→&⟧",
      "⟦\\*→*⟧",
      "⟦\\_→_⟧",
      "\\n",
      ">",
      "'",
      "''",
      " ",
      "\n⟦> ⟧",
      "\r\n⟦>   ⟧x",
      "x⟦ ⟧\n⟦>⟧x",
      "⟦\0→\ufffd⟧",
    ],
  ],
  "a text node of HTML": [
    (text) => parseFragment(text).childNodes[0].value,
    "",
    ".",
    [
      ...ENTITIES,
      "⟦&amp→&⟧ ",
      "⟦&copy→©⟧",
      "⟦&not→¬⟧it;",
      "⟦&#150;→–⟧",
      "⟦&#233→é⟧",
      "⟦\r\n→\n⟧",
      "\n",
      " ",
      "\t",
      "\\",
      "\\n",
      ">",
      '"',
    ],
  ],
  "YAML in double quotes": [
    yaml,
    '⟦"⟧',
    '⟦"⟧',
    [
      "⟦\\n→\n⟧",
      "⟦\\r→\r⟧",
      "⟦\\t→\t⟧",
      '⟦\\"→"⟧',
      "⟦\\\\→\\⟧",
      "⟦\\ → ⟧",
      "⟦\\/→/⟧",
      "⟦\\_→\u00a0⟧",
      "⟦\\x41→A⟧",
      "⟦\\u00e9→é⟧",
      "⟦\\U0001F44D→👍⟧",
      "⟦\\ud83d\\udc4d→👍⟧",
      "⟦\\L→\u2028⟧",
      "⟦\\0→\0⟧",
      "⟦\\e→\x1b⟧",
      "''",
      "&amp;",
      " ",
      "x⟦\n  → ⟧",
      "x⟦ \r\n → ⟧",
      "x⟦\n\n→\n⟧⟦  ⟧",
      "x⟦\\\n  ⟧x",
      "x ⟦\\\n  ⟧x",
    ],
  ],
  "YAML in single quotes": [
    yaml,
    "⟦'⟧",
    "⟦'⟧",
    [
      "⟦''→'⟧",
      '"',
      "\\",
      "\\n",
      "&amp;",
      " ",
      "x⟦\n  → ⟧",
      "x⟦\r\n\r\n→\n⟧⟦  ⟧x",
      "x\n⟦\n\n→\n⟧⟦ ⟧x",
    ],
  ],
  "plain YAML": [yaml, "x", "x", [
    "''",
    '"',
    "\\",
    "\\n",
    " ",
    "x⟦\n  → ⟧",
    "x⟦\r\n\r\n→\n⟧⟦  ⟧x",
  ]],
  "a literal block of YAML": [
    yaml,
    "⟦|2 # a b\n  ⟧",
    "x\n⟦\n⟧",
    [
      "''",
      "\\",
      "\\n",
      "|",
      "#",
      ">",
      " ",
      "\t",
      "\n⟦  ⟧",
      "\n\n⟦  ⟧",
      "⟦\r\n→\n⟧⟦  ⟧",
    ],
  ],
  "a folded block of YAML": [
    yaml,
    "⟦>-\r\n  ⟧",
    "x⟦\n⟧",
    [
      "''",
      "\\n",
      ">",
      " ",
      "x⟦\n  → ⟧",
      "x ⟦\r\n  → ⟧x",
      "x⟦\n\n→\n⟧⟦  ⟧x",
      "x\n⟦  ⟧  x\n⟦  ⟧x",
    ],
  ],
};

for (const [name, [read, start, end, pieces]] of Object.entries(FORMATS)) {
  it(`realign() is exact for ${name}`, async () => {
    let count = 0;
    await forAll([
      fc.array(fc.constantFrom(...WORDS, ...pieces), {
        minLength: 1,
        maxLength: 8,
      }),
    ], (middle) => {
      const drawing = (start + middle.join("") + end).replace(
        /⟦([^→⟧]*)⟧⟦([^→⟧]*)⟧/g,
        "⟦$1$2⟧",
      );
      const [old, result] = textsOf(drawing);
      if (read(old) !== result) return;
      count++;
      assertEquals(draw(old, result), drawing);
    }, 150);
    assert(count >= 50, `Only ${count} were valid`);
  });
}
