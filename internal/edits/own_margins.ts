/** Decides how much of each row's prefix is its margin. */

import { hasComment } from "./hidden_marks.ts";
import {
  hasCommentStar,
  isLikeOthers,
  marginOfBlank,
  type Prefixed,
  type Reading,
  readLonePrefix,
  readPrefixes,
  startsAfresh,
  withSpace,
} from "./margin_marks.ts";
import {
  comparePoints,
  positionOfPoint,
  startOfRange,
  textAfter,
  textBefore,
} from "./point.ts";
import { hasWholeMargin, type Opening, type Row } from "./rows.ts";
import type { TextInSource } from "./text_in_source.ts";

/** How far above a line the start of its block comment is looked for. */
const COMMENT_REACH = 4096;

export interface Verdict {
  /** The row's own margin, which comes and goes with it. Without one, all of its prefix stays. */
  readonly own?: Reading;
  /** The margin for a new line beside it. */
  readonly offer: string;
  /** Whether the prefix is the bullet or prompt of the first row, which goes only if all the rows do. */
  readonly isHead?: boolean;
  /** Whether the row is blank after a comment, which may have been stripped from it, or may stand before it. */
  readonly isDoubtful?: boolean;
}

/** A row that starts a line of the source, whose prefix is held. */
interface Line extends Prefixed {
  /** Its index among the rows that are judged, which may start anywhere in the text. */
  row: number;
  opening: Opening;
  reading: Reading;
}

export class MarginJudge {
  /** By row. */
  readonly verdicts: (Verdict | undefined)[] = [];
  readonly #source: TextInSource;
  readonly #rows: Row[];
  readonly #lines: Line[];
  readonly #inComment: boolean;

