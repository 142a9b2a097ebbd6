/** Entities and backslash escapes: the ways in which a source spells one character. */

import { bisect } from "../core/bisect.ts";
import { categoriesOf, MARK } from "../unicode/categories.ts";
import { codePointAt, MAX_RUNE, unitsIn } from "../unicode/utf16.ts";

/** What may be an escape. Only the result can tell whether a tool read it as one. */
export interface Escape {
  readonly end: number;
  /** What it can mean, the usual first. With none, it is some character outside ASCII. */
  readonly values: readonly string[];
}

const ESCAPE =
  /&(?:#\d{1,8};?|#[xX][\da-fA-F]{1,8};?|[a-zA-Z][a-zA-Z\d]{1,31};)|\\(?:u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|U[\da-fA-F]{8}|[0abefnrtvLNP\t -/:-@[-`{-~])/y;

const ESCAPES = /* @__PURE__ */ new RegExp(ESCAPE, "g");

/** The names in HTML for what starts in ASCII, and for two spaces. */
const ENTITIES: Readonly<Record<string, string>> = {
  "\t": "Tab",
  "\n": "NewLine",
  "!": "excl",
  '"': "quot QUOT",
  "#": "num",
  "$": "dollar",
  "%": "percnt",
  "&": "amp AMP",
  "'": "apos",
  "(": "lpar",
  ")": "rpar",
  "*": "ast midast",
  "+": "plus",
  ",": "comma",
  ".": "period",
  "/": "sol",
  ":": "colon",
  ";": "semi",
  "<": "lt LT",
  "=": "equals",
  ">": "gt GT",
  "?": "quest",
  "@": "commat",
  "[": "lsqb lbrack",
  "\\": "bsol",
  "]": "rsqb rbrack",
  "^": "Hat",
  "_": "lowbar UnderBar",
  "`": "grave DiacriticalGrave",
  "{": "lcub lbrace",
  "|": "verbar vert VerticalLine",
  "}": "rcub rbrace",
  "fj": "fjlig",
  "<\u20d2": "nvlt",
  "=\u20e5": "bne",
  ">\u20d2": "nvgt",
  "\u00a0": "nbsp",
  "\u205f\u200a": "ThickSpace",
};
let entitiesByName: Map<string, string> | undefined;

/** After a backslash, in JSON, JavaScript or YAML. */
const CONTROL_NAMES = "0abefnrtvLNP";
const CONTROLS = "\0\x07\b\x1b\f\n\r\t\v\u2028\x85\u2029";

/** HTML reads some names without their semicolon. None is longer than this. */
const LONGEST_BARE_NAME = 6;

export function escapeAt(text: string, index: number): Escape | undefined {
  if (text[index] !== "&" && text[index] !== "\\") return undefined;
  ESCAPE.lastIndex = index;
  const spelling = ESCAPE.exec(text)?.[0];
  return spelling === undefined
    ? undefined
    : { end: index + spelling.length, values: valuesOf(spelling) };
}

/** Spellings that are mostly plain text: a doubled quote, a NUL, and an entity with no semicolon. */
export function rareEscapesAt(text: string, index: number): Escape[] {
  const char = text[index]!;
  if (char === "\0") return [{ end: index + 1, values: ["\ufffd"] }];
  if ((char === "'" || char === '"') && text[index + 1] === char) {
    return [{ end: index + 2, values: [char] }];
  }
  if (char !== "&") return [];
  const letters =
    /^[a-z\d]*/i.exec(text.slice(index + 1, index + 1 + LONGEST_BARE_NAME))![0];
  const escapes: Escape[] = [];
  for (let length = letters.length; length >= 2; length--) {
    escapes.push({
      end: index + 1 + length,
      values: valuesOfName(letters.slice(0, length)),
    });
  }
  return escapes;
}

/** How many units an escape stands for at `index` of a result, or 0 if its character is not there. */
export function lengthAt(
  { values }: Escape,
  result: string,
  index: number,
): number {
  if (values.length > 0) {
    return values.find((value) => result.startsWith(value, index))?.length ?? 0;
  }
  const rune = codePointAt(result, index) ?? 0;
  return rune < 0x80 ? 0 : unitsIn(rune);
}

/** Whether a mark is at `index` that may be the second half of a named entity, as of `&nLt;`. */
export function mayGoOn(
  { values }: Escape,
  result: string,
  index: number,
): boolean {
  return values.length === 0 && index < result.length &&
    (categoriesOf(result.charCodeAt(index)) & MARK) !== 0;
}

export function isSpaceEscape({ values }: Escape): boolean {
  return values[0]?.trim() === "";
}

/** A text with its escapes read, and the way from its indices back to the original's. */
export function decodeEscapes(
  text: string,
): { text: string; indexOf: (index: number) => number } {
  /** After each escape: the index in the new text, and how far ahead the original is. */
  const ends = [0];
  const shifts = [0];
  const decoded = text.replace(ESCAPES, (spelling: string, index: number) => {
    const value = valuesOf(spelling)[0] ?? "\ufffc";
    shifts.push(shifts.at(-1)! + spelling.length - value.length);
    ends.push(index + spelling.length - shifts.at(-1)!);
    return value;
  });
  const indexOf = (index: number) =>
    index + shifts[bisect(1, ends.length, (at) => ends[at]! > index) - 1]!;
  return { text: decoded, indexOf };
}

function valuesOf(spelling: string): string[] {
  const second = spelling[1]!;
  if (spelling[0] === "&") {
    if (second !== "#") return valuesOfName(spelling.slice(1, -1));
    const rune = Number(`0${spelling.slice(2).replace(";", "")}`);
    // HTML reads the first range as windows-1252.
    if (rune >= 0x80 && rune < 0xa0 || rune > MAX_RUNE) return [];
    const char = String.fromCodePoint(rune);
    // Readers differ on which other numbers are not allowed.
    return /[\t\n\r -~]/.test(char) ? [char] : [char, "\ufffd"];
  }
  if (spelling.length === 2) {
    // In YAML, and not in Markdown, this is a no-break space.
    if (second === "_") return ["_", "\u00a0"];
    return [CONTROLS[CONTROL_NAMES.indexOf(second)] ?? second];
  }
  const runes = spelling.match(/[\da-f]+/gi)!.map((digits) =>
    parseInt(digits, 16)
  );
  return runes[0]! > MAX_RUNE ? [] : [String.fromCodePoint(...runes)];
}

function valuesOfName(name: string): string[] {
  entitiesByName ??= new Map(
    Object.entries(ENTITIES).flatMap(([value, names]) =>
      names.split(" ").map((name) => [name, value])
    ),
  );
  const value = entitiesByName.get(name);
  return value === undefined ? [] : [value];
}
