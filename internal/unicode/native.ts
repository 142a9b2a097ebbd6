/** Faster paths that some runtimes have. Each gives `undefined` elsewhere. */

interface NodeBuffers {
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  transcode?(
    bytes: Uint8Array,
    from: string,
    to: string,
  ): { toString(encoding: string): string };
}

interface Host {
  Buffer?: { byteLength(text: string): number; TYPED_ARRAY_SUPPORT?: boolean };
  process?: { getBuiltinModule?(name: "node:buffer"): NodeBuffers };
}

/** Below this, the extra calls cost more than they save. */
const LEAST_TRANSCODED = 256;

// Looked up on first use, as Deno loads its Node layer to answer.
let hostBuffer: Host["Buffer"] | null;
let nodeBuffers: NodeBuffers | null | undefined;

/** About ten times as fast as a loop. */
export function nativeByteLength(text: string): number | undefined {
  if (hostBuffer === undefined) {
    const { Buffer } = globalThis as Host;
    // That property marks the browser polyfill, which is slower than our loop.
    hostBuffer = Buffer && !("TYPED_ARRAY_SUPPORT" in Buffer) ? Buffer : null;
  }
  return hostBuffer?.byteLength(text);
}

/** Outside ASCII, this is ten times as fast as Node 20's `TextDecoder`. */
export function transcodeOnNode(bytes: Uint8Array): string | undefined {
  if (nodeBuffers === undefined) {
    const isNode = !("Deno" in globalThis || "Bun" in globalThis);
    nodeBuffers = isNode &&
        (globalThis as Host).process?.getBuiltinModule?.("node:buffer") || null;
  }
  const node = nodeBuffers;
  if (
    !node || bytes.length < LEAST_TRANSCODED || node.isAscii(bytes) ||
    !node.isUtf8(bytes)
  ) return undefined;
  return node.transcode?.(bytes, "utf8", "utf16le").toString("utf16le");
}
