/** A large input, as a Web stream, a Node stream, and the runtime's own of the two. */

import { createReadStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { scratchFolder } from "../../tools/run.js";

const CHUNK = 64 * 1024;

/** It is a real file where that is allowed, and otherwise stays in memory. */
export function makeFile(bytes) {
  if (
    globalThis.Deno &&
    Deno.permissions.querySync({ name: "write" }).state !== "granted"
  ) {
    const chunks = function* () {
      for (let start = 0; start < bytes.length; start += CHUNK) {
        yield bytes.slice(start, start + CHUNK);
      }
    };
    const web = () => ReadableStream.from(chunks());
    return {
      native: web,
      web,
      node: () => Readable.from(chunks(), { objectMode: false }),
    };
  }
  const path = join(scratchFolder(), "input.txt");
  writeFileSync(path, bytes);
  const node = () => createReadStream(path);
  const web = () =>
    globalThis.Deno ? Deno.openSync(path).readable : Readable.toWeb(node());
  return { native: globalThis.Deno ? web : node, web, node };
}
