/** Bundles `examples/playground/` in memory, and serves it on loopback. */

import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { installTools, ROOT } from "./run.js";

/** Gives the page's address, and a way to stop. */
export async function servePlayground() {
  installTools();
  const { context } = await import("esbuild");
  const folder = join(ROOT, "examples/playground");
  const builder = await context({
    entryPoints: [join(folder, "main.ts")],
    alias: { "@runic/magicstring": join(ROOT, "mod.ts") },
    outdir: folder,
    bundle: true,
    format: "esm",
    write: false,
  });
  const { port } = await builder.serve({ host: "127.0.0.1", servedir: folder });
  return { url: `http://127.0.0.1:${port}/`, stop: () => builder.dispose() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(
    `Open ${(await servePlayground()).url} and press Ctrl+C here to stop.`,
  );
}
