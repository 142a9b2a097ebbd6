/** An esbuild plugin that keeps some files together when code is split. */

import { resolve } from "node:path";

/**
 * An import of one of `paths` from any other file goes to a module that
 * re-exports them all. Two of them that export one name fail the build.
 */
export function oneChunk(name, paths) {
  const files = new Set(paths.map((path) => resolve(path)));
  return {
    name,
    setup(build) {
      build.onResolve(
        { filter: /^\..*\.ts$/, namespace: "file" },
        ({ path, importer, resolveDir }) =>
          files.has(resolve(resolveDir, path)) && !files.has(importer)
            ? { path: name, namespace: name }
            : undefined,
      );
      build.onLoad({ filter: /./, namespace: name }, () => ({
        contents: paths.map((path) => `export * from "./${path}";`).join("\n"),
        resolveDir: resolve(),
      }));
    },
  };
}
