/** Reads all of an input, through a scan whose tokens are its chunks. */

import { show } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { isWrapper } from "../core/wrapper.ts";
import { piece } from "../track/derive.ts";
import { joinTexts } from "../track/join.ts";
import { Origin } from "../track/origin.ts";
import { relocate } from "../track/parts.ts";
import { locatedTrackOf } from "../track/track.ts";
import { TokenQueue } from "./queue.ts";
import { QueueScanner } from "./queue_readers.ts";
import type { ScanRules } from "./scan.ts";
import type { Splitter } from "./splitters.ts";

const CHUNK_SPLITTER: Splitter = {
  slack: 0,
  split(window) {
    const { length } = window.chunk;
    if (length > 0) window.emit(0, length, length);
    return length;
  },
};

/** `rules` ask for positions. */
export async function readWhole(
  input: unknown,
  rules: ScanRules,
  maxSize: number,
): Promise<AnyString> {
  const queue = new TokenQueue(input, CHUNK_SPLITTER, rules);
  const chunks: AnyString[] = [];
  let size = 0;
  for await (const chunk of new QueueScanner<AnyString>(queue, "")) {
    chunks.push(queue.hasOwnPlaces ? chunk : chunk.valueOf());
    if ((size += chunk.length) <= maxSize) continue;
    const name = rules.start.source === undefined
      ? "the input"
      : show(rules.start.source);
    throw new RangeError(
      `Cannot read ${name}: it has more than ${maxSize} units; raise "maxSize", or scan it piece by piece`,
    );
  }
  const text = isWrapper(input)
    ? piece(
      input,
      input.valueOf().slice(input.length - size),
      input.length - size,
    )
    : joinTexts(chunks, chunks.join(""));
  return locatedTrackOf(text) && !rules.isRenamed ? text : relocate(
    text,
    new Origin(text.valueOf(), rules.start, { isPastBom: true }),
  );
}
