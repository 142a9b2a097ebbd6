/** Joins texts so that each unit keeps its place and its part. */

import type { AnyString } from "../core/types.ts";
import { isMagicText, wrap } from "../core/wrapper.ts";
import {
  type Alignment,
  defer,
  pointIn,
  runMapOf,
  settled,
} from "./alignment.ts";
import { type Ingredient, ingredientOf, partsWithin } from "./ingredient.ts";
import type { Origin } from "./origin.ts";
import { carriesNothing, type Part, partAt } from "./part.ts";
import { RopeWriter } from "./rope.ts";
import { type Ends, makeRunMap, type RunMap, traceAt } from "./run_map.ts";
import { FIXED, visitRuns } from "./runs.ts";
import type { SourceRange } from "./source_range.ts";
import { locatedTrackOf } from "./track.ts";

/** A longer list is worked out at once, as waiting would keep several objects for each text. */
const MOST_WAITING = 64;

/** `value` is the texts as one primitive. */
export function joinTexts(texts: AnyString[], value: string): AnyString {
  if (!texts.some(isMagicText)) return value;
  const isLocated = texts.some((text) => locatedTrackOf(text) !== undefined);
  const alignment = texts.length > MOST_WAITING
    ? settled(value, isLocated, joinRunMaps(ingredientsOf(texts)))
    : joinLater(value, isLocated, texts.map(ingredientOf));
  return wrap(value, undefined, undefined, alignment);
}

function joinLater(
  value: string,
  isLocated: boolean,
  ingredients: Ingredient[],
): Alignment {
  const parents = ingredients.map(({ alignment }) => alignment);
  return defer(value, isLocated, parents, () => joinRunMaps(ingredients));
}

function* ingredientsOf(texts: AnyString[]): Generator<Ingredient> {
  for (const text of texts) yield ingredientOf(text);
}

function joinRunMaps(ingredients: Iterable<Ingredient>): RunMap {
  const places = new PlacesJoiner();
  const parts = new PartsJoiner();
  for (const ingredient of ingredients) {
    places.add(ingredient);
    parts.add(ingredient);
  }
  return makeRunMap(places.rope.toRuns(), parts.rope.toRuns(), places);
}

class PlacesJoiner implements Ends {
  readonly rope = new RopeWriter<Origin | SourceRange | undefined>();
  anchor: SourceRange | undefined;
  /** The place of an empty text, which waits for the next unit. */
  endTrace: SourceRange | undefined;
  /** That of the last text. */
  oldEnd: SourceRange | undefined;

  add({ length, alignment }: Ingredient): void {
    const located = alignment?.isLocated ? alignment : undefined;
    this.anchor ??= located && pointIn(located, 0);
    const map = located && runMapOf(located);
    if (map || length > 0) this.oldEnd = map?.oldEnd;
    if (length === 0) {
      this.endTrace ??= located && pointIn(located, 0);
      return;
    }
    const from = map?.from ?? 0;
    const hasOwnStart = map &&
      visitRuns(map.places, from, from + 1, (tag) => tag !== undefined);
    const traced = this.endTrace && !hasOwnStart ? 1 : 0;
    this.rope.add(this.endTrace, FIXED, traced);
    if (map) this.rope.addRange(map.places, from + traced, from + length);
    else this.rope.add(undefined, FIXED, length - traced);
    this.endTrace = map && traceAt(map, from + length);
  }
}

class PartsJoiner {
  readonly rope = new RopeWriter<Part | undefined>();
  #last: Part | undefined;

  add(ingredient: Ingredient): void {
    const { length, part } = ingredient;
    if (length === 0) return;
    const parts = partsWithin(ingredient, !part || carriesNothing(part));
    let twin: Part | undefined;
    let done = 0;
    // A part ends where its object does, so one that meets itself gets a second.
    if (this.#last && partAt(parts, 0, 1).part === this.#last) {
      twin = { ...this.#last };
      done = partAt(parts, 0, length).length;
      visitRuns(
        parts,
        0,
        done,
        (_, start, count) => this.rope.add(twin, start, count),
      );
    }
    this.rope.addRange(parts, done, length);
    this.#last = done === length
      ? twin
      : partAt(parts, length - 1, length).part;
  }
}
