// Each foreign format, checked with its own consumer.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import {
  diagnose,
  fields,
  locate,
  slice,
  toGitHubAnnotation,
  toLspDiagnostic,
  toSarif,
} from "@runic/magicstring";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { TextDocument } from "vscode-languageserver-textdocument";
import { runScript } from "../support/processes.js";
import { anyText, forAll } from "../support/properties.js";

it("an LSP range selects the text in the protocol's own document", () =>
  forAll([anyText], (text) => {
    const document = TextDocument.create("file:///f", "text", 1, text);
    const all = locate(text);
    for (const word of fields(all)) {
      const { range, relatedInformation: [{ location }] } = toLspDiagnostic(
        diagnose(word, "Bad", { related: [[all, "all"]] }),
      );
      assertEquals(
        [document.getText(range), document.getText(location.range)],
        [`${word}`, text],
      );
    }
  }));

it("an LSP diagnostic has a severity, a code and URIs", () => {
  const text = locate("a", { source: "/my app/f" });
  const range = {
    start: { line: 0, character: 0 },
    end: { line: 0, character: 1 },
  };
  const problem = diagnose(text, "Bad", {
    code: "c",
    related: [[text, "here"], ["plain", "nowhere"]],
  });
  assertEquals(toLspDiagnostic(problem), {
    range,
    severity: 1,
    message: "Bad\nnowhere",
    code: "c",
    relatedInformation: [{
      location: { uri: "file:///my%20app/f", range },
      message: "here",
    }],
  });
  assertEquals(
    toLspDiagnostic(problem, { uri: (name) => new URL(name, "app://x") })
      .relatedInformation[0].location.uri,
    "app://x/my%20app/f",
  );
  assertEquals(
    ["warning", "info", "hint"].map((severity) =>
      toLspDiagnostic(diagnose("a", "m", { severity })).severity
    ),
    [2, 3, 4],
  );
  assertThrows(
    () => toLspDiagnostic(problem, { uri: "file:///f" }),
    TypeError,
    '"uri"',
  );
});

it("an annotation is the line that GitHub's own toolkit writes", () => {
  const file = "a,b:c%\r\n.ts";
  const message = "100%: one,\r\n::error::two";
  const text = locate("ab\ncd\n", { source: file });
  const cases = [
    [diagnose(slice(text, 3, 5), message, { code: "x:y" }), "error", {
      file,
      startLine: 2,
      startColumn: 1,
      endColumn: 3,
      title: "x:y",
    }],
    [diagnose(text, message, { severity: "warning" }), "warning", {
      file,
      startLine: 1,
      endLine: 2,
    }],
    [diagnose("plain", message, { severity: "hint" }), "notice", {}],
  ];
  const input = JSON.stringify(
    cases.map(([, command, properties]) => [command, message, properties]),
  );
  const parse = (line) =>
    line.split("::").map((part) => part.split(/[ ,]/).sort());
  assertEquals(
    cases.map(([problem]) => parse(toGitHubAnnotation(problem))),
    runScript("tests/fixtures/annotate.js", [], { input }).stdout.trimEnd()
      .split("\n").map(parse),
  );
  assertEquals(
    toGitHubAnnotation(diagnose(locate("a", { source: "\x1b" }), "\x07")),
    "::error file=\\x1b,line=1,col=1,endColumn=2::\\x07",
  );
});

it("a SARIF log fits the schema, whatever the sources are called", () => {
  const path = createRequire(import.meta.url).resolve(
    "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
  );
  const validate = addFormats(new Ajv({ unicodeRegExp: false, strict: false }))
    .compile(JSON.parse(readFileSync(path, "utf8")));
  const uris = {
    "src/a b#1?.ts": "src/a%20b%231%3F.ts",
    "a:b/100%é\ud800": "a%3Ab/100%25%C3%A9%EF%BF%BD",
    "<stdin>": "%3Cstdin%3E",
    "C:\\My Files\\a.ts": "file:///C:/My%20Files/a.ts",
    "\\\\host\\share": "file://host/share",
    "/tmp/a": "file:///tmp/a",
    "https://example.com/a b|[c]%?q={1}#x#y":
      "https://example.com/a%20b%7C%5Bc%5D%25?q=%7B1%7D#x%23y",
  };
  const problems = Object.keys(uris).map((source) => {
    const text = locate("👍\nab", { source });
    return diagnose(text, "Use {0}", {
      severity: "info",
      code: "c",
      label: "l",
      help: "h",
      related: [[text, "r"], [text, "r"], ["plain", "p"]],
    });
  });
  const log = toSarif([
    ...problems,
    diagnose(locate("a"), "[a](b)"),
    diagnose("a", "m"),
  ], { tool: "lint" });
  assert(validate(log), JSON.stringify(validate.errors));
  assert(!validate({ ...log, runs: [{}] }));

  const [{ results, columnKind, tool }] = log.runs;
  assertEquals([columnKind, tool.driver], ["utf16CodeUnits", {
    name: "lint",
    rules: [{ id: "c" }],
  }]);
  assertEquals(
    results.slice(0, -2).map(({ locations }) =>
      locations[0].physicalLocation.artifactLocation.uri
    ),
    Object.values(uris),
  );
  const [{ level, message, locations, relatedLocations }] = results;
  assertEquals([
    level,
    message.text,
    locations[0].physicalLocation.region,
    relatedLocations.length,
  ], [
    "note",
    "Use {{0}}",
    { startLine: 1, startColumn: 1, endLine: 2, endColumn: 3 },
    3,
  ]);
  assertEquals(results.at(-2).message.text, "\\[a\\](b)");
  assertThrows(() => toSarif([], {}), TypeError, '"tool"');
});
