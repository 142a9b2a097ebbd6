import * as main from "@runic/magicstring";
import * as cases from "@runic/magicstring/case";
import { runJob } from "./job.js";

const body = await runJob(main, cases, await fetch("/order.txt")).catch(String);
await fetch("/result", { method: "POST", body });
