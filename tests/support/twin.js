/**
 * The plain twin of a located text. It keeps a place for each unit, and follows
 * the rules in `docs/magic-strings.md` by the most direct means.
 *
 * A unit is `{ char, place, part }`. A place is `{ source, start, end }`, or
 * `undefined` for an inserted unit. `stood` is where a text without places is.
 */

export function twinOf(text, source) {
  const units = text.split("").map((char, start) => ({
    char,
    place: { source, start, end: start + 1 },
  }));
  return { units, stood: { source, start: 0, end: 0 } };
}

export const textOfTwin = ({ units }) => units.map(({ char }) => char).join("");

export function pointOf({ units, stood }, index) {
  const next = units.slice(index).find(({ place }) => place)?.place;
  if (next) return { ...next, end: next.start };
  const last = units.findLast(({ place }) => place)?.place;
  return last ? { ...last, start: last.end } : stood;
}

function hull(units) {
  const places = units.flatMap(({ place }) => place ?? []);
  const own = places.filter(({ source }) => source === places[0].source);
  return own[0] && {
    source: own[0].source,
    start: Math.min(...own.map(({ start }) => start)),
    end: Math.max(...own.map(({ end }) => end)),
  };
}

export const extentOf = (twin) => hull(twin.units) ?? twin.stood;

export function indexOf(twin, source, offset) {
  const { units, stood } = twin;
  if (!hull(units)) {
    return source === stood.source && offset === stood.start
      ? units.length
      : -1;
  }
  const places = units.map(({ place }) =>
    place?.source === source ? place : undefined
  );
  const span = hull(places.map((place) => ({ place })));
  if (!span || offset < span.start || offset > span.end) return -1;
  if (offset === span.end) return units.length;
  const sizes = places.map((place) =>
    place && place.start <= offset && offset < place.end
      ? place.end - place.start
      : Infinity
  );
  const least = Math.min(...sizes);
  return least < Infinity
    ? sizes.indexOf(least)
    : places.findIndex((place) => place?.start > offset);
}

export const sliceTwin = (twin, start, end) => ({
  units: twin.units.slice(start, end),
  stood: pointOf(twin, start),
});

/** A step is `[start, end]` for a copy, or `[start, end, text]` for new text. */
export function editTwin(twin, steps, moves = false) {
  const old = twin.units;
  const units = steps.flatMap(([start, end, text]) =>
    text === undefined ? old.slice(start, end) : text.split("").map((char) => ({
      char,
      place: hull(old.slice(start, end)),
      part: old[Math.min(start, old.length - 1)]?.part,
    }))
  );
  const edited = { ...twin, units, stood: pointOf(twin, 0) };
  return !moves && textOfTwin(edited) === textOfTwin(twin) ? twin : edited;
}

/** The steps that replace each match of a pattern by what `change` gives for it. */
export function replacing(text, pattern, change) {
  const steps = [];
  let done = 0;
  for (const found of text.matchAll(pattern)) {
    const { index } = found;
    steps.push([done, index]);
    done = index + found[0].length;
    const made = change(found);
    steps.push(...typeof made === "string" ? [[index, done, made]] : made);
  }
  return [...steps, [done, text.length]];
}

/** The steps that map each rune. One that stays as it was is copied. */
export const byRune = (text, change) =>
  replacing(text, /./gsu, ({ 0: char, index }) => {
    const made = change(char, index);
    return made === char ? [[index, index + char.length]] : made;
  });

/** An item is a twin or a plain string. */
export function concatTwins(items) {
  const units = items.flatMap((item) => {
    if (typeof item === "string") {
      return item.split("").map((char) => ({ char }));
    }
    const own = { data: item.data };
    const copies = new Map();
    return item.units.map((unit) => {
      if (!item.isJoined || item.data !== undefined) {
        return { ...unit, part: own };
      }
      if (unit.part && !copies.has(unit.part)) {
        copies.set(unit.part, { ...unit.part });
      }
      return { ...unit, part: copies.get(unit.part) };
    });
  });
  return {
    units,
    stood: pointOf(items.find((item) => typeof item !== "string"), 0),
    isJoined: true,
  };
}
