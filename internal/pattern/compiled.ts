/** Private copies of a caller's pattern, whose own `lastIndex` is never touched. */

import { isRegExp } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { splitsPair, unpin } from "../unicode/utf16.ts";

/** Each copy is made on first use. Whoever runs one sets its `lastIndex` first. */
export class Compiled {
  /** The pattern with `g`. */
  readonly global: RegExp;
  readonly isUnicode: boolean;
  /** Whether a group may lie outside the match. */
  readonly looksAround: boolean;
  /** The same source with other flags. */
  other: Compiled | undefined;
  #indexed: RegExp | undefined;
  #searching: RegExp | undefined;
  #names: [name: string, group: number][] | undefined;

  constructor(readonly source: string, readonly flags: string) {
    this.global = this.#copy("g", "g");
    this.isUnicode = /[uv]/.test(flags);
    this.looksAround = /\(\?<?=/.test(source);
  }

  /** With `g` and `d`, which takes three times as long. */
  get indexed(): RegExp {
    return this.#indexed ??= this.#copy("gd", "gd");
  }

  /** Without `y`, which `split` ignores. */
  get searching(): RegExp {
    return this.#searching ??= this.#copy("gdy", "g");
  }

  /** The number of each named group. Alternatives may share a name. */
  get names(): [name: string, group: number][] {
    return this.#names ??= findNames(this.source, this.flags.includes("v"));
  }

  /** Where to search after a match. After an empty one, that is a character on. */
  nextIndex(text: string, { index, 0: { length } }: RegExpExecArray): number {
    return index +
      (length || (this.isUnicode && splitsPair(text, index + 1) ? 2 : 1));
  }

  #copy(without: string, added: string): RegExp {
    return new RegExp(
      this.source,
      [...this.flags].filter((flag) => !without.includes(flag)).join("") +
        added,
    );
  }
}

// By source, as a literal in a loop is a new object each time.
const MAX_CACHED = 500;
const cache = new Map<string, Compiled>();
let latest: RegExp | undefined;
let latestCompiled: Compiled;

export function compile(pattern: RegExp, instead: string): Compiled {
  if (pattern === latest && latest !== undefined) return latestCompiled;
  if (!isRegExp(pattern)) {
    throw new TypeError(
      `${
        invalid("pattern", "a RegExp", pattern)
      }: for literal text, use ${instead}`,
    );
  }
  const { source, flags } = pattern;
  const first = cache.get(source);
  let compiled = first;
  while (compiled && compiled.flags !== flags) compiled = compiled.other;
  if (compiled === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    compiled = new Compiled(unpin(source), flags);
    compiled.other = first;
    cache.set(compiled.source, compiled);
  }
  latest = pattern;
  return latestCompiled = compiled;
}

/** Visits each match as a native `replace` with `g` finds them. */
export function forEachMatch(
  compiled: Compiled,
  regex: RegExp,
  text: string,
  visit: (found: RegExpExecArray, start: number, end: number) => void,
): void {
  for (let from = 0;;) {
    regex.lastIndex = from;
    const found = regex.exec(text);
    if (found === null) return;
    from = compiled.nextIndex(text, found);
    visit(found, found.index, found.index + found[0].length);
  }
}

const SYNTAX = /\\.|[[\]]|\((?!\?)|\(\?<([^=!][^>]*)>/gs;
const NAME_ESCAPE = /\\u(?:\{(\w+)\}|(\w{4}))/g;

function findNames(source: string, nestsClasses: boolean): [string, number][] {
  const names: [string, number][] = [];
  let groups = 0;
  let depth = 0;
  SYNTAX.lastIndex = 0;
  for (let token; (token = SYNTAX.exec(source));) {
    const [text, name] = token;
    if (text === "[") depth = nestsClasses ? depth + 1 : 1;
    else if (text === "]") depth = Math.max(depth - 1, 0);
    else if (text[0] === "\\") continue;
    // In a class it is only a bracket, and the class may end in what looked like a name.
    else if (depth > 0) SYNTAX.lastIndex = token.index + 1;
    else if (name === undefined) groups++;
    else {
      names.push([
        name.replace(
          NAME_ESCAPE,
          (_, long, short) => String.fromCodePoint(parseInt(long ?? short, 16)),
        ),
        ++groups,
      ]);
    }
  }
  return names;
}
