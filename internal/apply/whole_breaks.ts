/** Keeps a scanner from seeing a CR without what follows it. A new line for that token would not know its break. */

import { CR } from "../core/line_breaks.ts";
import { joinBytes } from "../unicode/utf8.ts";

/** Gives the chunks of `read`, but holds back a CR at the end of one for the next. */
export function holdingBackCr(
  read: () => Promise<Uint8Array | undefined>,
): () => Promise<Uint8Array | undefined> {
  let held: Uint8Array | undefined;
  return async () => {
    const next = await read();
    const bytes = held && next ? joinBytes([held, next]) : next ?? held;
    const end = next ? endBeforeCr(bytes!) : undefined;
    held = end === undefined
      ? undefined
      : Uint8Array.from(bytes!.subarray(end));
    return bytes?.subarray(0, end);
  };
}

/** In UTF-16 a zero follows the CR's byte, and half of the next unit may too. */
function endBeforeCr(bytes: Uint8Array): number | undefined {
  for (let at = bytes.length - 1; at >= bytes.length - 3; at--) {
    if (bytes[at] === CR && (bytes[at + 1] ?? 0) === 0) return at;
  }
}
