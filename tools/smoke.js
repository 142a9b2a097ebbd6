/**
 * Runs the packed library in Bun and in headless Chromium. `CHROMIUM` names the
 * browser if it is not `chromium` on the path.
 */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { text } from "node:stream/consumers";
import { EXPECTED, TEXT } from "./consumer/job.js";
import { npmProject, pack } from "./installs.js";
import { check, installTools, run, scratchFolder } from "./run.js";

const BUN = "bun@1.5.0";
const PATIENCE_MS = 60_000;

installTools();
const { buildSync } = await import("esbuild");
const folder = npmProject(pack());

await check("Bun", () => {
  assert.equal(
    run(["npx", "-y", BUN, "by_import.js"], folder).trimEnd(),
    EXPECTED,
  );
});

await check("Chromium: a bundled page scans a fetched file", async () => {
  const { outputFiles: [bundle] } = buildSync({
    entryPoints: [join(folder, "page.js")],
    bundle: true,
    format: "esm",
    write: false,
  });
  assert.equal(
    await visit({
      "/": ["text/html", '<script type="module" src="/page.js"></script>'],
      "/page.js": ["text/javascript", bundle.text],
      "/order.txt": ["text/plain", TEXT],
    }),
    EXPECTED,
  );
});

/** Serves `files` to a browser, and gives what the page posts back. */
async function visit(files) {
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("result", await text(request));
    const [type, body] = files[request.url] ?? ["text/plain", ""];
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(
      body,
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = launch(`http://127.0.0.1:${server.address().port}/`);
  const closed = new Promise((resolve) => browser.on("close", resolve));
  browser.on("error", (error) => server.emit("error", error));
  try {
    const [result] = await once(server, "result", {
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return result;
  } finally {
    browser.kill();
    await closed;
    server.close().closeAllConnections();
  }
}

function launch(url) {
  return spawn(process.env.CHROMIUM ?? "chromium", [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${scratchFolder()}`,
    // Chromium refuses to start as root with its sandbox on.
    ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    url,
  ], { stdio: "ignore" });
}
