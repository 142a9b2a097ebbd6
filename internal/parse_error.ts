/** The wording of errors that point into a text. */

import type { AnyString } from "../magic.ts";
import { formatPosition, type Position, positionOf } from "../position.ts";
import { escapeInvisible, show } from "./messages.ts";

/** `prices.csv:3:9: Cannot parse "x" as an amount: cause`. */
export function cannotParse(
  text: AnyString,
  as: string,
  cause: string,
): string {
  return `${placeOf(text)}Cannot parse ${show(text)} as ${as}: ${cause}`;
}

/** `prices.csv:3:9: `, or nothing for a text without a position. */
export function placeOf(text: AnyString, index = 0): string {
  const position = positionOf(text, index);
  return position ? placeAt(position) : "";
}

export function placeAt(position: Position): string {
  return `${escapeInvisible(formatPosition(position))}: `;
}

/** The cause when a parser cannot go on at `index`. */
export function unexpected(text: string, index: number): string {
  const rune = text.codePointAt(index);
  if (rune !== undefined) {
    return `unexpected ${show(String.fromCodePoint(rune))}`;
  }
  return text === "" ? "it is empty" : "unexpected end";
}
