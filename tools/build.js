/** Compiles the library into `dist/`, for npm. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});

for (const name of readdirSync("dist", { recursive: true })) {
  if (!name.endsWith(".d.ts")) continue;
  // The compiler rewrites extensions in code, but not in declarations.
  let types = readFileSync(`dist/${name}`, "utf8")
    .replace(/(from "\.[^"]*)\.ts"/g, '$1.js"');
  // So that a consumer needs no `lib` setting for it.
  if (types.includes("AsyncDisposable")) {
    types = `/// <reference lib="esnext.disposable" />\n${types}`;
  }
  writeFileSync(`dist/${name}`, types);
}
