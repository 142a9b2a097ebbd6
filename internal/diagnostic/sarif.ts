/** SARIF 2.1.0, the format of static analysis results. */

import { forEditor } from "../apply/editors.ts";
import { checkOptions } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import type { AnyString, Position, Span } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import type { Diagnostic, Excerpt } from "../report/diagnostic.ts";
import { type Edit, readSplices } from "../report/edit.ts";
import { documentUriOf, uriOf } from "./uri.ts";

/**
 * A SARIF 2.1.0 log with one run, ready for `JSON.stringify`.
 *
 * @example Usage
 * ```ts
 * import { type SarifLog, toSarif } from "@runic/magicstring/diagnostic";
 * import { assertEquals } from "@std/assert";
 *
 * const log: SarifLog = toSarif([], { tool: "lint" });
 * assertEquals(log.runs[0].results, []);
 * ```
 */
export interface SarifLog {
  /** The address of the schema. */
  $schema: string;
  /** The version of SARIF. */
  version: "2.1.0";
  /** The run, with a result for each diagnostic. */
  runs: [{
    tool: {
      driver: {
        name: string;
        rules: {
          id: string;
          shortDescription?: { text: string };
          fullDescription?: { text: string };
          help?: { text: string };
          helpUri?: string;
        }[];
      };
    };
    columnKind: "utf16CodeUnits";
    newlineSequences?: string[];
    artifacts?: { description: { text: string } }[];
    results: (
      & {
        ruleId?: string;
        level: "error" | "warning" | "note";
        message: { text: string };
        properties?: { help: string };
        fixes?: [{
          artifactChanges: {
            artifactLocation: {
              uri?: string;
              index?: number;
              description?: { text: string };
            };
            replacements: {
              deletedRegion: Record<
                "startLine" | "startColumn" | "endLine" | "endColumn",
                number
              >;
              insertedContent?: { text: string };
            }[];
          }[];
        }];
      }
      & Partial<
        Record<"locations" | "relatedLocations", {
          id?: number;
          message?: { text: string };
          physicalLocation?: {
            artifactLocation: {
              uri?: string;
              index?: number;
              description?: { text: string };
            };
            region: Record<
              "startLine" | "startColumn" | "endLine" | "endColumn",
              number
            >;
          };
        }[]>
      >
    )[];
  }];
}

type Result = SarifLog["runs"][0]["results"][number];
type Rule = SarifLog["runs"][0]["tool"]["driver"]["rules"][number];
type RuleTexts = {
  description?: AnyString;
  help?: AnyString;
  helpUri?: AnyString;
};
type Location = NonNullable<Result["locations"]>[number];

const LEVELS = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "note",
} as const;

const UNNAMED = "A source without a name";
const FILE_START: Position = { line: 1, column: 1, offset: 0 };

/** `source` is the name for a diagnostic that has none, or `""`. */
export function sarifOf(
  diagnostics: Diagnostic[],
  name: string,
  source: string,
  texts: Readonly<Record<string, RuleTexts>>,
): SarifLog {
  const codes = new Set(diagnostics.flatMap(({ code }) => code || []));
  const rules = Array.from(
    codes,
    (id) => ruleOf(id, Object.hasOwn(texts, id) ? texts[id]! : {}),
  );
  const results = diagnostics.map((diagnostic) => resultOf(diagnostic, source));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{
      tool: { driver: { name, rules } },
      columnKind: "utf16CodeUnits",
      // The default lacks the lone CR. The first that matches counts.
      newlineSequences: ["\r\n", "\n", "\r"],
      ...results.some(hasUnnamed) &&
        { artifacts: [{ description: { text: UNNAMED } }] },
      results,
    }],
  };
}

function ruleOf(id: string, texts: RuleTexts): Rule {
  const { description, help, helpUri } = checkOptions(texts, "rules");
  const rule: Rule = { id };
  if (description !== undefined) {
    rule.shortDescription = messageOf(unwrap(description, "description"));
    rule.fullDescription = { ...rule.shortDescription };
  }
  if (help !== undefined) rule.help = messageOf(unwrap(help, "help"));
  if (helpUri === undefined) return rule;
  const url = unwrap(helpUri, "helpUri");
  if (!URL.canParse(url)) {
    throw new RangeError(invalid("helpUri", "an absolute URL", url));
  }
  return { ...rule, helpUri: documentUriOf(url) };
}

function resultOf(diagnostic: Diagnostic, source: string): Result {
  const { severity, code, help, label, span, related, fix } = diagnostic;
  const excerpts = (diagnostic.excerpts ?? []) as Excerpt[];
  let { message } = diagnostic;
  const others: Location[] = [];
  related.forEach((note, index) => {
    // A source without a name can be named only if it is the diagnostic's own.
    const isOwn = span && !span.start.source && !excerpts[index + 1]?.unnamed;
    if (note.span && (note.span.start.source || isOwn)) {
      // The schema wants them all different.
      others.push({
        id: index,
        ...locationOf(note.span, note.message, source),
      });
    } else message += `\n${note.message}`;
  });
  const result: Result = {
    level: LEVELS[severity],
    message: messageOf(message),
  };
  if (code) result.ruleId = code;
  if (span || source) {
    result.locations = [
      locationOf(span ?? { start: FILE_START, end: FILE_START }, label, source),
    ];
  }
  if (others.length > 0) result.relatedLocations = others;
  if (fix?.length) result.fixes = fixesOf(fix, source);
  if (help) result.properties = { help };
  return result;
}

function fixesOf(fix: readonly Edit[], source: string): Result["fixes"] {
  const byUri = new Map<string, Edit[]>();
  for (const edit of fix) {
    const uri = uriOf(edit.span.start.source || source);
    if (!byUri.get(uri)?.push(edit)) byUri.set(uri, [edit]);
  }
  const placeOf = ({ span }: Edit) =>
    locationOf(span, undefined, source).physicalLocation!;
  const artifactChanges = Array.from(byUri.values(), (edits) => ({
    artifactLocation: placeOf(edits[0]!).artifactLocation,
    replacements: forEditor(readSplices(edits, "fix")).map((edit) => ({
      deletedRegion: placeOf(edit).region,
      insertedContent: { text: edit.text },
    })),
  }));
  return [{ artifactChanges }];
}

/** A location without a URI must give the index of one of the run's artifacts. */
function hasUnnamed({ locations = [], fixes }: Result): boolean {
  return [
    ...locations.map(({ physicalLocation }) => physicalLocation!),
    ...fixes?.[0].artifactChanges ?? [],
  ].some(({ artifactLocation }) => artifactLocation.uri === undefined);
}

function locationOf(
  { start, end }: Span,
  message: string | undefined,
  source: string,
): Location {
  const location: Location = message === undefined
    ? {}
    : { message: messageOf(message) };
  const name = start.source || source;
  location.physicalLocation = {
    artifactLocation: name
      ? { uri: uriOf(name) }
      : { index: 0, description: { text: UNNAMED } },
    region: {
      startLine: start.line,
      startColumn: start.column,
      endLine: end.line,
      endColumn: end.column,
    },
  };
  return location;
}

/** Braces would be placeholders, and `[text](target)` a link. */
function messageOf(message: string): { text: string } {
  const text = message.replace(/[{}]/g, "$&$&");
  return {
    text: text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text,
  };
}
