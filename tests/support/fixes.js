/** Cuts, and a table's check of what `fixFor` and `editsFor` make through them. */

import * as lib from "@runic/magicstring";
import { assertEquals } from "@std/assert";

const { applyEdits, concat, editsFor, fixFor, locate, slice } = lib;
export const without = (pattern) => (file) =>
  lib.replaceMatches(file, pattern, "");
export const replacing = (pattern, text) => (file) =>
  lib.replaceMatches(file, pattern, text);
export const cutting = (start, end) => (file) => slice(file, start, end);
export const only = (pattern) => (file) => lib.match(file, pattern)[1];
export const then = (...cuts) => (file) =>
  cuts.reduce((text, cut) => cut(text), file);
export const whole = (file) => file;
export const unquoted = without(/^> ?/m);
export const untagged = without(/<[^>]*>/);
export const uncommented = without(/ *\/\/.*/);
const lines = (file) => lib.splitLines(file, { keepEnds: true });
export const picking = (...rows) => (file) =>
  concat(rows.map((row) => lines(file)[row]));
export const cell = (file) => concat([...lib.parseJson(file).strings()]);
export const string = (file) => lib.parseJson(file).stringAt("");
export const at = (start, end, text) => [{ range: [start, end], text }];

/** The new file, or the code of the refusal. */
export function outcome(write, file, cut, changes, syntax) {
  try {
    return applyEdits(file, write(cut(locate(file)), changes, { syntax }));
  } catch (error) {
    if (!(error instanceof lib.EditError)) throw error;
    return error.code;
  }
}

/** Each row is a file, its cut, the change, what `fixFor` makes, and what `editsFor` makes if that differs. */
export function check(rows) {
  for (const [file, cut, changes, fixed, edited = fixed] of rows) {
    assertEquals(
      [fixFor, editsFor].map((write) => outcome(write, file, cut, changes)),
      [fixed, edited],
      JSON.stringify([file, changes]),
    );
  }
}
