/** The one wording for a text that cannot be parsed. */

import type { AnyString } from "../magic.ts";
import { formatPosition, positionOf } from "../position.ts";
import { show } from "./messages.ts";

/** `prices.csv:3:9: Cannot parse "x" as an amount: cause`. */
export function cannotParse(
  text: AnyString,
  as: string,
  cause: string,
): string {
  const position = positionOf(text);
  const place = position ? `${formatPosition(position)}: ` : "";
  return `${place}Cannot parse ${show(text)} as ${as}: ${cause}`;
}

/** The cause when a parser cannot go on at `index`. */
export function unexpected(text: string, index: number): string {
  const rune = text.codePointAt(index);
  if (rune !== undefined) {
    return `unexpected ${show(String.fromCodePoint(rune))}`;
  }
  return text === "" ? "it is empty" : "unexpected end";
}
