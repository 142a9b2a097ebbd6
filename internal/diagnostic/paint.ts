/** Turns rows into text, with or without colour. */

import type { Severity } from "../report/diagnostic.ts";
import type { Role, Row } from "./row.ts";

/** The parameters of an SGR escape: bold, and red, yellow, cyan or green. */
const BY_SEVERITY: Record<Severity, string> = {
  error: "1;31",
  warning: "1;33",
  info: "1;36",
  hint: "1;32",
};
const BLUE = "1;34";

/** Without a `severity` there is no colour. */
export function paint(rows: Row[], severity: Severity | undefined): string {
  const styles: Partial<Record<Role, string>> | undefined = severity &&
    {
      strong: "1",
      gutter: BLUE,
      related: BLUE,
      removed: "31",
      added: "32",
      primary: BY_SEVERITY[severity],
    };
  let result = "";
  for (const row of rows) {
    if (result !== "") result += "\n";
    for (const [role, text] of row) {
      const style = styles?.[role];
      result += style ? `\x1b[${style}m${text}\x1b[0m` : text;
    }
  }
  return result;
}
