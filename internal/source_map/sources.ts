/** Finds the texts of the sources of a map that is read. */

import { show } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { isText, unwrap } from "../core/wrapper.ts";
import { joinTexts } from "../track/join.ts";
import { Origin } from "../track/origin.ts";
import { relocate } from "../track/parts.ts";
import { locatedTrackOf } from "../track/track.ts";
import type { MappedSource } from "./following.ts";
import type { ListedSource, ParsedMap } from "./parsed_map.ts";
import { UNMAPPED } from "./segment_list.ts";

export type SourceFinder = (name: string) => AnyString | null | undefined;

/** One text that has all the sources in use, and where each is in it, by the map's numbers. */
export function gatherSources(
  map: ParsedMap,
  given: AnyString | SourceFinder | undefined,
): { whole: AnyString; sources: (MappedSource | undefined)[] } {
  const { segments } = map;
  const files = filesOf(map.sources, isText(given));
  const used = new Set<ListedSource>();
  for (let at = 0; at < segments.length; at++) {
    const number = segments.source(at);
    if (number !== UNMAPPED) used.add(files[number]!);
  }
  if (isText(given) && used.size > 1) {
    throw new TypeError(
      `Invalid "source": the map has ${used.size} sources, so give a function from a name to its text`,
    );
  }
  const textOf = typeof given === "function"
    ? askingFor(new Set(files), given)
    : ({ content }: ListedSource) => given ?? content;
  const texts: AnyString[] = [];
  const found = new Map<ListedSource, MappedSource>();
  let start = 0;
  for (const file of used) {
    const text = textOf(file);
    if (text === undefined) continue;
    texts.push(located(text, file.path));
    found.set(file, { start, text: text.valueOf() });
    start += text.length;
  }
  if (given === undefined && used.size > 0 && texts.length === 0) {
    throw new TypeError(
      'Cannot follow the map: it has no "sourcesContent", so give the text that the tool was given as "source"',
    );
  }
  if (isText(given) && texts.length === 0) {
    texts.push(located(given, map.sources[0]?.path));
  }
  return {
    whole: texts.length === 1 ? texts[0]! : joinTexts(texts, texts.join("")),
    sources: files.map((file) => found.get(file)),
  };
}

/**
 * The file that each entry stands for. The sections of an index map may each
 * list the same one, so entries are one file if they have one path, and their
 * contents do not differ. Entries without a path are one only if `isOneText`.
 */
function filesOf(entries: ListedSource[], isOneText: boolean): ListedSource[] {
  const keyOf = ({ path }: ListedSource) =>
    path ?? (isOneText ? "" : undefined);
  const byPath = new Map<string | undefined, ListedSource>();
  /** For a path that has several contents, its files by their content. */
  const clashes = new Map<unknown, Map<string | undefined, ListedSource>>();
  for (const entry of entries) {
    const key = keyOf(entry);
    const known = byPath.get(key)?.content;
    if (known === undefined) byPath.set(key, entry);
    else if ((entry.content ?? known) !== known) clashes.set(key, new Map());
  }
  return entries.map((entry) => {
    const key = keyOf(entry);
    if (key === undefined) return entry;
    const byContent = clashes.get(key);
    if (!byContent) return byPath.get(key)!;
    if (!byContent.has(entry.content)) byContent.set(entry.content, entry);
    return byContent.get(entry.content)!;
  });
}

/**
 * Asks for a file by its name as listed, and then by its path. The answer for a
 * name that several files share is taken only for one that has that content.
 */
function askingFor(
  files: Set<ListedSource>,
  finder: SourceFinder,
): (file: ListedSource) => AnyString | undefined {
  const namesOf = ({ name, path }: ListedSource) =>
    name === undefined ? [] : new Set([name, path ?? name]);
  const uses = new Map<string, number>();
  for (const file of files) {
    for (const name of namesOf(file)) uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  const answers = new Map<string, AnyString | undefined>();
  return (file) => {
    let shared: string | undefined;
    for (const name of namesOf(file)) {
      if (!answers.has(name)) answers.set(name, finder(name) ?? undefined);
      const text = answers.get(name);
      if (text === undefined) continue;
      const isContent = unwrap(text, "source()") === file.content;
      if (isContent || uses.get(name) === 1) return text;
      if (file.content !== undefined) return file.content;
      shared = name;
    }
    if (shared === undefined) return file.content;
    throw new TypeError(
      `Cannot follow the map: several of its sources are named ${
        show(shared)
      }, and it has no "sourcesContent" to tell them apart`,
    );
  };
}

function located(text: AnyString, source: string | undefined): AnyString {
  if (locatedTrackOf(text)) return text;
  return relocate(
    text,
    new Origin(text.valueOf(), { source, line: 1, column: 1, offset: 0 }),
  );
}
