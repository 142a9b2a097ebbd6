/** The wording of errors that point into a text. */

import { escapeInvisible, show } from "./messages.ts";
import { placeName, positionIn } from "./places.ts";
import type { AnyString, Position } from "./types.ts";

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
  const position = positionIn(text, index);
  return position ? placeAt(position) : "";
}

export function placeAt(position: Position): string {
  return `${escapeInvisible(placeName(position))}: `;
}

/** The cause when a parser cannot go on at `index`. */
export function unexpected(text: string, index: number): string {
  const rune = text.codePointAt(index);
  if (rune !== undefined) {
    return `unexpected ${show(String.fromCodePoint(rune))}`;
  }
  return text === "" ? "it is empty" : "unexpected end";
}
