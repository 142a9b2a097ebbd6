/** Uses the playground in a browser, by keyboard. */

import assert from "node:assert/strict";

const SAMPLE = `> ## Café Zoë
>
> Our **Crème Brûlée** costs $7.
> See the [full menu](menu.html) for more.
`;
const RESULT =
  "cafe zoe\n\nour creme brulee costs $7.\nsee the full menu for more.\n";

/** Each starts on a fresh page. With `screenshot`, the first saves the README's picture there. */
export const VISITS = {
  async "selects on both sides, and applies"(user, screenshot) {
    assert.deepEqual(await user.texts(), [SAMPLE, RESULT]);
    assert.equal(
      (await user.marked("result-replaced")).join(""),
      "cezeocebues",
    );

    // Past three links and four steps to the source, and over "Café".
    await user.press(...times(8, "Tab"), "Control+Home");
    await user.press(
      ...times(5, "ArrowRight"),
      ...times(4, "Shift+ArrowRight"),
    );
    await user.sees("report", /went to line 1, column 1 of.*\^{4}/s);
    assert.deepEqual(await user.marked("result-picked"), ["cafe"]);

    await user.press("Tab", "Control+Home", "ArrowDown", "ArrowDown", "End");
    await user.press("ArrowLeft", "Backspace", "8", "End", "Enter");
    await user.page.keyboard.type("Tea is free.");
    await user.sees("edits", 'menu.md:3:31 "7" → "8"');
    await user.press("ArrowUp", "Home", ...times(4, "ArrowRight"));
    await user.press(...times(12, "Shift+ArrowRight"));
    await user.sees("report", /is from menu.md:3:9.*\^{12}/s);
    assert.deepEqual(await user.marked("source-picked"), ["Crème Brûlée"]);
    assert.equal(
      (await user.marked("result-inserted")).join("").trim(),
      "Tea is free.",
    );
    if (screenshot) await user.page.screenshot({ path: screenshot });

    await user.press("Tab", "Enter");
    assert.equal(
      (await user.texts())[0],
      SAMPLE.replace("7.", "8.\n> Tea is free."),
    );
  },

  async "applies across markup, and undoes that"(user) {
    await user.replace("result", "brulee costs", "Pie is");
    const pending = await user.texts();
    await user.press("Tab", "Enter");
    const applied = [
      SAMPLE.replace("Brûlée** costs", "Pie** is"),
      RESULT.replace("brulee costs", "pie is"),
    ];
    assert.deepEqual(await user.texts(), applied);
    await user.press("Enter"); // The focus is on Undo.
    assert.deepEqual(await user.texts(), pending);
    await user.press("Control+Shift+z");
    assert.deepEqual(await user.texts(), applied);
  },

  async "refuses to break markup, in words that fit a phone"(user) {
    await user.page.setViewportSize({ width: 320, height: 600 });
    await user.replace("result", "creme brulee ", "");
    await user.sees("edits.refusal", /break the markup.*Our \*{4}costs/s);
    assert.ok(await user.page.isDisabled("#apply"));
    for (const selector of ["#edits", "html"]) {
      const spill = await user.page.$eval(
        selector,
        (box) => box.scrollWidth - box.clientWidth,
      );
      assert.equal(spill, 0, selector);
    }
    await user.select("source", "Crème");
    await user.sees("report", "You deleted this");
    await user.select("source", "menu.html");
    await user.sees("report", "The steps deleted this");
    assert.equal((await user.texts())[0], SAMPLE);
  },

  async "says when it puts changes aside, and brings them back"(user) {
    await user.replace("result", "7", "9");
    const pending = await user.texts();
    await user.page.getByLabel("Fold").press("Space");
    await user.sees("notice", /steps changed.*put aside/);
    await user.press("Control+z");
    assert.deepEqual(await user.texts(), pending);
    assert.ok(await user.page.getByLabel("Fold").isChecked());

    await user.replace("source", "Zoë", "Ann");
    await user.sees("notice", /source changed.*put aside/);
    await user.page.press("#undo", "Enter");
    assert.deepEqual(await user.texts(), pending);
    await user.press("Enter"); // The focus is on Redo.
    assert.equal((await user.texts())[0], SAMPLE.replace("Zoë", "Ann"));
  },

  async "keeps the user's text through the docs and Back"(user) {
    await user.replace("source", SAMPLE, "My *own* Text");
    await user.replace("result", "own", "new");
    for (const name of await user.page.locator("nav a").allTextContents()) {
      await user.page.getByRole("link", { name }).press("Enter");
      await user.page.waitForURL(/\.md$/);
      await user.page.locator("pre code").first().waitFor();
      await user.page.goBack();
      await user.sees("edits", '"new"');
    }
    await user.page.press("#apply", "Enter");
    assert.deepEqual(await user.texts(), ["My *new* Text", "my new text"]);
  },

  async "brings the match into view in a long text"(user) {
    const half = SAMPLE.repeat(40);
    await user.replace("source", SAMPLE, `${half}> A **Néedle**\n${half}`);
    await user.replace("source", "A **", "One\n> more **");
    await user.select("result", "needle");
    await user.sees("report", "menu.md:162:10");
    await user.select("source", "Café");
    await user.sees("report", "line 1, column 1");
    await user.select("source", "Néedle");
    await user.sees("report", "line 162, column 6");
    // Only what is in view is painted.
    assert.deepEqual(await user.marked("result-picked"), ["needle"]);
    assert.ok((await user.marked("result-replaced")).length < 200);
    await user.press("Tab");
    await user.sees("report", "menu.md:162:10");
    assert.deepEqual(await user.marked("result-picked"), ["n"]);
    const { y, height } = await user.page.locator("#edits").boundingBox();
    assert.ok(y + height <= user.page.viewportSize().height);
    for (const id of ["source", "result"]) {
      const [copy, value, spill] = await user.page.$eval(`#${id}`, (box) => [
        box.previousElementSibling.textContent,
        box.value,
        box.scrollHeight - box.clientHeight,
      ]);
      assert.deepEqual([copy, spill], [`${value}\n`, 0]);
    }
  },

  async "keeps HTML as text, and refuses a change to inserted text"(user) {
    const html = '<img src="x" onerror="alert(1)">';
    await user.replace("source", SAMPLE, html);
    await user.page.getByLabel("Prefix").press("Space");
    await user.replace("result", "| <", "");
    await user.sees("edits.refusal", "inserted text");
    assert.equal(await user.page.locator("img").count(), 0);
  },
};

