/**
 * Refuses a misspelt option, which would otherwise change a result in silence.
 * Other keys are allowed, as programs share one object between calls.
 */

import { show } from "./messages.ts";

/** The options of a function, each with the `typeof` its values. */
type OptionTypes<Options> = Record<
  keyof Options,
  "boolean" | "string" | "number" | "function" | "object"
>;

/** What other libraries call some of our options, in lower case. */
const PEERS = new Map([
  ["delimiter", "separator"],
  ["sep", "separator"],
  ["trimleadingspace", "trim"],
  ["skipinitialspace", "trim"],
  ["charset", "encoding"],
  ["addbom", "bom"],
  ["allowcomments", "comments"],
  ["allowemptycontent", "allowEmpty"],
  ["includecontent", "sourcesContent"],
  ["sourcecontents", "sourcesContent"],
  ["caseinsensitive", "ignoreCase"],
]);

/** Keys that programs have for their own ends, though each is one slip from an option. */
const ORDINARY = ["files", "math", "overlay", "stat"];

/** One slip in a shorter name mostly makes another word: `init`, `smart`, `roles`. */
const LONG_NAME = 6;

/**
 * Throws if a key was surely meant for an option in `types` that is absent.
 * Check the shape of `options` first.
 */
export function checkSpelling<Options>(
  options: Options | number | undefined,
  types: OptionTypes<NoInfer<Options>>,
): void {
  if (typeof options !== "object") return;
  const values = options as Record<string, unknown>;
  for (const key in values) {
    if (key in types) continue;
    const typed = key.replace(/(?<=[a-z])[_-]/gi, "").toLowerCase();
    if (ORDINARY.includes(typed)) continue;
    for (const [name, wanted] of Object.entries(types)) {
      const likeness = PEERS.get(typed) === name
        ? "word"
        : likenessOf(typed, name.toLowerCase());
      if (!likeness || values[name] !== undefined) continue;
      const type = typeOf(values[key]);
      // `sources: [a, b]` and `position: 8` are a program's own.
      if (likeness === "word" ? type === wanted : type !== "undefined") {
        throw new TypeError(
          `Unknown option ${show(key)}: did you mean "${name}"?`,
        );
      }
    }
  }
}

function typeOf(value: unknown): string {
  if (value instanceof String) return "string";
  return value === null || Array.isArray(value) ? "other" : typeof value;
}

/** Whether a key that is one slip from a name is a mere typo, or may be a word of its own. */
function likenessOf(key: string, name: string): "typo" | "word" | undefined {
  if (key === name) return "typo";
  let at = 0;
  while (key[at] === name[at]) at++;
  const a = key.slice(at);
  const b = name.slice(at);
  if (a === b.slice(1, 2) + b.slice(0, 1) + b.slice(2)) return "typo";
  const isLong = name.length >= LONG_NAME;
  if (a.slice(1) === b || a === b.slice(1)) {
    // A letter more or less at either end may be a plural, or a prefix.
    return isLong && at > 0 && a && b ? "typo" : "word";
  }
  return isLong && a.slice(1) === b.slice(1) ? "word" : undefined;
}
