/**
 * Makes tests of the examples in the doc comments and the manual. `deno test --doc`
 * loads the library afresh for each, which takes several times as long.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { programsIn } from "./doc_programs.js";
import { libraryFiles, listFiles, ROOT } from "./run.js";

/**
 * Writes the `programs`, and a `testFile` that runs them all, into a folder at
 * the top of the checkout. Gives their paths from the root.
 */
export function writeExamples(folder) {
  const write = (name, code) => {
    writeFileSync(join(folder, name), code);
    return `${basename(folder)}/${name}`;
  };
  const pages = [...libraryFiles(), "README.md", ...listFiles("docs", /\.md$/)];
  const examples = pages.flatMap((page) =>
    programsIn(readFileSync(join(ROOT, page), "utf8").replace(/^ *\* ?/gm, ""))
      .map(({ line, code }) => ({
        name: `${page}:${line}`,
        file: `${page.replaceAll("/", "-")}-${line}.ts`,
        code,
      }))
  );
  const tests = examples.map(({ name, file }) =>
    `it("${name}", async () => void await import("./${file}"));`
  );
  return {
    programs: examples.map(({ file, code }) => write(file, code)),
    testFile: write(
      "examples_test.js",
      ['import { it } from "@std/testing/bdd";', ...tests].join("\n"),
    ),
  };
}
