/** Pass this to `node --import` to run the tests and the source under Node. */

import { register } from "node:module";

register("./node_hooks.js", import.meta.url);
