/** The error for an edit that cannot be applied. */

import { show } from "../core/messages.ts";
import { type Edit, showPosition } from "../report/edit.ts";
import {
  EditError,
  type EditErrorCode,
  reportOf,
} from "../report/edit_error.ts";
import type { Excerpt } from "../report/diagnostic.ts";
import { withDiagnostic } from "../report/parse_error.ts";

/** What is known of the text that an edit is to replace. */
export interface Target {
  readonly text: string;
  readonly excerpt: Excerpt;
}

export type Refuse = (code: EditErrorCode, edit: Edit, cause: string) => never;

/** `Cannot apply the edit at a.md:1:5: cause (it changes "var" to "let")`. */
export function cannotApply(
  code: EditErrorCode,
  { span, text, old }: Edit,
  cause: string,
  target?: Target,
): never {
  const removed = old ?? target?.text;
  const action = !removed
    ? text === "" ? "deletes text" : `writes ${show(text)}`
    : text === ""
    ? `deletes ${show(removed)}`
    : `changes ${show(removed)} to ${show(text)}`;
  const reason = `${cause} (it ${action})`;
  throw withDiagnostic(
    new EditError(
      `Cannot apply the edit at ${showPosition(span.start)}: ${reason}`,
      code,
    ),
    reportOf(code, `Cannot apply the edit: ${reason}`, span, target?.excerpt),
  );
}
