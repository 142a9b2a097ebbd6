/** Follows a native replacement template, to tell what it copies from where. */

import type { Script } from "../track/editor.ts";
import { type Compiled, forEachMatch } from "./compiled.ts";

/** Literal text, a group by number or name, or the text before or after the match. */
type Item = string | number | { name: string } | { side: "`" | "'" };

/** The script for what the native `replace` does with a template. */
export function templateScript(
  compiled: Compiled,
  text: string,
  template: string,
): Script {
  if (!template.includes("$")) return literalScript(compiled, text, template);
  return (out) => {
    let items: Item[] | undefined;
    const regex = /\$[\d<]/.test(template) ? compiled.indexed : compiled.global;
    forEachMatch(compiled, regex, text, (found, start, end) => {
      out.keepTo(start);
      for (
        const item of items ??= parse(
          template,
          found.length - 1,
          found.groups !== undefined,
        )
      ) {
        if (typeof item === "string") out.replace(start, end, item);
        else if (item === 0) out.keep(start, end);
        else {
          const range = typeof item === "number"
            ? found.indices![item]
            : "name" in item
            ? found.indices!.groups![item.name]
            : item.side === "`"
            ? [0, start]
            : [end, text.length];
          if (range) out.keep(range[0]!, range[1]!);
        }
      }
      out.reached = end;
    });
    out.keepTo(text.length);
  };
}

/** Has a loop of its own, which on Deno takes a twentieth off mapping places back through a chain of edits. */
function literalScript(
  compiled: Compiled,
  text: string,
  literal: string,
): Script {
  return (out) => {
    const regex = compiled.global;
    regex.lastIndex = 0;
    for (let found; (found = regex.exec(text));) {
      const { index } = found;
      const { length } = found[0];
      if (length === 0) regex.lastIndex = compiled.nextIndex(text, found);
      // One unit for one has the place of a copy, which the next step takes along.
      if (length === 1 && literal.length === 1) continue;
      out.keepTo(index);
      out.replace(index, index + length, literal);
    }
    out.keepTo(text.length);
  };
}

/** By the rules of `GetSubstitution` in the language's standard. */
function parse(template: string, groups: number, hasNames: boolean): Item[] {
  const items: Item[] = [];
  const lastClose = template.lastIndexOf(">");
  let literal = "";
  for (let index = 0; index < template.length;) {
    const next = template[index] === "$" ? template[index + 1] : undefined;
    let item: Item | undefined;
    let length = 2;
    if (next === "&") item = 0;
    else if (next === "`" || next === "'") item = { side: next };
    else if (next === "<" && hasNames && lastClose > index) {
      length = template.indexOf(">", index) + 1 - index;
      item = { name: template.slice(index + 2, index + length - 1) };
    } else if (next !== undefined && next >= "0" && next <= "9") {
      // Two digits count only if there is such a group.
      const digits = template.slice(index + 1, index + 3);
      if (/^\d\d$/.test(digits) && Number(digits) <= groups) length = 3;
      const group = Number(digits.slice(0, length - 1));
      if (group >= 1 && group <= groups) item = group;
    }
    if (item === undefined) {
      literal += template[index];
      index += next === "$" ? 2 : 1;
      continue;
    }
    if (literal !== "") items.push(literal);
    items.push(item);
    literal = "";
    index += length;
  }
  return literal === "" ? items : [...items, literal];
}
