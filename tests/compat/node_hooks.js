/** Gives Node what Deno has built in: the import map, TypeScript and `using`. */

import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";

const root = new URL("../../", import.meta.url);
const readJson = (url) => JSON.parse(readFileSync(url, "utf8"));
const { name, exports } = readJson(new URL("deno.json", root));
const { imports } = readJson(new URL("import_map.json", import.meta.url));
// `npm ci` empties it, so a new compiler never meets old output.
const cache = new URL("node_modules/.cache/compiled/", root);

export function resolve(specifier, context, next) {
  const own = specifier.startsWith(name) &&
    exports[`.${specifier.slice(name.length)}`];
  if (own) return next(new URL(own, root).href, context);
  const mapped = imports[specifier];
  return next(
    mapped ? new URL(mapped, import.meta.url).href : specifier,
    context,
  );
}

export function load(url, context, next) {
  if (!/(\.ts|_test\.js)$/.test(url)) return next(url, context);
  const source = compile(readFileSync(new URL(url), "utf8"));
  return { format: "module", source, shortCircuit: true };
}

/** Compiling costs a process half a second, and the tests start dozens. */
function compile(source) {
  const file = new URL(
    createHash("sha256").update(source).digest("hex"),
    cache,
  );
  if (existsSync(file)) return readFileSync(file, "utf8");
  const { transformSync } = createRequire(import.meta.url)("esbuild");
  const { code } = transformSync(source, { loader: "ts", target: "node20" });
  // Renamed into place, so that no other process reads half of it.
  const draft = new URL(`${file}.${process.pid}`);
  mkdirSync(cache, { recursive: true });
  writeFileSync(draft, code);
  renameSync(draft, file);
  return code;
}
