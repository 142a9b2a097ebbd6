/** Proves that the package publishes, installs and runs, under Deno and Node. */

import assert from "node:assert/strict";
import { join, relative } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { EXPECTED } from "./consumer/job.js";
import { gitUrl, linkedProject, npmProject, pack } from "./installs.js";
import {
  check,
  deno,
  installTools,
  libraryFiles,
  readJson,
  ROOT,
  run,
  scratchFolder,
  tryRun,
} from "./run.js";

const PUBLINT = "publint@0.3.25";
const ATTW = "@arethetypeswrong/cli@0.18.5";
const NODE_TYPES = "@types/node@20.19.0";
/** The most bytes that one export may bundle to for a browser, minified and gzipped. */
const MAX_BUNDLES = { attach: 1500, snakeCase: 8700, scanLines: 20_000 };

installTools();
const { buildSync } = await import("esbuild");
const node = (...args) => [process.execPath, ...args];
const tsc = (...args) =>
  node(
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    ...args,
  );
const entries = Object.values(readJson("deno.json").exports);
const library = libraryFiles();
const words = run(deno("run", "-R", "examples/words.ts"));

await check("JSR: no slow types, and only the library in the package", () => {
  const { status, output } = tryRun(
    deno("publish", "--dry-run", "--allow-dirty"),
  );
  assert(status === 0 && !/warning/i.test(output), output);
  const files = output.match(/file:\S+(?= \()/g).map((url) =>
    relative(ROOT, fileURLToPath(url)).replaceAll("\\", "/")
  );
  assert.deepEqual(
    files.sort(),
    [...library, "LICENSE", "README.md", "deno.json"].sort(),
  );
});

await check("JSR: every export and module is documented", () => {
  run(deno("doc", "--lint", ...entries));
  const { nodes } = JSON.parse(run(deno("doc", "--json", ...entries)));
  for (const [url, node] of Object.entries(nodes)) {
    assert(node.module_doc?.doc, `${url} has no module comment`);
  }
});

await check("Deno, through jsr: and links", () => {
  const folder = linkedProject();
  assertJob(deno("run", "by_import.js"), folder);
  assert.equal(run(deno("run", "-R", "examples/words.ts"), folder), words);
  run(deno("check", "typed.ts"), folder);
});

const tarball = pack();

await check("npm: only the library in the tarball", () => {
  const built = [
    ...entries.map((path) => `dist/${path.slice(2, -3)}.js`),
    ...library.map((path) => `dist/${path.slice(0, -3)}.d.ts`),
  ];
  assert.deepEqual(
    run(["tar", "-tzf", tarball]).trim().split(/\r?\n/).filter((path) =>
      !/^package.dist.chunks.[\w-]+\.js$/.test(path)
    ).sort(),
    [...built, "LICENSE", "README.md", "package.json"].map((path) =>
      `package/${path}`
    ).sort(),
  );
});

await check("npm: publint and attw", () => {
  run(["npx", "-y", PUBLINT, "run", "--strict", tarball]);
  run(["npx", "-y", ATTW, "--profile", "esm-only", tarball]);
});

for (
  const [name, source] of [["a tarball", () => tarball], ["a git URL", gitUrl]]
) {
  await check(`Node, from ${name}: import, require and strict tsc`, () => {
    const folder = npmProject(source(), NODE_TYPES);
    assertJob(node("by_import.js"), folder);
    assertJob(node("by_require.cjs"), folder);
    // With the browser's types alone, and then with Node's alone.
    run(tsc("--noEmit", "typed.ts"), folder);
    run(
      tsc(
        "--lib",
        "es2023",
        "--types",
        "node",
        "--rewriteRelativeImportExtensions",
        "typed.ts",
        "examples/words.ts",
      ),
      folder,
    );
    assert.equal(run(node("examples/words.js"), folder), words);
  });
}

await check(
  "Node, from `deno pack`, the nearest to JSR's npm form: import and strict tsc",
  () => {
    const packed = join(scratchFolder(), "package.tgz");
    run(deno("pack", "--allow-dirty", "--output", packed));
    const folder = npmProject(packed);
    assertJob(node("by_import.js"), folder);
    run(tsc("--noEmit", "typed.ts"), folder);
  },
);

const installed = npmProject(tarball);

await check("npm: each function and class has its own name", async () => {
  const path = join(installed, "node_modules/@runic/magicstring/dist/mod.js");
  for (
    const [name, value] of Object.entries(await import(pathToFileURL(path)))
  ) {
    if (typeof value === "function") assert.equal(value.name, name);
  }
});

for (const [name, most] of Object.entries(MAX_BUNDLES)) {
  await check(`Bundling ${name} leaves the rest out`, () => {
    const size =
      gzipSync(bundle(`export { ${name} } from "@runic/magicstring";`)).length;
    assert(size <= most, `The bundle has ${size} bytes`);
    return `${size} bytes`;
  });
}

await check(
  "A bundle's answers do not depend on what else is in it",
  async () => {
    const load = (names) =>
      import(
        `data:text/javascript,${
          encodeURIComponent(
            bundle(`export { ${names} } from "@runic/magicstring";`),
          )
        }`
      );
    const full = await load("locate, positionOf, snakeCase");
    for (const { snakeCase } of [full, await load("snakeCase")]) {
      assert.equal(full.positionOf(snakeCase(full.locate("aB")), 2).offset, 1);
    }
  },
);

function bundle(contents) {
  return buildSync({
    stdin: { contents, resolveDir: installed },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles[0].text;
}

function assertJob(command, folder) {
  assert.equal(run(command, folder).trimEnd(), EXPECTED);
}
