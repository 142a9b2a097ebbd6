import * as main from "@runic/magicstring";
import * as cases from "@runic/magicstring/case";
import { runJob, TEXT } from "./job.js";

console.log(await runJob(main, cases, new Blob([TEXT])));
