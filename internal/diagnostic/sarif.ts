/** SARIF 2.1.0, the format of static analysis results. */

import type { Span } from "../core/types.ts";
import type { Diagnostic } from "../report/diagnostic.ts";
import { uriOf } from "./uri.ts";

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
    tool: { driver: { name: string; rules: { id: string }[] } };
    columnKind: "utf16CodeUnits";
    results: (
      & {
        ruleId?: string;
        level: "error" | "warning" | "note";
        message: { text: string };
        properties?: { help: string };
      }
      & Partial<
        Record<"locations" | "relatedLocations", {
          id?: number;
          message?: { text: string };
          physicalLocation?: {
            artifactLocation: { uri?: string; description?: { text: string } };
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
type Location = NonNullable<Result["locations"]>[number];

const LEVELS = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "note",
} as const;

export function sarifOf(diagnostics: Diagnostic[], name: string): SarifLog {
  const codes = new Set(diagnostics.flatMap(({ code }) => code || []));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{
      tool: { driver: { name, rules: Array.from(codes, (id) => ({ id })) } },
      columnKind: "utf16CodeUnits",
      results: diagnostics.map(resultOf),
    }],
  };
}

function resultOf(
  { severity, message, code, help, label, span, related }: Diagnostic,
): Result {
  const result: Result = {
    level: LEVELS[severity],
    message: messageOf(message),
  };
  if (code) result.ruleId = code;
  if (span) result.locations = [locationOf(span, label)];
  if (related.length > 0) {
    // The schema wants them all different.
    result.relatedLocations = related.map(({ span, message }, id) => ({
      id,
      ...locationOf(span, message),
    }));
  }
  if (help) result.properties = { help };
  return result;
}

function locationOf(
  span: Span | undefined,
  message: string | undefined,
): Location {
  const location: Location = message === undefined
    ? {}
    : { message: messageOf(message) };
  if (!span) return location;
  const { start, end } = span;
  location.physicalLocation = {
    artifactLocation: start.source
      ? { uri: uriOf(start.source) }
      : { description: { text: "A source without a name" } },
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
