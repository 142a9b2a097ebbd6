/**
 * Compiles the library into `dist/`, for npm. It runs as `prepack`, and as
 * `postprepare` in the clone that an install from Git makes. As `prepare` it
 * would do for both, but npm warns of that in every package that it installs.
 */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { build } from "esbuild";
import { oneChunk } from "./one_chunk.js";
import { libraryFiles, readJson } from "./run.js";

/**
 * Node's time to import goes by the number of files, and esbuild would make a
 * chunk for each set of subpaths that share a file. So the low layers get two.
 */
function chunkOf(path) {
  // `width.ts` loads two packages, and few users need any of these.
  if (/\/(width|escapes|late_piece)\.ts$/.test(path)) return undefined;
  if (/^internal\/(core|unicode)\//.test(path)) return "basics";
  if (!path.startsWith("internal/track/")) return undefined;
  // esbuild cannot drop a track's class from a user's bundle, so what plain strings need stays apart.
  return /\/(track|editor)\.ts$/.test(path) ? "basics" : "tracks";
}

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
await build({
  entryPoints: Object.values(readJson("deno.json").exports),
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  target: "es2023",
  plugins: ["basics", "tracks"].map((name) =>
    oneChunk(name, libraryFiles().filter((path) => chunkOf(path) === name))
  ),
});

for (const name of readdirSync("dist", { recursive: true })) {
  const path = `dist/${name}`;
  if (name.endsWith(".js")) {
    writeFileSync(path, mendCode(readFileSync(path, "utf8")));
  }
  if (name.endsWith(".d.ts")) {
    writeFileSync(path, mendTypes(readFileSync(path, "utf8")));
  }
}

function mendCode(code) {
  // esbuild renames a class that refers to itself, and `console.log` shows that name.
  // Its `keepNames` would mend that, but adds calls that a user's bundler cannot drop.
  for (const [, name] of code.matchAll(/^var (\w+) = class _\1\b/gm)) {
    code = code.replace(new RegExp(`\\b_${name}\\b`, "g"), name);
  }
  // A chunk has no side effects, so one that gives a file nothing need not load.
  return code.replace(/^import "\..*";\n/gm, "");
}

function mendTypes(types) {
  // The compiler leaves the extensions in declarations as they were.
  const mended = types.replace(/(from "\.[^"]*)\.ts"/g, '$1.js"');
  // So that a consumer needs no `lib` setting for `await using`.
  return mended.includes("asyncDispose")
    ? `/// <reference lib="esnext.disposable" />\n${mended}`
    : mended;
}
