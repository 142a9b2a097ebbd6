/** A large input, as a Web stream and as a Node stream. */

import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { Readable } from "node:stream";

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
    return {
      native: () => ReadableStream.from(chunks()),
      node: () => Readable.from(chunks(), { objectMode: false }),
    };
  }
  const folder = mkdtempSync(join(tmpdir(), "magicstring-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const path = join(folder, "input.txt");
  writeFileSync(path, bytes);
  const node = () => createReadStream(path);
  return {
    native: globalThis.Deno ? () => Deno.openSync(path).readable : node,
    node,
  };
}
