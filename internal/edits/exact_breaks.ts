/**
 * To `fixFor`, the kind of a line break in a whole new text is no difference,
 * since formatters write their own. A result of `rewrite` is the exception: each
 * of its breaks was chosen and checked. It says so in a slot, which no text that
 * is made from it inherits.
 */

const EXACT_BREAKS = /* @__PURE__ */ Symbol.for(
  "@runic/magicstring/exact-breaks",
);

type Slots = { [EXACT_BREAKS]?: true };

/** `text` is a new wrapper, or a primitive, which cannot be told. */
export function withExactBreaks<S>(text: S): S {
  return typeof text === "string"
    ? text
    : Object.defineProperty(text, EXACT_BREAKS, { value: true });
}

export function hasExactBreaks(changes: unknown): boolean {
  return (changes as Slots)[EXACT_BREAKS] === true;
}
