import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import {
  fromSourceMap,
  locate,
  positionOf,
  replaceAll,
  sourceMap,
} from "@runic/magicstring";
import MagicString from "magic-string";
import { flatten, group } from "./support/group.js";
import { flat, sentences, VOCABULARIES } from "./support/texts.js";

for (const [script, vocabulary] of Object.entries(VOCABULARIES)) {
  const source = flat(
    sentences(4000, vocabulary, 2, 12).map((line) => `  call(${line});`).join(
      "\n",
    ),
  );
  // The maps differ: the peer also has a segment for each space.
  await group(`edit and map 200 kB, ${script}`, {
    sourceMap() {
      const text = replaceAll(
        locate(source, { source: "file" }),
        "server",
        "host",
      );
      flatten(sourceMap(text).mappings);
      return flatten(`${text}`);
    },
    "magic-string"() {
      const text = new MagicString(source).replaceAll("server", "host");
      flatten(text.generateMap({ source: "file", hires: "boundary" }).mappings);
      return flatten(text.toString());
    },
  });

  const code = flat(source.replaceAll("server", "host"));
  const map = sourceMap(replaceAll(locate(source), "server", "host"));
  // The peer only decodes the map, where we also compare the texts.
  await group(`follow a map of 200 kB, ${script}`, {
    fromSourceMap: () => positionOf(fromSourceMap(code, map, source), 2).column,
    "trace-mapping": () =>
      originalPositionFor(new TraceMap(map), { line: 1, column: 2 }).column + 1,
  });
}
