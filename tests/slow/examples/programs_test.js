import { once } from "node:events";
import {
  appendFileSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runScript, startScript, withFolder } from "../../support/processes.js";
import { rawBytes } from "../../support/streams.js";

const run = (name, args, input) =>
  runScript(`examples/${name}.ts`, args, { input });
const headings = (text) =>
  text.split("\n").filter((line) => /^\S+:\d+:\d+: /.test(line));

it("check_log.ts reports the same places as text, annotations and SARIF", () => {
  const [text, github, sarif] = ["text", "github", "sarif"].map((format) =>
    run("check_log", ["--format", format, "examples/requests.log"])
  );
  assertEquals(text.stdout.split("\n").slice(0, 3), [
    'examples/requests.log:2:63: error: Cannot parse "1o4" as an integer: unexpected "o"',
    "2 | 2026-03-01T09:00:02Z \\x1b[32mINFO\\x1b[0m GET /cake status=200 took=1o4ms",
    `  | ${" ".repeat(68)}^`,
  ]);
  const places = ["2:63", "3:22", "4:53"];
  assertEquals(
    headings(text.stdout).map((line) => /\d+:\d+/.exec(line)[0]),
    places,
  );
  assertEquals(
    Array.from(
      github.stdout.matchAll(/line=(\d+),col=(\d+)/g),
      ([, line, column]) => `${line}:${column}`,
    ),
    places,
  );
  assertEquals(
    JSON.parse(sarif.stdout).runs[0].results.map((
      { locations: [{ physicalLocation: { region } }] },
    ) => `${region.startLine}:${region.startColumn}`),
    places,
  );
  assertEquals([text.status, github.status, sarif.status], [1, 1, 1]);
});

it("check_config.ts reports each issue at its value, or at an unknown key", () => {
  const { status, stderr } = run(
    "check_config",
    ["-"],
    '{\r\n  // Ours\r\n  "name": "a", "colour": 1,\r\n  "servers": [{ "host": "h", "port": "80" }, { "port": 1 },],\r\n}',
  );
  assertEquals([
    status,
    headings(stderr).map((line) => line.split(": ", 3).join(": ")),
  ], [1, [
    "<stdin>:4:38: error: servers.0.port",
    "<stdin>:4:46: error: servers.1.host",
    "<stdin>:3:16: error: Unknown key [unrecognized_keys]",
  ]]);
  assertEquals(
    run("check_config", ["-"], '{"name":"a","servers":[]}').status,
    0,
  );
  assert(
    run("check_config", ["-"], '{"name"').stderr.startsWith(
      "<stdin>:1:8: error: Cannot parse the JSON",
    ),
  );
});

it("lint_markdown.ts reports into the Markdown, and --fix rewrites only the code", () =>
  withFolder((folder) => {
    const path = join(folder, "a.md");
    const page = (...code) =>
      [
        "\ufeff# é",
        "1. > ```js",
        ...code.map((line) => `   > ${line}`),
        "   > ```",
        "",
        "```text",
        "var a",
        "```",
        "",
      ].join("\r\n");
    writeFileSync(
      path,
      page("var a = 1;", "if (a == b)", "  f(a,", "    b);"),
      { mode: 0o640 },
    );
    const found = run("lint_markdown", [path]);
    assertEquals(
      found.stderr.replaceAll(path, "a.md").split("\n").slice(0, 6),
      [
        "a.md:3:6: error: Unexpected var, use let or const instead. [no-var]",
        "3 |    > var a = 1;",
        "  |      ^^^^^^^^^^",
        "  = fix:",
        "3 -    > var a = 1;",
        "3 +    > let a = 1;",
      ],
    );
    const fixed = run("lint_markdown", ["--fix", path]);
    assertEquals([fixed.status, headings(fixed.stderr).length], [1, 1]);
    assertEquals(
      readFileSync(path, "utf8"),
      page("const a = 1;", "if (a == b)", "  {f(a,", "    b);}"),
    );
    assertEquals([statSync(path).mode & 0o777, readdirSync(folder)], [0o640, [
      "a.md",
    ]]);
  }));

it("lint_markdown.ts --fix counts a byte order mark at the start of a block", () =>
  withFolder((folder) => {
    const path = join(folder, "a.md");
    writeFileSync(path, "```js\n\ufeffvar a = 1;\n```\n");
    assertEquals(run("lint_markdown", ["--fix", path]).status, 0);
    assertEquals(
      readFileSync(path, "utf8"),
      "```js\n\ufeffconst a = 1;\n```\n",
    );
  }));

it("redact.ts masks hidden secrets, and leaves every other byte", () => {
  const log =
    "\xff \x1b[1mtok\xe2\x80\x8ben=ab\x1b[0mcd&x=%41\r\nq=password%3Dp%C3%A9 hun%74er2 token=a%26b\n";
  const { stdout } = runScript("examples/redact.ts", [
    "--secret",
    "hunter2",
    "-",
  ], { input: rawBytes(log), encoding: "latin1" });
  assertEquals(
    stdout,
    "\xff \x1b[1mtok\xe2\x80\x8ben=***&x=%41\r\nq=password%3D*** *** token=***\n",
  );
});

