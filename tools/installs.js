/** Installs the package in folders outside the checkout, as its users do. */

import { cpSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { readJson, ROOT, run, scratchFolder, tryRun } from "./run.js";

/** A Deno project that takes the package from `jsr:`, linked to this checkout. */
export function linkedProject() {
  const { name, version } = readJson("deno.json");
  return project("deno.json", {
    links: [pathToFileURL(ROOT).href],
    imports: { [name]: `jsr:${name}@^${version}` },
    lock: false,
  });
}

/** An npm project with `packages` installed, and no warning about scripts or engines. */
export function npmProject(...packages) {
  const folder = project("package.json", { private: true, type: "module" });
  const { status, output } = tryRun([
    "npm",
    "install",
    "--no-audit",
    "--no-fund",
    ...packages,
  ], folder);
  if (status !== 0 || /warn.*(?:script|engine)/i.test(output)) {
    throw new Error(output);
  }
  return folder;
}

/** The path of the tarball that npm would publish. */
export function pack() {
  const folder = scratchFolder();
  const output = run(["npm", "pack", "--silent", "--pack-destination", folder]);
  return join(folder, output.trim().split("\n").at(-1));
}

/** The URL of a repository that holds the files as they are now, committed or not. */
export function gitUrl() {
  const folder = scratchFolder();
  cpSync(ROOT, folder, {
    recursive: true,
    filter: (path) =>
      ![".git", "node_modules", "dist"].includes(relative(ROOT, path)),
  });
  const git = [
    "git",
    "-c",
    "user.name=check",
    "-c",
    "user.email=",
    "-c",
    "commit.gpgsign=false",
  ];
  run([...git, "init"], folder);
  run([...git, "add", "."], folder);
  run([...git, "commit", "--message=Check"], folder);
  return `git+${pathToFileURL(folder)}`;
}

function project(manifest, content) {
  const folder = scratchFolder();
  cpSync(join(ROOT, "tools/consumer"), folder, { recursive: true });
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  writeFileSync(join(folder, manifest), JSON.stringify(content));
  return folder;
}
