/**
 * The modes of ISO-2022-JP, the one encoding in which a byte's meaning depends
 * on an earlier escape. A mode is named by the two bytes after ESC.
 */

import type { Codec, Decoder } from "../encoding/codec.ts";

export const ASCII = "(B";

const MODES = [ASCII, "(J", "(I", "$@", "$B"];
const ESC = 0x1b;
const ESCAPE_LENGTH = 3;

export function hasModes(codec: Codec): boolean {
  return codec.name === "iso-2022-jp";
}

/** The mode at the end of `bytes`, which start in `mode`. */
export function modeAfter(bytes: Uint8Array, mode: string): string {
  for (let at = bytes.length; at > 0;) {
    at = bytes.lastIndexOf(ESC, at - 1);
    const named = escapeAt(bytes, at);
    if (named) return named;
  }
  return mode;
}

/**
 * `bytes`, which start in the mode `own`, as they must be written where the mode
 * is `current`. Two escapes in a row are an error.
 */
export function inMode(
  bytes: Uint8Array,
  own: string,
  current: string,
): Uint8Array[] {
  if (own === current) return [bytes];
  const first = escapeAt(bytes, 0);
  if (first === undefined) return [escapeOf(own), bytes];
  return [first === current ? bytes.subarray(ESCAPE_LENGTH) : bytes];
}

/** An encoder's bytes, without the return to ASCII that ends them. */
export function withoutReset(bytes: Uint8Array): Uint8Array {
  const last = bytes.length - ESCAPE_LENGTH;
  return escapeAt(bytes, last) ? bytes.subarray(0, last) : bytes;
}

/** A decoder for `bytes`, which start in `mode`. */
export function decoderFor(
  codec: Codec,
  bytes: Uint8Array,
  mode: string,
): Decoder {
  const decode = codec.decoder(0);
  if (mode !== ASCII && !escapeAt(bytes, 0)) decode(escapeOf(mode), false);
  return decode;
}

function escapeAt(bytes: Uint8Array, at: number): string | undefined {
  if (bytes[at] !== ESC) return undefined;
  const name = String.fromCharCode(...bytes.subarray(at + 1, at + 3));
  return MODES.includes(name) ? name : undefined;
}

function escapeOf(mode: string): Uint8Array {
  return Uint8Array.of(ESC, mode.charCodeAt(0), mode.charCodeAt(1));
}
