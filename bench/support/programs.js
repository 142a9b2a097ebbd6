/** Runs programs as users do: in a process of their own, and on Node with the built package. */

import { statSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { libraryFiles, ROOT, run } from "../../tools/run.js";
import { mayUse } from "./group.js";

export const mayRunPrograms = mayUse("run") && mayUse("write");

/** Gives what the program printed. */
export function runProgram(path, ...args) {
  const flags = globalThis.Deno ? ["run", "-A"] : [];
  return run([process.execPath, ...flags, path, ...args]);
}

/** Deno runs the source. A build takes seconds, so one that is up to date is kept. */
export function buildForNode() {
  if (globalThis.Deno) return;
  const changed = (path) =>
    statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const built = changed("dist/mod.js");
  const inputs = [...libraryFiles(), "tools/build.js"];
  if (inputs.some((path) => changed(path) >= built)) {
    run([process.execPath, "tools/build.js"]);
  }
}
