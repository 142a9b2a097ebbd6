/** Runs scripts in a fresh process of the runtime that runs the tests. */

import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

function command(script, args, v8Flags = []) {
  const flags = globalThis.Deno
    ? ["run", "-A", "--quiet", ...v8Flags.map((flag) => `--v8-flags=${flag}`)]
    : [...v8Flags, "--import", "./tests/compat/node_register.js"];
  return [process.execPath, [...flags, script, ...args]];
}

/** `script` is relative to the project's root. */
export function runScript(
  script,
  args = [],
  { input = "", encoding = "utf8" } = {},
) {
  const { status, stdout, stderr } = spawnSync(
    ...command(script, args),
    { cwd: ROOT, input, encoding },
  );
  return { status, stdout, stderr };
}

export function startScript(script, args = []) {
  return spawn(...command(script, args), { cwd: ROOT });
}

/** Runs a fixture that observes the engine, and prints JSON. */
export function runFixture(name, fixtureArgs, v8Flags) {
  const [path, args] = command(`tests/fixtures/${name}`, fixtureArgs, v8Flags);
  // Coverage changes how V8 treats prototypes, and Deno's `spawnSync` passes it on.
  const { DENO_COVERAGE_DIR: _, ...env } = process.env;
  const options = { args, cwd: ROOT, env, clearEnv: true };
  const { stdout, stderr } = globalThis.Deno
    ? new Deno.Command(path, options).outputSync()
    : spawnSync(path, args, options);
  const decoder = new TextDecoder();
  if (stdout.length === 0) throw new Error(decoder.decode(stderr));
  return JSON.parse(decoder.decode(stdout));
}

export async function withFolder(fn, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, ".scratch-"));
  try {
    return await fn(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
