/** Finds what a range of the source is in the result, and the other way round. */

import {
  codeFrame,
  concat,
  fixFor,
  formatPosition,
  locate,
  type LocatedString,
  positionOf,
  realign,
  slice,
  spanOf,
  spansOf,
} from "@runic/magicstring";
import { firstWhere } from "./search.ts";

export type Stretch = [start: number, end: number];
export type Kind = "copied" | "replaced" | "inserted";

/** A sentence, and the line that it is about. */
export interface Note {
  message: string;
  frame?: string;
}

export class Places {
  readonly file: LocatedString;
  /** What the steps made of the file. */
  readonly made: LocatedString;
  /** The same after the user's changes. */
  readonly shown: LocatedString;

  constructor(file: LocatedString, made: LocatedString, result = `${made}`) {
    this.file = file;
    this.made = made;
    this.shown = result === `${made}` ? made : changedTo(made, result);
  }

  get hasChanges(): boolean {
    return this.shown !== this.made;
  }

  kindAt(index: number): Kind {
    const [start, end] = placeOf(this.shown, index);
    if (start === end) return "inserted";
    const isSame = this.file.slice(start, end) === this.shown[index];
    return isSame ? "copied" : "replaced";
  }

  /** Where an index of the result is in the source. */
  offsetOf(index: number): number {
    return positionOf(this.shown, index).offset;
  }

  /** The stretches of the source that some of the result is from, without the markup between them. */
  inSource([start, end]: Stretch): Stretch[] {
    return spansOf(slice(this.shown, start, end))
      .map((span) => [span.start.offset, span.end.offset]);
  }

  /** What some of the source became. It is empty if that was deleted. */
  inResult(stretch: Stretch): Stretch {
    return madeFrom(this.shown, stretch);
  }

  describeResult([start, end]: Stretch): Note {
    const text = slice(this.shown, start, end);
    const span = spanOf(text);
    const verb = span.start.offset < span.end.offset
      ? "is from"
      : "is not in the source. It was inserted at";
    return {
      message: `This ${verb} ${formatPosition(span.start)}.`,
      frame: codeFrame(text),
    };
  }

  describeSource(stretch: Stretch): Note {
    const [start, end] = this.inResult(stretch);
    if (start === end) {
      const [from, to] = madeFrom(this.made, stretch);
      const who = from < to ? "You" : "The steps";
      return { message: `${who} deleted this from the result.` };
    }
    const text = slice(locate(`${this.shown}`), start, end);
    const { line, column } = positionOf(text);
    return {
      message: `This went to line ${line}, column ${column} of the result.`,
      frame: codeFrame(text),
    };
  }
}

/** Only what changed is realigned, so all other places stay exact. */
function changedTo(made: LocatedString, result: string): LocatedString {
  const pieces: LocatedString[] = [];
  let reached = 0;
  for (const { span, text } of fixFor(locate(`${made}`), result)) {
    const old = slice(made, span.start.offset, span.end.offset);
    pieces.push(slice(made, reached, span.start.offset), realign(old, text));
    reached = span.end.offset;
  }
  return concat([...pieces, slice(made, reached)]) as LocatedString;
}

function placeOf(text: LocatedString, index: number): Stretch {
  const { start, end } = spanOf(slice(text, index, index + 1));
  return [start.offset, end.offset];
}

/** No step moves text, so places only rise along it. */
function madeFrom(text: LocatedString, [from, to]: Stretch): Stretch {
  const start = firstWhere(text.length, (at) => placeOf(text, at)[1] > from);
  const end = firstWhere(text.length, (at) => placeOf(text, at)[0] >= to);
  const span = spanOf(slice(text, start, end));
  return [
    start,
    from < to && span.start.offset < span.end.offset ? end : start,
  ];
}
