/** Finds the first mistake in JSON. `JSON.parse` does not always say where it is. */

import {
  diagnose,
  type Diagnostic,
  type LocatedString,
  match,
} from "@runic/magicstring";

const TOKEN =
  // deno-lint-ignore no-control-regex
  /[ \t\r\n]*(?<token>(?<string>"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})[^"\\\x00-\x1f]*)*")|(?<scalar>(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)(?![\w.]))|[-\w.]+|[^]|$)/uy;

export function checkJson(text: LocatedString): Diagnostic | undefined {
  const open: LocatedString[] = [];
  let expected = "a value";
  let mayClose = false;
  for (let index = 0;;) {
    const { 0: all, groups: { token, string, scalar } } = match(
      text,
      TOKEN,
      index,
    )!;
    index += all.length;
    const value = `${token}`;
    const inner = open.at(-1);
    const closer = inner && (`${inner}` === "{" ? "}" : "]");
    const wantsValue = expected === "a value";
    const isOpener = wantsValue && (value === "{" || value === "[");
    if (isOpener) {
      open.push(token!);
      expected = value === "{" ? "a key" : "a value";
    } else if (expected === "a key" && string) expected = '":"';
    else if (expected === '":"' && value === ":") expected = "a value";
    else if (expected === '","' && value === ",") {
      expected = closer === "}" ? "a key" : "a value";
    } else if (
      wantsValue && (string || scalar) ||
      (mayClose && value === closer && open.pop())
    ) {
      expected = open.length > 0 ? '","' : "the end";
    } else if (expected === "the end" && value === "") return undefined;
    else {
      return diagnose(
        token!,
        `Expected ${expected}${mayClose ? ` or "${closer}"` : ""}`,
        {
          code: "json",
          help: value === '"'
            ? "this string has a bad escape or no end"
            : undefined,
          related: inner && value === "" ? [[inner, "never closed"]] : [],
        },
      );
    }
    mayClose = isOpener || expected === '","';
  }
}
