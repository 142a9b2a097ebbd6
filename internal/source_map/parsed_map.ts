/** Reads a source map that another tool wrote, and names what is wrong with it. */

import { decode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { checkInteger, checkOptions } from "../core/checks.ts";
import { invalid, show } from "../core/messages.ts";
import { isText } from "../core/wrapper.ts";

export interface ParsedMap {
  file: string;
  /** A source without a name has `null`. */
  sources: { name: string | null; content: string | null }[];
  /** By generated line, in order. Only lines that have segments are here. */
  lines: Map<number, SourceMapSegment[]>;
}

type Fields = Record<string, unknown>;

/** A number of up to 32 bits. The decoder takes anything, and would make up places. */
const VLQ = "(?:[g-z\\d+/]{0,5}[A-Za-f]|[g-z\\d+/]{6}[A-D])";
const SEGMENT = /* @__PURE__ */ new RegExp(
  `;|${VLQ}(?:${VLQ}{3,4})?(?:,(?![;,]|$)|(?=;|$))`,
  "y",
);

export function parseMap(map: unknown): ParsedMap {
  const fields = checkOptions(
    isText(map) ? fromJson(map.valueOf()) : map,
    "map",
  ) as Fields;
  const parsed: ParsedMap = {
    file: typeof fields.file === "string" ? fields.file : "",
    sources: [],
    lines: new Map(),
  };
  addMap(parsed, fields, 0, 0, "map");
  return parsed;
}

function fromJson(json: string): unknown {
  try {
    // A server may put the first against scripts that would load the map.
    return JSON.parse(json.replace(/^\ufeff|^\)\]\}'.*/, ""));
  } catch (cause) {
    throw new SyntaxError(
      `${invalid("map", "the JSON of a source map", json)}: it is not JSON`,
      { cause },
    );
  }
}

/** Adds a map that starts at a line and a column. `path` names it in errors. */
function addMap(
  parsed: ParsedMap,
  fields: Fields,
  line: number,
  column: number,
  path: string,
): void {
  const { version, sections, sources, sourcesContent, mappings } = fields;
  if (version !== 3) {
    throw new (typeof version === "number" ? RangeError : TypeError)(
      invalid(`${path}.version`, "3", version),
    );
  }
  if (sections !== undefined) {
    return addSections(parsed, sections, line, column, `${path}.sections`);
  }
  const names = checkTexts(sources, `${path}.sources`);
  const contents = checkTexts(sourcesContent ?? [], `${path}.sourcesContent`);
  const base = parsed.sources.length;
  names.forEach((name, at) =>
    parsed.sources.push({ name, content: contents[at] ?? null })
  );
  decode(checkMappings(mappings, `${path}.mappings`)).forEach(
    (segments, row) => {
      if (segments.length === 0) return;
      const all = parsed.lines.get(line + row) ?? [];
      parsed.lines.set(line + row, all);
      for (const segment of segments) {
        if (row === 0) segment[0] += column;
        if (segment.length !== 1) {
          if (names[segment[1]] === undefined) {
            throw new RangeError(
              `Invalid "${path}.mappings": line ${row + 1} points to source ${
                segment[1]
              }, but "sources" has ${names.length}`,
            );
          }
          segment[1] += base;
        }
        all.push(segment);
      }
    },
  );
}

function addSections(
  parsed: ParsedMap,
  sections: unknown,
  line: number,
  column: number,
  path: string,
): void {
  if (!Array.isArray(sections)) {
    throw new TypeError(invalid(path, "an array", sections));
  }
  let last = { line: 0, column: 0 };
  sections.forEach((section, at) => {
    const name = `${path}[${at}]`;
    const { offset, map } = checkOptions(section as Fields, name);
    const own = checkOptions(offset as typeof last, `${name}.offset`);
    checkInteger(own.line, `${name}.offset.line`, last.line);
    checkInteger(
      own.column,
      `${name}.offset.column`,
      own.line === last.line ? last.column : 0,
    );
    last = own;
    const row = line + own.line;
    const start = own.column + (own.line === 0 ? column : 0);
    // The section before ends here, even if this one starts with no segment.
    const before = parsed.lines.get(row) ?? [];
    while (before.length > 0 && before.at(-1)![0] >= start) before.pop();
    if (before.length > 0) before.push([start]);
    addMap(
      parsed,
      checkOptions(map as Fields, `${name}.map`),
      row,
      start,
      `${name}.map`,
    );
  });
}

function checkTexts(list: unknown, name: string): (string | null)[] {
  if (
    Array.isArray(list) &&
    list.every((each) =>
      each === null || each === undefined || typeof each === "string"
    )
  ) {
    return Array.from(list, (each) => each ?? null);
  }
  throw new TypeError(invalid(name, "an array of strings or null", list));
}

function checkMappings(mappings: unknown, name: string): string {
  if (typeof mappings !== "string") {
    throw new TypeError(invalid(name, "a string", mappings));
  }
  for (let at = 0; at < mappings.length; at = SEGMENT.lastIndex) {
    SEGMENT.lastIndex = at;
    if (SEGMENT.test(mappings)) continue;
    throw new SyntaxError(
      `Invalid "${name}": expected a segment of 1, 4 or 5 Base64 numbers at index ${at}, received ${
        show(mappings.slice(at, at + 20))
      }`,
    );
  }
  return mappings;
}
