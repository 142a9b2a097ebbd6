/** Real files to test on: those of the installed packages. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./processes.js";

const MODULES = join(ROOT, "node_modules");

/** `{ name, text }` for each file at the top of a package that matches, and is not huge. */
export function packageFiles(pattern, most = 100_000) {
  const list = (path) =>
    readdirSync(join(MODULES, path)).sort().filter((name) => name[0] !== ".")
      .map((name) => join(path, name));
  return list("").flatMap((path) => path[0] === "@" ? list(path) : path)
    .flatMap(list)
    .filter((name) =>
      pattern.test(name) && statSync(join(MODULES, name)).size <= most
    )
    .map((name) => ({ name, text: readFileSync(join(MODULES, name), "utf8") }));
}

export const readmes = () => packageFiles(/readme\.md$/i);
