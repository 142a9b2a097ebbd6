/** Pass this to `node --import` to run the tests and the source under Node. */

import module from "node:module";

// Node 20 has only the older way, of which Node 26 warns.
if (module.registerHooks) {
  module.registerHooks({ ...await import("./node_hooks.js") });
} else module.register("./node_hooks.js", import.meta.url);
