/** Steps over the tokens of plain JSON that is known to be valid. */

/** Where each array and object is, in the order of their starts. */
export interface Containers {
  starts: Int32Array;
  ends: Int32Array;
  count: number;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const WORD_OR_NUMBER = /[\w.+-]*/y;

/** The index of the next token, from `at` on. */
export function skipSpace(json: string, at: number): number {
  while (json.charCodeAt(at) <= SPACE) at++;
  return at;
}

/** The index after the string whose opening quote is at `start`. */
export function endOfString(json: string, start: number): number {
  let end = json.indexOf('"', start + 1);
  while (isEscaped(json, end)) end = json.indexOf('"', end + 1);
  return end + 1;
}

/** The index after the value at `start`, which is not a container. */
export function endOfScalar(json: string, start: number): number {
  if (json.charCodeAt(start) === QUOTE) return endOfString(json, start);
  WORD_OR_NUMBER.lastIndex = start;
  WORD_OR_NUMBER.test(json);
  return WORD_OR_NUMBER.lastIndex;
}

export function containersOf(json: string): Containers {
  // A list that grows would take several times the memory.
  const most = countOf(json, "[") + countOf(json, "{");
  const starts = new Int32Array(most);
  const ends = new Int32Array(most);
  const unclosed: number[] = [];
  let count = 0;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '"') at = endOfString(json, at) - 1;
    else if (char === "[" || char === "{") {
      unclosed.push(count);
      starts[count++] = at;
    } else if (char === "]" || char === "}") ends[unclosed.pop()!] = at + 1;
  }
  return { starts, ends, count };
}

function countOf(json: string, char: string): number {
  let count = 0;
  for (let at = -1; (at = json.indexOf(char, at + 1)) !== -1;) count++;
  return count;
}

function isEscaped(json: string, at: number): boolean {
  let first = at;
  while (json.charCodeAt(first - 1) === BACKSLASH) first--;
  return (at - first) % 2 === 1;
}
