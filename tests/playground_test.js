// What the playground works out. `npm run smoke` drives its page.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { it } from "@std/testing/bdd";
import MarkdownIt from "markdown-it";
import { Places } from "../examples/playground/places.ts";
import { Reading } from "../examples/playground/reading.ts";
import { applyEdits } from "../mod.ts";

const STEPS = ["unquote", "strip", "fold"];
const SAMPLE = "> ## Café\n>\n> Our **Crème Brûlée** is [here](a.html).\n";
const made = (text, steps) => `${new Reading(text, steps).made}`;

/** Gives the new source, or the refusal. */
async function change(old, text) {
  const reading = new Reading(SAMPLE, STEPS);
  const outcome = await reading.writeBack(reading.made.replace(old, text));
  return Array.isArray(outcome) ? applyEdits(SAMPLE, outcome) : outcome;
}

it("the playground folds only Latin, Greek and Cyrillic accents", () => {
  assertEquals(
    made("Crème e\u0323\u0302 Ελλάδα Ёж", ["fold"]),
    "creme e ελλαδα еж",
  );
  const others = "です て\u3099 हिंदी \u0958 한글 שָׁלוֹם ≠ ❤\ufe0f";
  assertEquals(made(others, ["fold"]), others);
});

it("the playground hides marks only where Markdown has them", () => {
  assertEquals(
    made('# ***a*** **a *b* c** _d_ [e](f_(g)) ![h](i "j")', ["strip"]),
    "a a b c d e h",
  );
  const kept =
    "a_b_c 2 * 3 * 4 a**!b** `*a*` \\*a\\* #a\n\n*a\n\nb*\n```\n# *a*\n```";
  assertEquals(made(kept, ["strip"]), kept);
});

it("the playground writes typed capitals and accents as they are", async () => {
  assertEquals(
    await change("brulee", "Glacé"),
    SAMPLE.replace("Brûlée", "Glacé"),
  );
});

it("the playground says why it refuses", async () => {
  const emptied = await change("creme brulee ", "");
  assertMatch(emptied.message, /break the markup/);
  assertEquals(emptied.frame, "3 | > Our ****is [here](a.html).");
  assertMatch((await change("is", "*is*")).message, /read as markup/);
  assertMatch((await change("cafe\n\n", "")).message, /heading/);
  assertMatch((await change("cafe", "\ncafe")).message, /heading/);
});

it("markdown-it finds no stray mark after any deletion that the playground accepts", async () => {
  const parser = new MarkdownIt();
  const reading = new Reading(SAMPLE, STEPS);
  const text = `${reading.made}`;
  let accepted = 0;
  for (let start = 0; start < text.length; start++) {
    for (const length of [1, 2, 5, 6, 13]) {
      const result = text.slice(0, start) + text.slice(start + length);
      const edits = await reading.writeBack(result);
      if (!Array.isArray(edits)) continue;
      accepted++;
      const source = applyEdits(SAMPLE, edits);
      assertEquals(made(source, STEPS), result);
      assert(!/[*#[\]]/.test(parser.render(source)), source);
    }
  }
  assert(accepted > 100);
});

it("the playground tells who deleted or inserted a text", () => {
  const { file, made } = new Reading(SAMPLE, STEPS);
  const result = made.replace("our ", "").replace("is", "is now");
  const places = new Places(file, made, result);
  const rangeIn = (
    text,
    word,
  ) => [text.indexOf(word), text.indexOf(word) + word.length];
  const about = (word) => places.describeSource(rangeIn(SAMPLE, word)).message;
  assertEquals(["Our", "**", "Brûlée"].map(about), [
    "You deleted this from the result.",
    "The steps deleted this from the result.",
    "This went to line 3, column 7 of the result.",
  ]);
  assertMatch(
    places.describeResult(rangeIn(result, "now")).message,
    /inserted/,
  );
});
