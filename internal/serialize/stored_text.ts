/** The stored format of a text, version 1. It must not change. */

import { addToHash } from "../unicode/hash.ts";
import { walkNested } from "./nested.ts";

export const TEXT_VERSION = 1;

export interface StoredText {
  version: number;
  text: string;
  kind: "plain" | "magic" | "located";
  data?: unknown;
  /**
   * These three are there if it is located. A last origin that nothing refers to
   * starts where the text ended before its edits. As a field of its own, that
   * would either escape `check`, or fail it in a release that lacks the field.
   */
  origins?: StoredOrigin[];
  runs?: StoredRun[];
  anchor?: StoredPoint;
  endMark?: StoredPoint;
  parts?: StoredPart[];
  /** A hash of all but the data, as a damaged number would be a believable wrong place. */
  check: number;
}

/** The number of an origin, and an index in it. */
export type StoredPoint = [origin: number, index: number];

/** A length, and then nothing if it is inserted, the start of a copy, or the two ends of a range. */
export type StoredRun = [number] | [number, ...StoredPoint] | [
  number,
  ...StoredPoint,
  ...StoredPoint,
];

export interface StoredOrigin {
  source?: string;
  start: [line: number, column: number, offset: number];
  /** For a source without a name: its number in this text, and its first and last line, or 0 for no last. */
  claim?: [number, number, number];
  /** An excerpt has the text, and what is known of its surroundings. */
  excerpt?: [
    before: string,
    text: string,
    after: string,
    newline: "any" | "lf",
    isOpen: boolean,
  ];
  /** Without one: the length of each line, with its break. */
  outline?: number[];
}

export interface StoredPart {
  length: number;
  kind: StoredText["kind"];
  data?: unknown;
  parts?: StoredPart[];
}

/** It does not depend on the order of keys, which a database may change. */
export function checkOf(
  { text, kind, origins, runs, anchor, endMark, parts }: Omit<
    StoredText,
    "check"
  >,
): number {
  const places = JSON.stringify([
    kind,
    origins?.map((
      { source, start, claim, excerpt, outline },
    ) => [source, start, claim, excerpt, outline]),
    runs,
    anchor,
    endMark,
  ]);
  // The shape of the parts is the last item of that list.
  const last = `,${parts ? shapeOf(parts) : null}]`;
  let hash = addToHash(1, text, 0, text.length);
  hash = addToHash(hash, places, 0, places.length - 1);
  return addToHash(hash, last, 0, last.length);
}

/** The JSON of a list with `[length, kind, parts]` for each part. `JSON.stringify` would recurse. */
function shapeOf(list: StoredPart[]): string {
  let json = "[";
  walkNested(
    list,
    ({ length, kind, parts }, index) => {
      json += `${index > 0 ? "," : ""}[${length},"${kind}",${
        parts ? "[" : null
      }`;
      return parts;
    },
    ({ parts }) => json += parts ? "]]" : "]",
  );
  return `${json}]`;
}