  /** Judges the rows that have text. The blank ones go by those, so `judgeBlanks` comes after. */
  constructor(source: TextInSource, rows: Row[]) {
    this.#source = source;
    this.#rows = rows;
    const lines: Omit<Line, "reading">[] = [];
    rows.forEach(({ start, end, opening }, row) => {
      if (opening?.prefix === undefined) return;
      const { prefix } = opening;
      if (opening.kind === "literal" || opening.isAfterAll) {
        this.verdicts[row] = owning({ margin: prefix, label: "" });
      } else {
        const hidesMore = () => source.hasGapIn(start, end + 1);
        const [isFirst, isBlank] = [start === 0, start === end];
        lines.push({ row, opening, prefix, isFirst, isBlank, hidesMore });
      }
    });
    this.#inComment = lines.slice(0, 3).some(({ prefix, opening }) =>
      hasCommentStar(prefix, () => textBefore(opening.point, COMMENT_REACH))
    );
    const readings = readPrefixes(lines, this.#inComment);
    this.#lines = lines.map((line, at) => ({
      ...line,
      reading: readings[at]!,
    }));

    const isLone = this.verdicts.every((each) => each!.offer === "") &&
      lines.filter(({ isBlank, prefix }) => !isBlank || /\S/.test(prefix))
          .length < 2;
    // The first row goes by the others.
    for (const line of this.#lines.toReversed()) {
      if (line.isBlank) continue;
      this.verdicts[line.row] = isLone
        ? this.#judgeLone(line)
        : line.isFirst
        ? this.#judgeFirst(line)
        : this.#judgeLater(line);
    }
  }

  /** `modelOf` gives the margin of the nearest row with text. */
  judgeBlanks(modelOf: (row: number) => string | undefined): void {
    for (const line of this.#lines) {
      if (!line.isBlank) continue;
      this.verdicts[line.row] = this.#judgeBlank(line, modelOf(line.row));
    }
  }

  #judgeLater(line: Line): Verdict {
    const { reading } = line;
    // Nothing can go before markup that opened on a line which the text does not have.
    if (line.opening.isNext || startsAfresh(line.prefix, reading.margin)) {
      return owning(reading);
    }
    const lone = this.#marksOf(line);
    return {
      offer: reading.margin.length > lone.length ? reading.margin : lone,
    };
  }

  /** It has a margin of its own only if that is like the others, and is all that stood before the text. */
  #judgeFirst(line: Line): Verdict {
    const { margin, label } = line.reading;
    const others = this.#marginsBelowFirst();
    if (others.length === 0) return this.#judgeLone(line);
    const outer = this.#outerLength(line);
    const isBare = others.every((other) => other === "");
    const isLike = label !== ""
      ? margin === others[0]
      : isBare
      ? margin === "" || outer === 0
      : isLikeOthers(margin, [...new Set(others)]);
    if (isLike && margin.length >= outer) return owning(line.reading);
    const isHead = outer === 0 ||
      this.#marksOf(line).length === line.prefix.length;
    return { offer: others[0]!, isHead };
  }

  /** Those of the first block's rows with text, or else of its blank rows. */
  #marginsBelowFirst(): string[] {
    const inBlock = (row: number) => row > 0 && this.#rows[row]!.block === 0;
    const ofText = this.verdicts.flatMap((verdict, row) =>
      inBlock(row) && hasWholeMargin(this.#rows[row]!)
        ? verdict!.own?.margin ?? []
        : []
    );
    return ofText.length > 0 ? ofText : this.#lines
      .filter(({ row, isBlank, reading }) =>
        inBlock(row) && isBlank && /\S/.test(reading.margin)
      )
      .map(({ reading }) => withSpace(reading.margin));
  }

  /** The only row with a prefix has no other to go by. */
  #judgeLone(line: Line): Verdict {
    const { prefix, reading } = line;
    const offer = this.#marksOf(line);
    const label = (reading.margin + reading.label).slice(offer.length);
    if (offer.length < this.#outerLength(line) || !this.#isWholeLine(line)) {
      return { offer };
    }
    return prefix.startsWith(offer) && (!line.isFirst || label === "")
      ? owning({ margin: offer, label })
      : { offer, isHead: line.isFirst };
  }

  #judgeBlank(line: Line, model: string | undefined): Verdict {
    const { prefix, reading } = line;
    const offer = this.#marksOf(line);
    const margin = marginOfBlank(
      prefix,
      model,
      offer === prefix ? prefix : reading.margin,
    );
    const rest = prefix.slice(margin.length);
    const isLabel = reading.margin + reading.label === prefix &&
      /\S/.test(rest) && !hasComment(rest);
    const outer = this.#outerLength(line);
    const isOwn = line.isFirst
      ? margin.length >= outer && this.#isWholeLine(line) && !isLabel
      : line.opening.isNext || startsAfresh(prefix, margin);
    if (isOwn) return owning({ margin, label: isLabel ? rest : "" });
    const isDoubtful = !this.#source.isVerbatim && hasComment(rest);
    return { offer, isDoubtful, isHead: line.isFirst && outer === 0 };
  }

  /** The margin that goes under the marks that a line starts with. */
  #marksOf(line: Line): string {
    const { row, prefix } = line;
    // The next line of the source starts with the quote that closes this text.
    const next = this.#rows[row + 1]?.opening;
    const isClosed = next?.isAfterAll && /["'`]/.test(prefix.slice(-1)) &&
      textAfter(next.point, 1) === prefix.at(-1);
    if (isClosed) return "";
    const end = this.#source.endBefore(this.#rows[row]!.end);
    const endsLine = this.#isWholeLine(line) ||
      (end !== undefined && /^[\r\n]?$/.test(textAfter(end, 1)));
    return readLonePrefix(prefix, endsLine, this.#inComment);
  }

  #isWholeLine(line: Line): boolean {
    return this.#outerLength(line) === 0 ||
      this.#rows[line.row + 1]?.opening?.kind === "line";
  }

  /** How much of a prefix stood before the text as it was cut, and was not taken off by an edit. */
  #outerLength({ isFirst, prefix, opening: { point } }: Line): number {
    if (!isFirst) return 0;
    const anchor = startOfRange(this.#source.runs.anchor);
    if (!(comparePoints(anchor, point) < 0)) return prefix.length;
    const { line, column } = positionOfPoint(anchor);
    return line < positionOfPoint(point).line ? 0 : column - 1;
  }
}

function owning(own: Reading): Verdict {
  return { own, offer: own.margin };
}
