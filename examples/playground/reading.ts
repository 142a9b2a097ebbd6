/** Runs the steps on a file, and takes the user's changes back through them. */

import {
  applyEdits,
  codeFrame,
  diagnosticOf,
  type Edit,
  EditError,
  fixFor,
  locate,
  type LocatedString,
  rewrite,
  slice,
} from "@runic/magicstring";
import type { Note } from "./places.ts";
import { difference } from "./search.ts";
import { hideMarkup, restyle, type Steps } from "./steps.ts";

/** A file, and what some steps make of it. */
export class Reading {
  readonly file: LocatedString;
  readonly made: LocatedString;
  readonly #steps: Steps;
  /** The file without its markup. */
  readonly #plain: LocatedString;
  /** The same as `made`, with places in `#plain`. */
  #restyled: LocatedString | undefined;

  constructor(source: string, steps: Steps) {
    this.file = locate(source, { source: "menu.md" });
    this.#steps = steps;
    this.#plain = hideMarkup(this.file, steps);
    this.made = restyle(this.#plain, steps);
  }

  /** Gives the edits of the file for a changed result, or the reason why there are none. */
  async writeBack(result: string): Promise<Edit[] | Note> {
    const { file } = this;
    let [lastRead, wanted] = [this.#plain, ""];
    try {
      const fixed = await rewrite(
        file,
        (text) =>
          text === file
            ? this.#plain
            : lastRead = hideMarkup(text, this.#steps),
        () => wanted = this.#unstyle(result),
      );
      const edits = fixFor(file, fixed);
      return checkHeadings(file, this.#steps, edits) ?? edits;
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      return error.code === "misread"
        ? explainMisreading(lastRead, wanted)
        : { message: `${diagnosticOf(error)!.message}.` };
    }
  }

  /** Restyling is no part of the reader, or a typed `É` would be refused for coming back as `e`. */
  #unstyle(result: string): string {
    const plain = `${this.#plain}`;
    this.#restyled ??= restyle(locate(plain), this.#steps);
    return applyEdits(plain, fixFor(this.#restyled, result));
  }
}

/** `got` is what the reader made of the changed file, so its places are in that file. */
function explainMisreading(got: LocatedString, wanted: string): Note {
  const [start, end] = difference(`${got}`, wanted);
  return {
    message: got.length > wanted.length
      ? "This would break the markup around it, so make the change in the source. The line would become:"
      : "Some of this text would be read as markup. To keep a mark as text, put a backslash before it. The line would become:",
    frame: lineOf(slice(got, start, end)),
  };
}

/** The reader sees only words, so it cannot tell that a hidden `#` has lost its heading. */
function checkHeadings(
  file: LocatedString,
  steps: Steps,
  edits: Edit[],
): Note | undefined {
  if (!steps.includes("strip")) return undefined;
  for (const { span: { start, end }, text } of edits) {
    const before = slice(file, start.offset - start.column + 1, start.offset);
    const losesText = end.line > start.line || text.startsWith("\n");
    if (losesText && /^(?:> ?)*#{1,6} +$/.test(`${before}`)) {
      return {
        message:
          "This would part a heading from its marks, so make the change in the source:",
        frame: lineOf(before),
      };
    }
  }
}

/** A frame without its carets, so that it can wrap. */
function lineOf(text: LocatedString): string {
  return codeFrame(text).split("\n")[0]!;
}
