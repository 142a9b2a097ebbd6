import {
  attach,
  detach,
  displayWidth,
  LineStream,
  read,
  Reader,
  Replacer,
  scanLines,
  sprintf,
  transform,
  utf8,
} from "@runic/magicstring";
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { chunkSizes, forAll, textOf } from "../support/properties.js";
import { importStd } from "../support/std.js";
import { chunked, collect } from "../support/streams.js";

const streams = await importStd("streams");
const printf = await importStd("fmt/printf");
const colors = await importStd("fmt/colors");

function itWith(module, name, fn) {
  if (module) it(name, fn);
  else it.ignore(`${name} (needs JSR)`, fn);
}

itWith(
  streams,
  "LineStream gives the lines of TextLineStream",
  () =>
    forAll(
      [textOf(["a", "世", "👍", "\n", "\r\n"]), chunkSizes],
      async (text, sizes) => {
        assertEquals(
          await collect(chunked(text, ...sizes).pipeThrough(new LineStream())),
          await collect(
            chunked(text, ...sizes).pipeThrough(new streams.TextLineStream()),
          ),
        );
      },
    ),
);

itWith(streams, "our streams compose with those of @std/streams", async () => {
  const joined = streams.concatReadableStreams(
    new Reader("a se").readable,
    new Reader("cret\nb\nc").readable,
  );
  const lines = scanLines(joined, { keepEnds: true }).readable
    .pipeThrough(new streams.LimitedTransformStream(2))
    .pipeThrough(new Replacer([["secret", "***"]]).stream());
  assertEquals(
    await streams.toText(lines.pipeThrough(utf8.encoderStream())),
    "a ***\nb\n",
  );
});

itWith(
  printf,
  "sprintf() agrees with @std/fmt on plain verbs, for magic strings too",
  () => {
    const name = attach("tea", 1);
    const format = "%-6s|%5d|%x|%8.3f|%t";
    assertEquals(
      sprintf(format, name, 42, 255, 3.14159, true),
      printf.sprintf(format, detach(name), 42, 255, 3.14159, true),
    );
  },
);

itWith(
  colors,
  "transform() carries data through the colours of @std/fmt",
  () => {
    const plain = transform(
      transform(attach("\x1b[1m世\x1b[22m", 1), colors.red),
      colors.stripAnsiCode,
    );
    assertEquals([detach(plain), read(plain), displayWidth(plain)], [
      "世",
      1,
      2,
    ]);
  },
);
