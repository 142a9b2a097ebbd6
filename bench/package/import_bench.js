// What an import adds to the start of a process.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "../../tools/run.js";
import { group } from "../support/group.js";
import {
  buildForNode,
  mayRunPrograms,
  runProgram,
} from "../support/programs.js";

if (mayRunPrograms) {
  buildForNode();
  const program = (code) => {
    // Only inside the checkout does the package's own name resolve.
    const path = join(scratchFolder(ROOT), "main.js");
    writeFileSync(path, code);
    return () => runProgram(path);
  };
  await group("start a process", {
    "no import": program(""),
    everything: program('import "@runic/magicstring";'),
    strings: program('import "@runic/magicstring/strings";'),
  }, { slow: true });
}
