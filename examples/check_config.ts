/**
 * Validates a JSONC file with Zod. Each issue is reported at its value, or at its
 * key if that is unknown.
 *
 *     check_config.ts [--encoding LABEL] FILE | -
 */

import process from "node:process";
import { parseArgs } from "node:util";
import { diagnose, parseJson, readText } from "@runic/magicstring";
import { z } from "zod";
import { DECODING, open, report, run } from "./cli.ts";

const CONFIG = z.strictObject({
  name: z.string().min(1),
  servers: z.array(
    z.strictObject({ host: z.string(), port: z.int().min(1).max(65535) }),
  ),
  logLevel: z.enum(["debug", "info", "error"]).optional(),
});

await run(async () => {
  const { values, positionals: [path, extra] } = parseArgs({
    args: process.argv.slice(2),
    options: DECODING,
    allowPositionals: true,
  });
  if (!path || extra) {
    throw new Error("Usage: check_config.ts [--encoding LABEL] FILE | -");
  }
  const config = parseJson(await readText(...open(path, values)), {
    comments: true,
  });
  const { error } = CONFIG.safeParse(config.value);
  for (const issue of error?.issues ?? []) {
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) {
        report(
          diagnose(config.keyAt([...issue.path, key]), "Unknown key", {
            code: issue.code,
          }),
        );
      }
    } else {
      // A missing value is reported at the object that lacks it, so the message names it.
      const name = issue.path.join(".") || "The file";
      report(
        diagnose(config.at(issue.path), `${name}: ${issue.message}`, {
          code: issue.code,
        }),
      );
    }
  }
  if (!error) console.log("The configuration is valid");
});
