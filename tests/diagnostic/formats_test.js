// Each foreign format, checked with its own consumer.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import {
  diagnose,
  fields,
  locate,
  slice,
  spanOf,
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
    const all = locate(text, { source: "/f" });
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
      fix: [{ span: spanOf(slice(text, 3)), text: "{c}" }, {
        span: spanOf(slice(text, 0, 2)),
        text: "",
      }],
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
    "Use {{0}}\np",
    { startLine: 1, startColumn: 1, endLine: 2, endColumn: 3 },
    2,
  ]);
  assertEquals(results[0].fixes, [{
    artifactChanges: [{
      artifactLocation: { uri: "src/a%20b%231%3F.ts" },
      replacements: [
        {
          deletedRegion: {
            startLine: 1,
            startColumn: 1,
            endLine: 1,
            endColumn: 3,
          },
          insertedContent: { text: "" },
        },
        {
          deletedRegion: {
            startLine: 2,
            startColumn: 1,
            endLine: 2,
            endColumn: 3,
          },
          insertedContent: { text: "{c}" },
        },
      ],
    }],
  }]);
  assertEquals(results.at(-2).message.text, "\\[a\\](b)");
  assertThrows(() => toSarif([], {}), TypeError, '"tool"');
});

it("a path is written as GitHub finds it, in annotations and in SARIF", () => {
  for (
    const [source, path] of Object.entries({
      "./src/a.ts": "src/a.ts",
      "src\\a.ts": "src/a.ts",
      ".\\lib\\..\\src//./a.ts": "src/a.ts",
      "../a/../../b": "../../b",
    })
  ) {
    const problem = diagnose(locate("a", { source }), "m");
    assert(
      toGitHubAnnotation(problem).startsWith(`::error file=${path},`),
      source,
    );
    const [{ locations }] = toSarif([problem], { tool: "t" }).runs[0].results;
    assertEquals(locations[0].physicalLocation.artifactLocation.uri, path);
  }
});

it("toSarif() names `source` where a diagnostic has no file, and describes its rules", () => {
  const text = locate("a\nb");
  const rules = {
    c: { description: "d", help: "h", helpUri: "https://example.com/c" },
  };
  const [{ results, tool }] = toSarif([
    diagnose("plain", "m", { code: "constructor" }),
    diagnose(slice(text, 2), "m", {
      code: "c",
      related: [[text, "own"], [locate("x"), "other"]],
    }),
    diagnose(locate("a", { source: "f" }), "m", {
      related: [[text, "unnamed"]],
    }),
  ], { tool: "t", source: "./in.txt", rules }).runs;
  const placeOf = ({ physicalLocation: { artifactLocation, region } }) =>
    `${artifactLocation.uri}:${region.startLine}`;
  assertEquals(
    results.map((
      { message, locations, relatedLocations = [] },
    ) => [message.text, ...[...locations, ...relatedLocations].map(placeOf)]),
    [["m", "in.txt:1"], ["m\nother", "in.txt:2", "in.txt:1"], [
      "m\nunnamed",
      "f:1",
    ]],
  );
  assertEquals(tool.driver.rules, [{ id: "constructor" }, {
    id: "c",
    shortDescription: { text: "d" },
    fullDescription: { text: "d" },
    help: { text: "h" },
    helpUri: "https://example.com/c",
  }]);
  assertThrows(
    () =>
      toSarif([diagnose("a", "m", { code: "c" })], {
        tool: "t",
        rules: { c: { helpUri: "c" } },
      }),
    RangeError,
    "helpUri",
  );
});

it("an editor's own URIs stay as they are, and a note without one is in the message", () => {
  const uris = {
    "untitled:Untitled-1": "untitled:Untitled-1",
    "vscode-notebook-cell:/a.ipynb#X1": "vscode-notebook-cell:/a.ipynb#X1",
    "\\\\?\\C:\\a.ts": "file:///C:/a.ts",
    "\\\\?\\UNC\\host\\share\\a.ts": "file://host/share/a.ts",
  };
  const related = [...Object.keys(uris), undefined].map((
    source,
  ) => [locate("a", { source }), "note"]);
  const [{ message, relatedInformation }] = [diagnose("a", "m", { related })]
    .map(toLspDiagnostic);
  assertEquals([
    message,
    relatedInformation.map(({ location }) => location.uri),
  ], ["m\nnote", Object.values(uris)]);
});
