/**
 * The plain twin of a located text. It keeps a place for each unit, and follows
 * the rules in `docs/magic-strings.md` by the most direct means.
 *
 * A unit is `{ char, place, part }`. A place is `{ source, start, end }`, or
 * `undefined` for an inserted unit. `stood` is where a text without places is.
 * An inserted unit has a `mark` if an empty located text was joined in before it,
 * and `endMark` is the same at the end.
 */

export function twinOf(text, source) {
  const units = text.split("").map((char, start) => ({
    char,
    place: { source, start, end: start + 1 },
  }));
  return { units, stood: { source, start: 0, end: 0 } };
}

export const textOfTwin = ({ units }) => units.map(({ char }) => char).join("");

const startOf = (place) => place && { ...place, end: place.start };
const endOf = (place) => place && { ...place, start: place.end };
const markAt = ({ units, endMark }, index) =>
  index === units.length ? endMark : units[index].mark;

export function pointOf(twin, index) {
  const { units, stood, endMark } = twin;
  const known = units.map(({ place, mark }) => place ?? mark);
  return startOf(known.slice(index).find(Boolean)) ??
    (index > 0 && index === units.length
      ? endOf(units.at(-1).place) ?? endMark
      : undefined) ??
    endOf(known.findLast(Boolean)) ?? stood;
}

/** Where an empty text stands. */
function pointBetween(twin, index) {
  const { units } = twin;
  return units.length === 0
    ? twin.stood
    : startOf(units[index]?.place) ?? markAt(twin, index) ??
      endOf(units[index - 1]?.place) ?? pointOf(twin, index);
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

export const extentOf = (twin) => hull(twin.units) ?? pointOf(twin, 0);

export function indexOf(twin, source, offset) {
  const { units } = twin;
  const stood = pointOf(twin, 0);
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

export function sliceTwin(twin, start, end) {
  const units = twin.units.slice(start, end);
  return {
    units,
    stood: units.length > 0 ? pointOf(twin, start) : pointBetween(twin, start),
    endMark: markAt(twin, start + units.length),
  };
}

/** A step is `[start, end]` for a copy, or `[start, end, text]` for new text. */
export function editTwin(twin, steps, moves = false) {
  const old = twin.units;
  const unitsOf = ([start, end, text]) => {
    const range = old.slice(start, end);
    if (text === undefined || text === textOfTwin({ units: range })) {
      return range;
    }
    const place = hull(range);
    return text.split("").map((char, index) => ({
      char,
      place,
      mark: place || index > 0 ? undefined : markAt(twin, start),
      part: old[Math.min(start, old.length - 1)]?.part,
    }));
  };
  const last = steps.findLast((step) => unitsOf(step).length > 0);
  const edited = {
    ...twin,
    units: steps.flatMap(unitsOf),
    stood: pointOf(twin, 0),
    endMark: last?.[1] === old.length ? twin.endMark : undefined,
  };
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
  const unitsOf = (item) => {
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
  };
  let mark;
  const units = items.flatMap((item) => {
    const own = unitsOf(item);
    if (own.length === 0) mark ??= item.stood;
    else {
      if (!own[0].place) own[0].mark ??= mark;
      mark = item.endMark;
    }
    return own;
  });
  return {
    units,
    endMark: mark,
    stood: pointOf(items.find((item) => typeof item !== "string"), 0),
    isJoined: true,
  };
}
