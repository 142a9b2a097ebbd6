/** Finds the codec for a label. */

import type { Codec } from "./codec.ts";
import { unicodeDecoding } from "./unicode.ts";
import { unicodeCodec } from "./unicode_encoders.ts";

/** `parameter` holds the label, for the error. The legacy tables load on first use. */
export async function loadCodec(
  label: string,
  parameter: string,
): Promise<Codec> {
  const decoding = unicodeDecoding(label);
  return decoding
    ? unicodeCodec(decoding)
    : (await import("./legacy.ts")).legacyCodec(label, parameter);
}
