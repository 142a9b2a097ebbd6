// One exact example for each rule. A drawing is the old text, with ⟦hidden⟧, ⟦old→new⟧ and ⟦→inserted⟧ in it.

import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { draw, textsOf } from "../support/alignment.js";

const RULES = {
  "leaves tags hidden where words meet": [
    "⟦<ul><li>⟧Tea⟦</li><li>⟧Milk⟦</li><li>⟧Lime⟦</li></ul>⟧",
    "⟦<b>⟧H⟦</b>⟧ello ⟦<b>⟧W⟦</b>⟧orld",
    "⟦<b>⟧b⟦</b>⟧",
    "⟦<A title=\"a>b\" c='d' e=f g>⟧a⟦<!-- a <b> --><br/><svg:g>⟧b",
    "⟦<!DOCTYPE a><![CDATA[⟧a⟦]]>⟧b",
    '⟦**⟧Par⟦**⟧ser ⟦[⟧a⟦](b "c")⟧b',
    "⟦\x1b[31m⟧r⟦\x1b[0m⟧ed",
    "⟦<b>⟧⟦&lt;→<⟧b⟦&gt;→>⟧⟦</b>⟧",
  ],
  "finds such words where the tool added or dropped others": [
    "⟦→* ⟧⟦<li>⟧Tea⟦</li><li>⟧Milk⟦</li>⟧",
    "⟦x<b>⟧H⟦</b>⟧ello",
    "⟦→* ⟧⟦<b>⟧⟦h→H⟧⟦</b>⟧⟦e→E⟧y",
    "⟦→* ⟧⟦<li>⟧⟦&Eacute;→É⟧t⟦&eacute;→é⟧ ⟦&mdash;→—⟧⟦→ *⟧",
    '⟦<a href="x/y">⟧caf⟦&eacute;→é⟧⟦→ [x/y]⟧⟦</a>⟧',
    "⟦<b>a</b>bc,⟧a⟦<i>⟧b",
    "⟦→* ⟧a⟦<b>⟧b⟦→ ⟧⟦</b>⟧a⟦<i>⟧b",
    "⟦→* ⟧𝐚⟦<b>⟧𝐛",
    "⟦x,⟧a⟦<b>⟧b⟦,y⟧",
  ],
  "reads an entity or an escape as one character": [
    "⟦<p>⟧Le caf⟦&eacute;→é⟧⟦</p>⟧\n⟦→\n⟧⟦<p>⟧⟦&Eacute;→É⟧t⟦&eacute;→é⟧ chaud⟦</p>⟧",
    "⟦&amp;→&⟧ cr⟦&egrave;→è⟧me⟦</p>⟧",
    "x ⟦\\(→(⟧y⟦\\)→)⟧ z",
    "⟦&amp;→&⟧amp;",
    "⟦\\\\→\\⟧n",
    "⟦\\u{1F44D}→👍⟧⟦\\uD83D\\uDC4D→👍⟧⟦\\N→\x85⟧",
    "⟦&#1114112;→\ufffd⟧⟦&#x10FFFF;→\u{10ffff}⟧⟦&#128;→€⟧⟦&#159;→Ÿ⟧",
    "⟦&Eacute→É⟧x⟦&lt→<⟧x⟦&AMP→&⟧",
    '⟦"⟧a⟦""→"⟧b⟦"⟧',
    "⟦→* ⟧⟦\\(→(⟧a⟦&#98;→b⟧c⟦&amp;→&⟧ ⟦\\*→*⟧",
    "⟦→* ⟧a ⟦&amp;→&⟧lt; b",
    "a⟦&nbsp;→ ⟧b",
    "⟦→*⟧a⟦&ensp;→\u2002⟧b",
    "a ⟦&→&amp;⟧ b",
  ],
  "copies what only looks like an escape or a tag": [
    "⟦> ⟧a\\n &amp; \\* '' <b>",
    "⟦\\⟧alpha",
    "List⟦<⟧String⟦>⟧",
  ],
  "copies a line break, and leaves the margin hidden": [
    "⟦> ⟧a\n⟦> ⟧b\r\n⟦>   ⟧c",
    "a\n⟦> ⟧> b",
    "a\n⟦ * ⟧* b",
    "⟦  ⟧  a\n⟦  ⟧  b",
    "a⟦  ⟧\n⟦>\n> ⟧b",
    "⟦\n⟧\na\n⟦\n⟧",
    "a⟦\r\n→\n⟧b⟦\n→\r\n⟧c⟦\r→\n⟧d",
    "⟦```js\n⟧js⟦\n```⟧",
    "a\n⟦> ⟧⟦one→22⟧",
    `a${"\n⟦>⟧".repeat(200)}b`,
    `a${"⟦ ⟧\n".repeat(200)}b`,
    `a${"⟦\n→\r\n⟧".repeat(200)}b`,
  ],
  "lets one space or break stand for its run of whitespace": [
    "a⟦ \t → ⟧b",
    "a⟦  →\n⟧b",
    "a⟦ \n  → ⟧b",
    "a⟦\n→ ⟧⟦> ⟧b",
    "a⟦\n \n→\n⟧⟦  ⟧b",
    "a ⟦<b> ⟧b",
    "a⟦\t→    ⟧b⟦\t→  ⟧⟦→\n⟧c",
    "a ⟦→ ⟧b",
    'a⟦→\n⟧⟦<br class="x y">⟧b',
    "a ⟦x\ny\\n z ⟧b",
    "a⟦ x\ny⟧\nb",
    "a⟦ x⟧\n⟦y ⟧b",
  ],
  "keeps the punctuation whose spacing is the same": [
    "⟦*⟧a⟦*⟧ *",
    "* ⟦*⟧a⟦*⟧",
    "⟦- ⟧-1",
    "a.⟦ .⟧",
    "⟦'⟧⟦''→'⟧a⟦'⟧",
    "⟦<b>⟧" + "-".repeat(60) + "⟦</b>⟧a",
  ],
  "lets a word in another case stand for its original": [
    "⟦# ⟧⟦Straße→STRASSE⟧ x",
    "⟦caf&#233;→CAFÉ⟧ ⟦ab→AB⟧ x",
  ],
  "prefers the word with the same case": ["⟦Tea ⟧tea⟦ TEA⟧"],
  "prefers the word with the same neighbours": [
    "x ⟦f.a f⟧(a) y",
    "⟦x a; ⟧a,⟦ y⟧",
    "⟦x ;a ⟧,a⟦ y⟧",
  ],
  "prefers the word with markup beside it": ["⟦/a/ *⟧a⟦/ x⟧", "⟦/a/ /⟧a⟦] x⟧"],
  "prefers the word outside addresses and tags": [
    "⟦https://x.org/Tea ⟧⟦tea→Tea⟧",
    "⟦x](Tea) ⟧⟦tea→Tea⟧",
    '⟦x href="Tea" ⟧⟦tea→Tea⟧',
    '⟦x<a class="Tea">⟧⟦tea→Tea⟧',
  ],
  "prefers a word to much punctuation": ["⟦→, , , , ⟧a⟦ , , , , x⟧"],
  "takes words from a tag, but not its name or its punctuation": [
    '⟦<img alt="⟧Hi there⟦">⟧',
    "⟦→> ⟧⟦<p>⟧x⟦→ / a⟧⟦</a>⟧",
  ],
  "compares the inside of a tag that was kept": ['<a b="⟦one→22⟧"⟦  → ⟧c>x'],
  "lets other text stand for what lay there": [
    "a ⟦one→22⟧ b",
    "a colo⟦u⟧r b",
    "a ⟦one two→3 4 5⟧ b",
    "a ⟦→new ⟧b",
    "x ⟦👍→👎⟧ y",
    "x ⟦𐀀→𐐀⟧ y",
    "a ⟦*→××⟧ b⟦_→--⟧c",
    "a⟦...→…⟧",
    "⟦&mdash;→&&⟧ a ⟦&ndash;→;;⟧",
    "x⟦&mdash;→--⟧y",
  ],
  "leaves markup out of what other text stands for": [
    "a ⟦<b>⟧⟦one→22⟧⟦</b>⟧ b",
    "⟦**⟧Tea⟦→.⟧⟦**⟧⟦\n\n→ ⟧See",
    '⟦[⟧⟦"→“⟧a⟦"→”⟧⟦](x)⟧ ⟦_⟧⟦"→“⟧b',
    "⟦→•⟧⟦one two⟧",
    "⟦→👍⟧⟦one<b>two⟧",
    "⟦one<b>two→33⟧",
    "⟦&nbsp;⟧⟦one→22⟧",
  ],
};

for (const [name, drawings] of Object.entries(RULES)) {
  it(`realign() ${name}`, () => {
    assertEquals(
      drawings.map((drawing) => draw(...textsOf(drawing))),
      drawings,
    );
  });
}
