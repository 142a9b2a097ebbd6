/**
 * Converts between naming styles, in any script.
 *
 * A word is a run of letters, marks and digits; everything else separates
 * words and is dropped. An acronym is one word. An apostrophe inside a word
 * stays in title and sentence case only. First letters take Unicode's
 * titlecase, and the host's locale never matters.
 *
 * ```ts
 * import { snakeCase, transCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(snakeCase("parseHTTPResponse"), "parse_http_response");
 * assertEquals(transCase("shot_glass_7", "snake", "title"), "Shot Glass 7");
 * ```
 *
 * @module
 */

import { Acronyms } from "./internal/case/acronyms.ts";
import {
  renderWord,
  renderWords,
  restyle,
  type StringCase,
  type Style,
  STYLES,
} from "./internal/case/styles.ts";
import { findWords } from "./internal/case/words.ts";
import {
  checkBoolean,
  checkChoice,
  checkIterable,
} from "./internal/core/checks.ts";
import { localeOf } from "./internal/core/locale.ts";
import type { AnyString, Derived } from "./internal/core/types.ts";
import { unwrap } from "./internal/core/wrapper.ts";
import { recased } from "./internal/strings/recase.ts";
import { editTo, piece } from "./internal/track/derive.ts";
import { runScript, type Script } from "./internal/track/editor.ts";
import { capitalizeWord, lower } from "./internal/unicode/casing.ts";
import { SHORT_TEXT } from "./internal/unicode/text_buffer.ts";
import type { LocaleOptions } from "./strings.ts";

export type { StringCase } from "./internal/case/styles.ts";

/**
 * Options for the converters that take text in any style.
 *
 * @example Usage
 * ```ts
 * import { type CaseOptions, pascalCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * const options: CaseOptions = { acronyms: ["IDs", "OAuth"] };
 * assertEquals(pascalCase("oauth_user_ids", options), "OAuthUserIDs");
 * ```
 */
export interface CaseOptions extends LocaleOptions {
  /** Whether a run of digits is its own word. The default is `false`. */
  splitDigits?: boolean;
  /**
   * Words with a fixed spelling. Each is one word where the input spells it
   * so, and keeps that spelling in camel (after the first word), Pascal, title
   * and sentence case. List a plural too, for `user_ids` to give `userIDs`. A
   * run of capitals is split only if all of it is listed: `XMLHTTP`, not `IDEA`.
   */
  acronyms?: readonly AnyString[];
}

/**
 * Converts text from a known style to another: {@linkcode parseCase}, then
 * {@linkcode renderCase}.
 *
 * @example Usage
 * ```ts
 * import { transCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(transCase("sha256Sum", "camel", "snake"), "sha_256_sum");
 * ```
 *
 * @param text The text.
 * @param from The style it is in.
 * @param to The style to write.
 * @returns The new text.
 */
export function transCase<S extends AnyString>(
  text: S,
  from: StringCase,
  to: StringCase,
): Derived<S> {
  const value = unwrap(text);
  const bounds = boundsIn(value, styleOf(from, "from"));
  const style = styleOf(to, "to");
  const script: Script = (out) => renderWords(out, value, bounds, style);
  return editTo(text, runScript(value, script), script);
}

/**
 * Splits text in a known style into lowercase words. Only in camel and Pascal
 * case does a capital start a word, and there a run of digits is its own word.
 *
 * @example Usage
 * ```ts
 * import { parseCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseCase("HTTPServer2", "pascal"), ["http", "server", "2"]);
 * assertEquals(parseCase("ec2_host", "snake"), ["ec2", "host"]);
 * ```
 *
 * @param text The text.
 * @param from The style it is in.
 * @returns The words, each pointing at its own place.
 */
export function parseCase<S extends AnyString>(
  text: S,
  from: StringCase,
): Derived<S>[] {
  const value = unwrap(text);
  const bounds = boundsIn(value, styleOf(from, "from"));
  const words: Derived<S>[] = [];
  for (let index = 0; index < bounds.length; index += 2) {
    const word = value.slice(bounds[index], bounds[index + 1]);
    words.push(
      recased(piece(text, word, bounds[index]!), word, lower(word)) as Derived<
        S
      >,
    );
  }
  return words;
}

/**
 * Joins words in a style. Empty words are passed over.
 *
 * @example Usage
 * ```ts
 * import { renderCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(renderCase(["my", "TEST"], "pascal"), "MyTest");
 * ```
 *
 * @param words The words, in any case.
 * @param to The style to write.
 * @returns A plain string.
 */
export function renderCase(words: Iterable<AnyString>, to: StringCase): string {
  const values = Array.from(
    checkIterable(words, "words", "strings"),
    unwrapWord,
  );
  const style = styleOf(to, "to");
  return values.filter(Boolean).map((word, index) =>
    renderWord(word, index === 0, style)
  ).join(style.separator);
}

/**
 * Gives each word its first letter in titlecase and the rest in lowercase.
 *
 * @example Usage
 * ```ts
 * import { capitalize } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(capitalize("élan", "WORLD", ""), ["Élan", "World", ""]);
 * ```
 *
 * @param words The words.
 * @returns The new words, each with its own data.
 */
