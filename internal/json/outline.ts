/**
 * Finds where each value of a JSON text is, or its first mistake. It is not
 * jsonc-parser's scanner, which tells only which token is bad, and not where.
 */

import { sharedLength } from "../unicode/search.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";

/** Values are numbered as they start, so a container's contents come straight after it. */
export interface JsonOutline {
  starts: number[];
  ends: number[];
  /** Where the value's key starts and ends, or -1 if it has none. */
  keyStarts: number[];
  keyEnds: number[];
  /** The number of the first value after this one and all that is in it. */
  nexts: number[];
  /** The start and the end of each comment and trailing comma, in no order. */
  extras: [start: number, end: number][];
}

export interface JsonMistake {
  at: number;
  expected: string;
  /** The bracket, quote or comment that is not closed. */
  openedAt?: number | undefined;
  help?: string | undefined;
}

const SPACE = /[ \t\r\n]*/y;
// deno-lint-ignore no-control-regex
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
const DIGITS = /\d*/y;
const HEX_DIGITS = /[\da-f]{0,4}/iy;
const REST_OF_LINE = /[^\r\n]*/y;
const WORDS: Record<string, string> = { t: "true", f: "false", n: "null" };

export function outlineJson(
  text: string,
  allowsComments: boolean,
): JsonOutline | JsonMistake {
  const reader = new JsonReader(text, allowsComments);
  return reader.readAll() ?? reader.outline;
}

/** Each method moves on, or gives the mistake. It has a stack of its own, so any depth will do. */
class JsonReader {
  readonly outline: JsonOutline = {
    starts: [],
    ends: [],
    keyStarts: [],
    keyEnds: [],
    nexts: [],
    extras: [],
  };
  /** The numbers of the containers that are open. */
  readonly #open: number[] = [];
  #at: number;

  constructor(readonly text: string, readonly allowsComments: boolean) {
    this.#at = +text.startsWith(BYTE_ORDER_MARK);
  }

