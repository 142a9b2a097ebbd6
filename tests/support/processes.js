/** Runs scripts in a fresh process of the runtime that runs the tests. */

import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

// Collecting coverage changes how V8 treats prototypes, which some tests observe.
const env = { ...process.env, DENO_COVERAGE_DIR: undefined };

function command(script, args, v8Flags = []) {
  const flags = globalThis.Deno
    ? ["run", "-A", "--quiet", ...v8Flags.map((flag) => `--v8-flags=${flag}`)]
    : [...v8Flags, "--import", "./tests/compat/node_register.js"];
  return [process.execPath, [...flags, script, ...args]];
}

/** `script` is relative to the project's root. */
export function runScript(script, args = [], { input = "", v8Flags } = {}) {
  const { status, stdout, stderr } = spawnSync(
    ...command(script, args, v8Flags),
    { cwd: ROOT, env, input, encoding: "utf8" },
  );
  return { status, stdout, stderr };
}

export function startScript(script, args = []) {
  return spawn(...command(script, args), { cwd: ROOT, env });
}

/** Runs a fixture that prints JSON. */
export function runFixture(name, args, v8Flags) {
  const { status, stdout, stderr } = runScript(`tests/fixtures/${name}`, args, {
    v8Flags,
  });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
  return JSON.parse(stdout);
}

export async function withFolder(fn, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, ".scratch-"));
  try {
    return await fn(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
