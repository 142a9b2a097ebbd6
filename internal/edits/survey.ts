/** What every step of writing back works from: a survey of the text, and the manner of the call. */

import type { AnyString } from "../core/types.ts";
import { Margins } from "./margins.ts";
import { Order } from "./order.ts";
import type { Syntax } from "./syntax.ts";
import { TextInSource } from "./text_in_source.ts";

/** What is known of a text. Most changes need neither its margins nor its order, so those are worked out late. */
export class Survey {
  readonly source: TextInSource;
  #margins: Margins | undefined;
  #order: Order | undefined;

  constructor(text: AnyString) {
    this.source = new TextInSource(text);
  }

  get margins(): Margins {
    return this.#margins ??= new Margins(this.source);
  }

  get order(): Order {
    return this.#order ??= new Order(this.source.runs);
  }
}

/** How one call writes. */
export interface Manner {
  /** A fix keeps hidden text, refuses stand-ins, and notes the old text. `editsFor` does none of that. */
  readonly isFix: boolean;
  readonly syntax: Syntax;
  /** Whether the kind of each new line break is meant. */
  readonly isExact: boolean;
}

/** A shorter text is surveyed again sooner than it is looked up. */
const LEAST_KEPT = 256;
/** A linter asks once for each problem, about the same text. */
const surveys = /* @__PURE__ */ new WeakMap<object, Survey>();

/** `text` is located. */
export function surveyOf(text: AnyString): Survey {
  if (text.length < LEAST_KEPT) return new Survey(text);
  let survey = surveys.get(text as object);
  if (!survey) surveys.set(text as object, survey = new Survey(text));
  return survey;
}
