/** Patterns that are compiled on first use. */

/**
 * The engine looks up each `\p{…}` of a regex literal as it parses the file, in
 * about 0.1 ms, even inside a function. So one with several is kept as a text.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => pattern ??= new RegExp(source, flags);
}
