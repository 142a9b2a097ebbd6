// Tables that are large in some way, and must end or be refused in a small heap.

import { scanRows } from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { runFixture } from "../support/processes.js";
import { collect } from "../support/streams.js";

const TOO_WIDE = "token-too-long: Cannot read the row: it has more than";

for (
  const [job, want] of Object.entries({
    locatedRow: [`${TOO_WIDE} 524288 fields`, 1],
    locatedRowOfQuotes: [`${TOO_WIDE} 524288 fields`, 1],
    widestLocatedRow: [524_289],
    plainRow: [6_500_002],
    widePlainRow: [`${TOO_WIDE} 8388608 fields`, 1],
    openQuote: [
      "malformed-row: Cannot read the row: this quote is never closed",
      30_000_001,
    ],
  })
) {
  it(`the table "${job}" fits in a heap of 512 MB`, () => {
    assertEquals(
      runFixture("large_tables.js", [job], ["--max-old-space-size=512"]),
      want,
    );
  });
}

it("the guess looks past 1 Mi units of comments, and no more", async () => {
  for (const [lines, want] of [[149_000, ","], [150_000, "\t"]]) {
    const rows = scanRows(`${"# note\n".repeat(lines)}a,b`);
    await collect(rows.batches());
    assertEquals(rows.separator, want);
  }
});
