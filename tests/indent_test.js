import {
  dedent,
  EmptyLine,
  indent,
  indentf,
  prefixLines,
} from "@runic/magicstring/indent";
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { forAll, textOf } from "./support/properties.js";

const tag = (raw, ...values) =>
  dedent(Object.assign([...raw], { raw }), ...values);

function naiveDedent(text) {
  const lines = text.split(/(\r\n|\r|\n)/);
  const indents = lines.filter((line) => line.trim()).map((line) =>
    /^\s*/.exec(line)[0]
  );
  let margin = indents[0] ?? "";
  while (!indents.every((each) => each.startsWith(margin))) {
    margin = margin.slice(0, -1);
  }
  return lines.map((line, index) =>
    index % 2 ||
      (!line.trim() && lines[index - 1] === "\r" && lines[index + 1] === "\n")
      ? line
      : line.trim() && line.slice(margin.length)
  ).join("");
}

it("dedent() agrees with its plain twin", () =>
  forAll([
    textOf([
      "a",
      "\ud83d",
      " ",
      "\t",
      "\u3000",
      "\n",
      "\n  ",
      "\n  ",
      "\r\n  ",
      "\r \t",
    ]),
  ], (text) => {
    assertEquals(dedent(text), naiveDedent(text));
    assertEquals(dedent(`  ${text}`), naiveDedent(`  ${text}`));
  }, 1500));

it("indent() removes the empty lines that each flag names", () => {
  const wants = {
    TrimFirst: "\na\n\nb\n\n\n",
    TrimHead: "a\n\nb\n\n\n",
    TrimBody: "\n\na\nb\n\n\n",
    TrimTail: "\n\na\n\nb\n",
    TrimLast: "\n\na\n\nb\n\n",
    TrimAll: "a\nb\n",
  };
  for (const [flag, want] of Object.entries(wants)) {
    assertEquals(
      indent("\n \na\n\t\nb\n\n", { emptyLines: EmptyLine[flag] }),
      want,
      flag,
    );
  }
  assertEquals([indent(""), indent(" \n ")], ["", ""]);
});

it("all three keep CRLF", () => {
  assertEquals(
    indent("  a \r\n    b", { levelWidth: 2, prefix: ">" }),
    ">a\r\n>\tb\r\n",
  );
  assertEquals(dedent("  a\r\n \r\n  b"), "a\r\n\r\nb");
  assertEquals([prefixLines("a\r\n\r\nb\r\n", "# "), prefixLines("", "# ")], [
    "# a\r\n#\r\n# b\r\n",
    "",
  ]);
});

it("indent() names a bad option", () => {
  assertThrows(
    () => indent("a", { levelWidth: 0 }),
    RangeError,
    '"levelWidth"',
  );
  assertThrows(
    () => indent("a", { emptyLines: 32 }),
    RangeError,
    '"emptyLines"',
  );
  assertThrows(() => indent("a", 2), TypeError, '"options"');
});

it("indentf() treats values as data", () => {
  assertEquals(indentf("  %s\n   x", "  %d\n"), "  %d\n\n\tx\n");
});

it("the dedent tag treats values as data, and aligns their lines", () => {
  assertEquals(
    tag(["\n    a\n      ", " ", "\n  "], "\\n$&\r\n\r\nb", 1),
    "a\n  \\n$&\r\n\r\n  b 1",
  );
  const render = (value) =>
    dedent`
      ${value}
        b
    `;
  assertEquals([render("  a"), render("")], ["  a\n  b", "\n  b"]);
});

it("the dedent tag reads escapes after removing the margin", () => {
  assertEquals(
    tag(["\n  \\ta\\n  \\x41\\u0042\\u{43}\\`\\\n  d\\\n"]),
    "\ta\n  ABC`d",
  );
  assertThrows(() => tag(["\n  \\users\n"]), SyntaxError, "invalid escape");
});

it("the dedent tag wants each backtick on a line without content", () => {
  assertThrows(() => tag(["a\n"]), TypeError, "opening backtick");
  assertThrows(() => tag(["\n  a"]), TypeError, "closing backtick");
});

it("a blank line keeps a CR and an LF from becoming one break", () => {
  assertEquals(dedent("a\r  \nb"), "a\r  \nb");
  assertEquals(indent(" a\r \n b"), "a\r \nb\n");
  assertEquals(tag(["\n a\r \n b\n"]), "a\r \nb");
});
