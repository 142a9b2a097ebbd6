/** The sources of a map: finds those of one that is read, and the contents of one that is written. */

import type { AnyString } from "../core/types.ts";
import { isText, unwrap } from "../core/wrapper.ts";
import { LineTable, type ToolNewline } from "../position/line_table.ts";
import { joinTexts } from "../track/join.ts";
import { holdsText, Origin } from "../track/origin.ts";
import { relocate } from "../track/parts.ts";
import { runsOf } from "../track/text_runs.ts";
import { locatedTrackOf } from "../track/track.ts";
import type { MappedSource } from "./following.ts";
import type { ParsedMap } from "./parsed_map.ts";

export type SourceFinder = (name: string) => AnyString | null | undefined;

/** The line breaks that tools count in a file of this name. */
export function newlineOf(name: string): "any" | "script" {
  return /\.[cm]?[jt]sx?$/i.test(name) ? "script" : "any";
}

/** One text that has all the sources in use, and where each is in it. */
export function gatherSources(
  map: ParsedMap,
  given: AnyString | SourceFinder | undefined,
  newline: ToolNewline | undefined,
): { whole: AnyString; sources: (MappedSource | undefined)[] } {
  const used = new Set<number>();
  for (const segments of map.lines.values()) {
    for (const segment of segments) {
      if (segment.length !== 1) used.add(segment[1]);
    }
  }
  // The sections of an index map may each list the same source.
  const byName = new Map<string | number, MappedSource | undefined>();
  const texts: AnyString[] = [];
  const sources: (MappedSource | undefined)[] = [];
  let start = 0;
  for (const number of used) {
    const { name, content } = map.sources[number]!;
    const key = name || (isText(given) ? "" : number);
    if (!byName.has(key)) {
      const found = (typeof given === "function"
        ? name === null ? undefined : given(name)
        : given) ?? content ?? undefined;
      const text = found === undefined ? found : unwrap(found, "source()");
      byName.set(
        key,
        text === undefined ? text : {
          start,
          text,
          lines: new LineTable(text, newline ?? newlineOf(name ?? "")),
        },
      );
      if (found !== undefined) {
        texts.push(located(found, name));
      }
      start += text?.length ?? 0;
    }
    sources[number] = byName.get(key);
  }
  if (isText(given) && byName.size > 1) {
    throw new TypeError(
      `Invalid "source": the map has ${byName.size} sources, so give a function from a name to its text`,
    );
  }
  if (given === undefined && used.size > 0 && texts.length === 0) {
    throw new TypeError(
      'Cannot follow the map: it has no "sourcesContent", so give the text that the tool was given as "source"',
    );
  }
  if (isText(given) && texts.length === 0) {
    texts.push(located(given, map.sources[0]?.name ?? null));
  }
  return {
    whole: texts.length === 1 ? texts[0]! : joinTexts(texts, texts.join("")),
    sources,
  };
}

/** The text of each source, where one origin is all of it and any other agrees. */
export function contentsOf(
  text: AnyString,
  names: string[],
): (string | null)[] {
  const origins = new Set<Origin>();
  runsOf(text)?.visit(({ range }) => range && origins.add(range.first));
  const contents = new Map<string, string | null>();
  for (const origin of origins) {
    const { source = "", line, column, offset } = origin.positionAt(0);
    if (
      holdsText(origin) && !origin.isOpen && line === 1 && column === 1 &&
      offset === 0
    ) contents.set(source, origin.text);
  }
  for (const origin of origins) {
    const { source = "", offset } = origin.positionAt(0);
    const content = contents.get(source);
    const agrees = holdsText(origin) &&
      content?.startsWith(origin.text, offset) &&
      (offset > 0 || origin.positionAt(0).line === 1);
    if (!agrees) contents.set(source, null);
  }
  return names.map((name) => contents.get(name) ?? null);
}

function located(text: AnyString, name: string | null): AnyString {
  if (locatedTrackOf(text)) return text;
  return relocate(
    text,
    new Origin(text.valueOf(), {
      source: name || undefined,
      line: 1,
      column: 1,
      offset: 0,
    }),
  );
}