it("read_env.ts reads quotes, escapes, continued lines and names", () => {
  const text =
    "# note\r\nexport A=one \\\r\n  two # note\nB=\"a\\t\\${A}\n${A}\"\nC='${A}\\n'\nD=a#b\nE=\nPORT=8\\\n0";
  assertEquals(JSON.parse(run("read_env", ["-"], text).stdout), {
    A: "one   two",
    B: "a\t${A}\none   two",
    C: "${A}\\n",
    D: "a#b",
    E: "",
    PORT: "80",
  });
});

it("read_env.ts points where a bad part was written, and at both uses of a key", () => {
  const { status, stdout, stderr } = run(
    "read_env",
    ["-"],
    'BASE="8\\\no"\nPORT=${BASE}80\nBASE=${NO}\nX="open',
  );
  assertEquals([status, stdout, headings(stderr)], [1, "", [
    '<stdin>:2:1: error: Cannot parse "8o80" as an integer: unexpected "o"',
    "<stdin>:4:1: error: BASE is set twice",
    "<stdin>:4:8: error: NO is not set yet",
    "<stdin>:5:1: error: Expected NAME=value, with any quote closed",
  ]]);
  assert(stderr.includes('1 | BASE="8\\\n  | ---- first set here'));
});

it("tally_jsonl.ts counts each record once, though it is killed and the file grows", () =>
  withFolder(async (folder) => {
    const args = ["events.jsonl", "state.json"].map((name) =>
      join(folder, name)
    );
    writeFileSync(
      args[0],
      `${'{"type":"a"}\n{"type":"b"}\n'.repeat(200_000)}{"type":}\n`,
    );
    appendFileSync(args[0], rawBytes('\xff\n{"type":"a"}\n{"ty'));
    const child = startScript("examples/tally_jsonl.ts", args);
    await once(child.stderr, "data");
    child.kill("SIGKILL");
    child.stdin.end();
    child.stdout.resume();
    assertEquals((await once(child, "close"))[1], "SIGKILL");

    const second = run("tally_jsonl", args);
    assertEquals([second.status, second.stdout], [
      0,
      '200001 "a"\n200000 "b"\n',
    ]);
    assertEquals(
      headings(second.stderr).map((line) => /:(\d+:\d+: \w+)/.exec(line)[1]),
      ["400001:9: warning", "400002:1: warning"],
    );
    assert(second.stderr.match(/^Read /gm).length < 9);

    appendFileSync(args[0], 'pe":"c"}\n');
    const third = run("tally_jsonl", args);
    assertEquals([third.stdout, headings(third.stderr)], [
      '200001 "a"\n200000 "b"\n1 "c"\n',
      [],
    ]);
  }));

it("chunk.ts finds a phrase in the Markdown, from the stored chunks alone", () => {
  const markdown = `# Tea\r\n\r\n${
    "Some filler. ".repeat(25)
  }\r\n\r\n> Brew [green tea](tea.md) at\r\n> **80** degrees.\r\n\r\n${
    "More filler. ".repeat(30)
  }`;
  const chunks = run("chunk", ["-"], markdown).stdout;
  assertEquals(chunks.split("\n").length, 4);
  assertEquals(
    run("chunk", ["--find", "tea at 80", "-"], chunks).stdout.split("\n"),
    [
      "<stdin>:5:15: info: Quoted from here, with a score of 1.00",
      "5 | > Brew [green tea](tea.md) at",
      "  |               ^^^^^^^^^^^^^^^",
      "6 | > **80** degrees.",
      "  | ^^^^^^",
      "",
    ],
  );
});

it("chunk.ts finds an altered quotation in HTML, across chunks, and says when it cannot", () => {
  const words = (from, to) =>
    Array.from({ length: to - from }, (_, at) => "w" + (from + at)).join(" ");
  const html = [
    "\ufeff<!doctype html><title>w40</title>",
    "<script>" + words(0, 99) + "</script>",
    "<p>" + words(0, 43),
    "<p>Caf&eacute; <b>n</b>oir<br>" + words(45, 49),
    words(49, 62),
    words(62, 120) + "<li>twice<li>twice",
  ].join("\r\n");
  const chunks = run("chunk", ["-"], html).stdout;
  const find = (quote) => run("chunk", ["--find", quote, "-"], chunks);
  assertEquals(
    find("cafe noir " + words(45, 50) + " " + words(51, 62)).stdout.split("\n"),
    [
      "<stdin>:4:4: info: Quoted from here, with a score of 0.94",
      "4 | <p>Caf&eacute; <b>n</b>oir<br>w45 w46 w47 w48",
      "  |    " + "^".repeat(42),
      "5 | " + words(49, 62),
      "  | " + "^".repeat(51),
      "",
    ],
  );
  assertEquals(
    find("twice").stdout.split("\n")[0],
    "<stdin>:6:256: info: Quoted from here, with a score of 1.00. Another place fits as well.",
  );
  const { stdout, stderr } = find("w9 w7 w5 w3");
  assertEquals([stdout, stderr], ["", "That quotation is not in the chunks\n"]);
  const damaged = run("chunk", ["--find", "w9", "-"], chunks + "# Tea\n");
  assertEquals(damaged.stderr.split(": ", 2), ["-:4", "Not a stored chunk"]);
});
