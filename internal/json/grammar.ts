/**
 * Reads a text that `JSON.parse` refused, to find its first mistake, or else to
 * make plain JSON of it. It is not jsonc-parser's scanner, which tells only
 * which token is bad, and not where.
 */

import { sharedLength } from "../unicode/search.ts";
import { TextBuffer } from "../unicode/text_buffer.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";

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

/** Gives the text with spaces for its comments and trailing commas, so every index stays. */
export function toPlainJson(
  text: string,
  allowsComments: boolean,
  allowsEmpty: boolean,
): string | JsonMistake {
  const reader = new JsonReader(text, allowsComments);
  return reader.readAll(allowsEmpty) ?? reader.plainJson();
}

/** Each method moves on, or gives the mistake. It has a stack of its own, so any depth will do. */
class JsonReader {
  /** The indices of the brackets that are open. */
  readonly #open: number[] = [];
  /** The plain JSON, up to the last place that was blanked. */
  readonly #plain = new TextBuffer();
  #at: number;
  /** Whether the last thing read was an opening bracket. */
  #isFirst = false;

  constructor(readonly text: string, readonly allowsComments: boolean) {
    this.#at = +text.startsWith(BYTE_ORDER_MARK);
  }

  readAll(allowsEmpty: boolean): JsonMistake | undefined {
    const { text } = this;
    let mistake = this.#skipSpace();
    if (allowsEmpty && this.#at === text.length) return undefined;
    mistake ??= this.#readValue("a value");
    while (!(mistake ??= this.#skipSpace()) && this.#open.length > 0) {
      const closer = text[this.#open.at(-1)!] === "{" ? "}" : "]";
      if (text[this.#at] !== closer) mistake = this.#readItem(closer);
      else {
        this.#at++;
        this.#open.pop();
        this.#isFirst = false;
      }
    }
    return mistake ??
      (this.#at < text.length
        ? this.#expect("the end of the text")
        : undefined);
  }

  plainJson(): string {
    return this.#plain.toString() + this.text.slice(this.#plain.length);
  }

  #readItem(closer: string): JsonMistake | undefined {
    const { text } = this;
    let expected = closer === "}" ? "a key in double quotes" : "a value";
    if (this.#isFirst) expected += ` or "${closer}"`;
    else {
      const comma = this.#at;
      if (text[comma] !== ",") return this.#expect(`"," or "${closer}"`);
      this.#at++;
      const mistake = this.#skipSpace(closer);
      if (mistake) return mistake;
      if (text[this.#at] === closer) {
        return this.allowsComments ? undefined : {
          at: this.#at,
          expected,
          help: "JSON allows no comma after the last item",
        };
      }
    }
    if (closer === "]") return this.#readValue(expected);
    if (text[this.#at] !== '"') return this.#expect(expected);
    return this.#readString() ?? this.#skipSpace() ?? this.#take(":") ??
      this.#skipSpace() ?? this.#readValue("a value");
  }

  /** Of a container, it reads only the bracket. */
  #readValue(expected: string): JsonMistake | undefined {
    const char = this.text.charAt(this.#at);
    this.#isFirst = char === "{" || char === "[";
    if (this.#isFirst) return void this.#open.push(this.#at++);
    if (char === '"') return this.#readString();
    if (char === "-" || (char >= "0" && char <= "9")) return this.#readNumber();
    return WORDS[char] ? this.#take(WORDS[char]) : this.#expect(expected);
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

  /** After a comma, it takes the `closer` that would make that a trailing one. */
  #skipSpace(closer?: string): JsonMistake | undefined {
    const { text } = this;
    const start = this.#at;
    if (text.charCodeAt(start) <= 0x20) this.#skip(SPACE);
    if (!this.allowsComments) return undefined;
    const firstComment = this.#at;
    while (this.#isAtComment()) {
      const openedAt = this.#at;
      if (text[openedAt + 1] === "/") this.#skip(REST_OF_LINE);
      else {
        const close = text.indexOf("*/", openedAt + 2);
        if (close === -1) {
          return { at: text.length, expected: '"*/"', openedAt };
        }
        this.#at = close + 2;
      }
      this.#skip(SPACE);
    }
    const isTrailing = closer !== undefined && text[this.#at] === closer;
    this.#blankFrom(isTrailing ? start - 1 : firstComment);
    return undefined;
  }

  #blankFrom(start: number): void {
    if (start === this.#at) return;
    this.#plain.add(this.text.slice(this.#plain.length, start));
    this.#plain.add(" ".repeat(this.#at - start));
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
      openedAt: isUnclosed ? this.#open.at(-1) : undefined,
      help: this.#isAtComment() ? "JSON allows no comments" : undefined,
    };
  }
}
