/** The releases of the package, from the repository's history. */

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, withFolder } from "./processes.js";

export const FIRST = "6a28f55";
export const SECOND = "25a863f";
export const THIRD = "c4f490a";
export const RELEASES = [FIRST, SECOND, THIRD];

/** Gives `undefined` in a copy that has no history. It is unpacked where it finds the dependencies. */
export function importReleased(commit = FIRST) {
  return withFolder(async (folder) => {
    const archive = join(folder, "release.tar");
    const { status } = spawnSync("git", [
      "archive",
      "-o",
      archive,
      commit,
      ":(glob)**/*.ts",
      ":!tests",
      ":!examples",
      ":!tools",
    ], { cwd: ROOT });
    if (status !== 0) return undefined;
    spawnSync("tar", ["-xf", "release.tar"], { cwd: folder });
    return await import(pathToFileURL(join(folder, "mod.ts")).href);
  }, ROOT);
}
