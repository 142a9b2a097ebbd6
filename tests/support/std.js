/** Imports a `@std` package, or gives `undefined` where JSR is out of reach. */
export async function importStd(name) {
  try {
    // A computed specifier is not fetched until it is asked for.
    return await import(["@std", name].join("/"));
  } catch {
    return undefined;
  }
}
