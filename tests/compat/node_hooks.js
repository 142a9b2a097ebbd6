/** Gives Node what Deno has built in: the import map, TypeScript and `using`. */

import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";

const root = new URL("../../", import.meta.url);
const readJson = (url) => JSON.parse(readFileSync(url, "utf8"));
const { name, exports } = readJson(new URL("deno.json", root));
const { imports } = readJson(new URL("import_map.json", import.meta.url));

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
  const options = { loader: "ts", target: "node20" };
  const { code } = transformSync(readFileSync(new URL(url), "utf8"), options);
  return { format: "module", source: code, shortCircuit: true };
}
