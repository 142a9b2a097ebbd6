/** Terminal escapes: CSI sequences such as colours, and OSC ones such as links. */

// An OSC that never ends stops at the next escape or line break, so the time
// stays linear and no later line is hidden.
export const ESCAPE_SEQUENCE =
  // deno-lint-ignore no-control-regex
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n\r]*(?:\x07|\x1b\\)/g;

function mayHaveEscape(text: string): boolean {
  return text.includes("\x1b") || text.includes("\x9b");
}

export function withoutEscapes(text: string): string {
  return mayHaveEscape(text) ? text.replace(ESCAPE_SEQUENCE, "") : text;
}
