/** Asks a caller's reader for the pieces of a text. */

import { invalid } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { isText } from "../core/wrapper.ts";
import { positionIn } from "../track/look_up.ts";
import { holdsText, Origin } from "../track/origin.ts";
import { relocate } from "../track/parts.ts";
import { locatedTrackOf } from "../track/track.ts";

export type Reader = (text: AnyString) => unknown;

export async function readPieces(
  read: Reader,
  text: AnyString,
): Promise<AnyString[]> {
  const found = await read(text);
  if (isText(found)) return [found];
  const some = Object(found) as Iterable<unknown> & AsyncIterable<unknown>;
  let pieces: unknown[] = [];
  if (Symbol.iterator in some) pieces = Array.from(some);
  else if (Symbol.asyncIterator in (some as object)) {
    for await (const piece of some as AsyncIterable<unknown>) {
      pieces.push(piece);
    }
  } else throw notPieces(found);
  for (const piece of pieces) if (!isText(piece)) throw notPieces(piece);
  return pieces as AnyString[];
}

/** The text as a source of its own, in which offsets are its indices. It keeps its name, data and parts. */
export function asSource(text: AnyString): AnyString {
  const value = text.valueOf();
  const track = locatedTrackOf(text);
  const position = positionIn(text, 0);
  const isSource = track?.verbatim && holdsText(track.origin) &&
    !track.origin.isOpen && track.origin.text === value &&
    position!.offset === 0 && position!.line === 1 && position!.column === 1;
  if (isSource) return text;
  const start = { ...position, line: 1, column: 1, offset: 0 };
  return relocate(text, new Origin(value, start));
}

function notPieces(value: unknown): TypeError {
  return new TypeError(
    invalid("read", "it to give a string, or an iterable of strings", value),
  );
}
