/** Finds the programs in a page of the manual, or in doc comments. */

const BLOCK =
  /^```ts( continued ignore)?\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm;

/**
 * Gives `{ line, code, output }` for each. A `text` block straight after a program
 * is its output. A block marked `ts continued ignore` goes on from the one before.
 * The last word keeps `deno test --doc` from running it alone.
 */
export function programsIn(text) {
  const programs = [];
  for (
    const { 1: isContinued, 2: code, 3: output = "", index } of text.matchAll(
      BLOCK,
    )
  ) {
    const before = isContinued ? programs.at(-1) : { code: "", output: "" };
    const program = {
      line: text.slice(0, index).split("\n").length,
      code: before.code + code,
      output: before.output + output,
    };
    // Only the whole program cleans up after itself.
    if (isContinued) programs.pop();
    programs.push(program);
  }
  return programs;
}