export function capitalize<S extends AnyString[]>(
  ...words: S
): Derived<S[number]>[] {
  return words.map((word: S[number], index) =>
    recaseWord(word, index, capitalizeWord)
  );
}

/**
 * Maps each word to lowercase.
 *
 * @example Usage
 * ```ts
 * import { lowercase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lowercase("Hello", "ÉLAN"), ["hello", "élan"]);
 * ```
 *
 * @param words The words.
 * @returns The new words, each with its own data.
 */
export function lowercase<S extends AnyString[]>(
  ...words: S
): Derived<S[number]>[] {
  return words.map((word: S[number], index) => recaseWord(word, index, lower));
}

/**
 * Converts text in any style to `camelCase`. Leading underscores stay.
 *
 * @example Usage
 * ```ts
 * import { camelCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(camelCase("HTTP server_port"), "httpServerPort");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function camelCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.camel, options);
}

/**
 * Converts text in any style to `PascalCase`. Leading underscores stay.
 *
 * @example Usage
 * ```ts
 * import { pascalCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pascalCase("größe_ändern"), "GrößeÄndern");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function pascalCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.pascal, options);
}

/**
 * Converts text in any style to `snake_case`. Leading underscores stay.
 *
 * @example Usage
 * ```ts
 * import { snakeCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(snakeCase("Ec2InstanceIDs"), "ec2_instance_ids");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function snakeCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.snake, options);
}

/**
 * Converts text in any style to `kebab-case`.
 *
 * @example Usage
 * ```ts
 * import { kebabCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(kebabCase("listURLs"), "list-urls");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function kebabCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.kebab, options);
}

/**
 * Converts text in any style to `CONSTANT_CASE`. Leading underscores stay.
 *
 * @example Usage
 * ```ts
 * import { constantCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(constantCase("maxRetryCount"), "MAX_RETRY_COUNT");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function constantCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.constant, options);
}

/**
 * Converts text in any style to `Title Case`. Every word is capitalized.
 *
 * @example Usage
 * ```ts
 * import { titleCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(titleCase("one baker's dozen"), "One Baker's Dozen");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function titleCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.title, options);
}

/**
 * Converts text in any style to `Sentence case`.
 *
 * @example Usage
 * ```ts
 * import { sentenceCase } from "@runic/magicstring/case";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sentenceCase("maxRetryCount"), "Max retry count");
 * ```
 *
 * @param text The text.
 * @param options The rules for digits, acronyms and the locale. A number, as
 * `map` passes, is ignored.
 * @returns The new text, which is empty if there are no words.
 */
export function sentenceCase<S extends AnyString>(
  text: S,
  options?: CaseOptions | number,
): Derived<S> {
  return convert(text, STYLES.sentence, options);
}

function unwrapWord(word: AnyString, index: number): string {
  return typeof word === "string" ? word : unwrap(word, `words[${index}]`);
}

function recaseWord<S extends AnyString>(
  word: S,
  index: number,
  recase: (word: string) => string,
): Derived<S> {
  const value = unwrapWord(word, index);
  return recased(word, value, recase(value));
}

function styleOf(name: StringCase, parameter: string): Style {
  return STYLES[
    checkChoice(name, parameter, Object.keys(STYLES) as StringCase[])
  ];
}

function convert<S extends AnyString>(
  text: S,
  style: Style,
  options: CaseOptions | number | undefined,
): Derived<S> {
  const value = unwrap(text);
  // `names.map(snakeCase)` passes an index where the options go.
  const rules = options === undefined || typeof options === "number"
    ? undefined
    : readRules(options);
  const keepsUnderscores = value[0] === "_" &&
    (style.separator === "" || style.separator === "_");
  const lead = keepsUnderscores ? /^_+/.exec(value)![0] : "";
  const isShort = rules === undefined && value.length <= SHORT_TEXT;

  // Making the script adds an eighth to the time of a short name.
  if (isShort && typeof text === "string") {
    return lead + restyle(value, style) as Derived<S>;
  }
  const script = restyling(value, lead, style, rules);
  return editTo(
    text,
    isShort ? lead + restyle(value, style) : runScript(value, script),
    script,
  );
}

/** `lead` is the start of `value` that stays as it is. */
function restyling(
  value: string,
  lead: string,
  style: Style,
  rules: Partial<ReturnType<typeof readRules>> = {},
): Script {
  const { splitDigits = false, locale, acronyms } = rules;
  return (out) => {
    const found = findWords(value, { splitCase: true, splitDigits });
    out.keep(0, lead.length);
    renderWords(
      out,
      value,
      acronyms?.regroup(value, found) ?? found,
      style,
      locale,
      acronyms,
    );
  };
}

function readRules(
  options: CaseOptions,
): { locale?: string; splitDigits: boolean; acronyms?: Acronyms } {
  const locale = localeOf(options);
  const { splitDigits = false, acronyms } = options;
  return {
    locale,
    splitDigits: checkBoolean(splitDigits, "splitDigits"),
    acronyms: acronyms === undefined ? acronyms : new Acronyms(acronyms),
  };
}

function boundsIn(text: string, { separator }: Style): number[] {
  const isJoined = separator === "";
  return findWords(text, { splitCase: isJoined, splitDigits: isJoined });
}
