const main = require("@runic/magicstring");
const cases = require("@runic/magicstring/case");
const { runJob, TEXT } = require("./job.js");

runJob(main, cases, new Blob([TEXT])).then(console.log);