  readAll(): JsonMistake | undefined {
    const { text, outline } = this;
    let mistake = this.#skipSpace() ?? this.#readValue("a value", -1, -1);
    while (!(mistake ??= this.#skipSpace()) && this.#open.length > 0) {
      const container = this.#open.at(-1)!;
      const closer = text[outline.starts[container]!] === "{" ? "}" : "]";
      if (text[this.#at] === closer) {
        outline.ends[container] = ++this.#at;
        outline.nexts[container] = outline.starts.length;
        this.#open.pop();
      } else {mistake = this.#readItem(
          closer,
          container === outline.starts.length - 1,
        );}
    }
    return mistake ??
      (this.#at < text.length
        ? this.#expect("the end of the text")
        : undefined);
  }

  #readItem(closer: string, isFirst: boolean): JsonMistake | undefined {
    const { text } = this;
    let expected = closer === "}" ? "a key in double quotes" : "a value";
    if (isFirst) expected += ` or "${closer}"`;
    else {
      const comma = this.#at;
      if (text[comma] !== ",") return this.#expect(`"," or "${closer}"`);
      this.#at++;
      const mistake = this.#skipSpace();
      if (mistake) return mistake;
      if (text[this.#at] === closer) {
        this.outline.extras.push([comma, comma + 1]);
        return this.allowsComments ? undefined : {
          at: this.#at,
          expected,
          help: "JSON allows no comma after the last item",
        };
      }
    }
    if (closer === "]") return this.#readValue(expected, -1, -1);
    const keyStart = this.#at;
    const mistake = text[keyStart] === '"'
      ? this.#readString()
      : this.#expect(expected);
    const keyEnd = this.#at;
    return mistake ?? this.#skipSpace() ?? this.#take(":") ??
      this.#skipSpace() ?? this.#readValue("a value", keyStart, keyEnd);
  }

  /** Of a container, it reads only the bracket. */
  #readValue(
    expected: string,
    keyStart: number,
    keyEnd: number,
  ): JsonMistake | undefined {
    const { starts, ends, keyStarts, keyEnds, nexts } = this.outline;
    const char = this.text[this.#at] ?? "";
    const number = starts.push(this.#at) - 1;
    let mistake: JsonMistake | undefined;
    if (char === "{" || char === "[") {
      this.#open.push(number);
      this.#at++;
    } else if (char === '"') mistake = this.#readString();
    else if (char === "-" || (char >= "0" && char <= "9")) {
      mistake = this.#readNumber();
    } else {mistake = WORDS[char]
        ? this.#take(WORDS[char])
        : this.#expect(expected);}
    ends.push(this.#at);
    keyStarts.push(keyStart);
    keyEnds.push(keyEnd);
    nexts.push(number + 1);
    return mistake;
  }

  #readString(): JsonMistake | undefined {
    const openedAt = this.#at++;
    for (;;) {
      this.#skip(PLAIN_CHARACTERS);
      const char = this.text[this.#at];
      if (char !== '"' && char !== "\\") {
        return char === undefined || char === "\n" || char === "\r"
          ? { at: this.#at, expected: "a closing quote", openedAt }
          : {
            at: this.#at,
            expected: "an escape in place of a control character",
          };
      }
      this.#at++;
      if (char === '"') return undefined;
      if (!'"\\/bfnrtu'.includes(this.text[this.#at] ?? "none")) {
        return {
          at: this.#at,
          expected: "an escape",
          help: "write a backslash as \\\\",
        };
      }
      if (this.text[this.#at++] === "u" && this.#skip(HEX_DIGITS) < 4) {
        return { at: this.#at, expected: "a hexadecimal digit" };
      }
    }
  }

  #readNumber(): JsonMistake | undefined {
    const takes = (chars: string) =>
      chars.includes(this.text[this.#at] ?? "none") && ++this.#at > 0;
    takes("-");
    let hasDigits = takes("0") || this.#skip(DIGITS) > 0;
    if (hasDigits && takes(".")) hasDigits = this.#skip(DIGITS) > 0;
    if (hasDigits && takes("eE")) {
      takes("+-");
      hasDigits = this.#skip(DIGITS) > 0;
    }
    return hasDigits ? undefined : this.#expect("a digit");
  }

  #skipSpace(): JsonMistake | undefined {
    const { text } = this;
    for (;;) {
      if (text.charCodeAt(this.#at) <= 0x20) this.#skip(SPACE);
      const start = this.#at;
      if (!this.allowsComments || !this.#isAtComment()) return undefined;
      if (text[start + 1] === "/") this.#skip(REST_OF_LINE);
      else {
        const close = text.indexOf("*/", start + 2);
        if (close < 0) {
          return { at: text.length, expected: '"*/"', openedAt: start };
        }
        this.#at = close + 2;
      }
      this.outline.extras.push([start, this.#at]);
    }
  }

  #isAtComment(): boolean {
    return this.text.startsWith("//", this.#at) ||
      this.text.startsWith("/*", this.#at);
  }

  #take(word: string): JsonMistake | undefined {
    const length = sharedLength(this.text, this.#at, word, 0, word.length);
    this.#at += length;
    return length < word.length ? this.#expect(`"${word}"`) : undefined;
  }

  /** Gives the number of units that it passed. */
  #skip(pattern: RegExp): number {
    const start = pattern.lastIndex = this.#at;
    pattern.test(this.text);
    return (this.#at = pattern.lastIndex) - start;
  }

  /** Where a bracket could close, the wrong kind of bracket shows that one is not closed, as the end of the text does. */
  #expect(expected: string): JsonMistake {
    const char = this.text[this.#at];
    const isUnclosed = char === undefined ||
      (expected.includes(" or ") && "]}".includes(char));
    return {
      at: this.#at,
      expected,
      openedAt: isUnclosed
        ? this.outline.starts[this.#open.at(-1) ?? -1]
        : undefined,
      help: this.#isAtComment() ? "JSON allows no comments" : undefined,
    };
  }
}
