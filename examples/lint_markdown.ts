/**
 * Runs ESLint on the JavaScript blocks of Markdown files, and reports into the
 * Markdown. With `--fix`, it rewrites the files first.
 *
 *     lint_markdown.ts [--fix] [--encoding LABEL] FILE...
 */

import {
  chmod,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from "node:fs/promises";
import process from "node:process";
import { parseArgs } from "node:util";
import {
  applyEditsToBytes,
  diagnose,
  type Diagnostic,
  editsFor,
  LineIndex,
  type LocatedString,
  readText,
} from "@runic/magicstring";
import { Linter } from "eslint/universal";
import { report, run } from "./cli.ts";
import { codeBlocks } from "./markdown_blocks.ts";

const CONFIG: Linter.Config = {
  rules: {
    "no-var": "error",
    "prefer-const": "warn",
    eqeqeq: "error",
    curly: "error",
    "no-debugger": "error",
    "no-else-return": "warn",
  },
};
/** One fix may hide another, or make a new one possible. */
const MOST_ROUNDS = 10;
const linter = new Linter();

await run(async () => {
  const { values: { fix, encoding }, positionals: paths } = parseArgs({
    args: process.argv.slice(2),
    options: { fix: { type: "boolean" }, encoding: { type: "string" } },
    allowPositionals: true,
  });
  if (paths.length === 0) {
    throw new Error(
      "Usage: lint_markdown.ts [--fix] [--encoding LABEL] FILE...",
    );
  }
  for (const source of paths) {
    const saved: Uint8Array = await readFile(source);
    let bytes = saved;
    for (let round = 0;; round++) {
      const problems = lint(await readText(bytes, { source, encoding }));
      const edits = problems.flatMap((problem) => problem.fix ?? []);
      if (!fix || edits.length === 0 || round === MOST_ROUNDS) {
        for (const problem of problems) report(problem);
        break;
      }
      bytes = await applyEditsToBytes(bytes, edits, {
        encoding,
        overlap: "skip",
      });
    }
    if (bytes !== saved) await save(source, bytes);
  }
});

function lint(markdown: LocatedString): Diagnostic[] {
  return [...codeBlocks(markdown, /^(?:js|mjs|javascript)\b/i)].flatMap(
    (code) => {
      const lines = new LineIndex(code, { newline: "script" });
      return linter.verify(`${code}`, CONFIG).map((problem) =>
        diagnose(lines.slice(problem), problem.message, {
          severity: problem.severity === 2 ? "error" : "warning",
          code: problem.ruleId ?? "syntax",
          fix: problem.fix && editsFor(code, [problem.fix]),
        })
      );
    },
  );
}

/** A crash leaves the old file or the new one, and never half of either. */
async function save(link: string, bytes: Uint8Array): Promise<void> {
  const path = await realpath(link);
  const draft = `${path}.${process.pid}.tmp`;
  const { mode } = await stat(path);
  try {
    await writeFile(draft, bytes, { flag: "wx", mode });
    await chmod(draft, mode);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