/** Makes one of the visits. A script error, or a request to another site, fails it. */
export async function drivePlayground(page, url, visit, screenshot) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.on(
    "request",
    (request) => request.url().startsWith(url) || faults.push(request.url()),
  );
  await page.setViewportSize({ width: 1000, height: 545 });
  await page.goto(url);
  await visit(new User(page), screenshot);
  assert.deepEqual(faults, []);
}

class User {
  constructor(page) {
    this.page = page;
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Selects the first `text` in a box. */
  select(id, text) {
    return this.page.$eval(`#${id}`, (box, text) => {
      const start = box.value.indexOf(text);
      if (start < 0) throw new Error(`There is no "${text}"`);
      box.focus();
      box.setSelectionRange(start, start + text.length);
    }, text);
  }

  async replace(id, old, text) {
    await this.select(id, old);
    if (text === "") await this.press("Delete");
    else await this.page.keyboard.insertText(text);
  }

  sees(id, hasText) {
    return this.page.locator(`#${id}`, { hasText }).waitFor({ timeout: 5000 });
  }

  texts() {
    return this.page.$$eval("textarea", (all) => all.map((box) => box.value));
  }

  /** The texts that have a highlight. */
  marked(name) {
    return this.page.evaluate(
      (name) =>
        Array.from(CSS.highlights.get(name), (marked) => {
          const range = new Range();
          range.setStart(marked.startContainer, marked.startOffset);
          range.setEnd(marked.endContainer, marked.endOffset);
          return `${range}`;
        }),
      name,
    );
  }
}

function times(count, key) {
  return Array(count).fill(key);
}
