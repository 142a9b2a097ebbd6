/** Uses the playground in a browser, by keyboard alone. */

import assert from "node:assert/strict";

/** With `screenshot`, it saves the README's picture there. */
export async function drivePlayground(page, url, screenshot) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.on(
    "request",
    (request) => request.url().startsWith(url) || faults.push(request.url()),
  );
  await page.setViewportSize({ width: 1000, height: 485 });
  await page.goto(url);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const shows = (id, text) =>
    page.locator(`#${id}`, { hasText: text }).waitFor({ timeout: 5000 });
  const marked = (pane, kind) =>
    page.locator(`div:has(+ #${pane}) .${kind}`).allTextContents();
  const valueOf = (id) => page.locator(`#${id}`).inputValue();

  assert.equal(
    await valueOf("result"),
    "cafe zoe\n\nour creme brulee costs $7.\nsee the full menu for more.\n",
  );
  assert.deepEqual((await marked("result", "replaced")).slice(0, 2), [
    "c",
    "e",
  ]);

  // Past the four steps to the source, and over "Café".
  await press(
    ...Array(5).fill("Tab"),
    "Control+Home",
    ...Array(5).fill("ArrowRight"),
    ...Array(4).fill("Shift+ArrowRight"),
  );
  await shows("report", "^^^^");
  assert.equal((await marked("result", "picked")).join(""), "cafe");

  await press(
    "Tab",
    "Control+Home",
    "ArrowDown",
    "ArrowDown",
    "End",
    "ArrowLeft",
    "Backspace",
  );
  await page.keyboard.type("8");
  await press("End", "Enter");
  await page.keyboard.type("Tea is free.");
  await shows("edits", 'menu.md:3:31 "7" → "8"');
  await press(
    "ArrowUp",
    "Home",
    ...Array(4).fill("ArrowRight"),
    ...Array(12).fill("Shift+ArrowRight"),
  );
  await shows("report", "menu.md:3:9: info");
  await shows("report", "^".repeat(12));
  assert.deepEqual([
    await marked("source", "picked"),
    (await marked("result", "inserted")).join("").trim(),
  ], [["Crème Brûlée"], "Tea is free."]);
  if (screenshot) await page.screenshot({ path: screenshot });

  await press("Tab", "Enter");
  assert.equal(
    (await valueOf("source")).split("\n").slice(2, 4).join("\n"),
    "> Our **Crème Brûlée** costs $8.\n> Tea is free.",
  );

  // Markup stays text, and a change to inserted text is refused.
  await press("Control+a");
  await page.keyboard.insertText('<img src="x" onerror="alert(1)">');
  await press(
    "Shift+Tab",
    "Space",
    "Shift+Tab",
    "Shift+Tab",
    "Space",
    ...Array(4).fill("Tab"),
    "Control+Home",
    "Delete",
  );
  await shows("edits", "inserted text");
  assert.deepEqual([
    await valueOf("result"),
    await page.locator("img").count(),
    faults,
  ], [' <img src="x" onerror="alert(1)">', 0, []]);
}
