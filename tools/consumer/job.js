/**
 * What every way of loading the package must be able to do: the main job, a
 * legacy encoding and a subpath import. It uses only Web APIs.
 */

export const TEXT = "Tea, or coffee?\r\nCafé! Two CAFÉS, one café.\n";

/** `main` and `cases` are the package and its `/case`; `input` yields `TEXT`. */
export async function runJob(main, cases, input) {
  const counts = new main.Counter();
  const options = { positions: true, source: "order.txt" };
  for await (const word of main.scanWords(input, options)) {
    counts.add(main.toLower(main.trimFunc(word, main.isPunct)));
  }
  const [[word, count]] = counts.mostCommon(1);
  const japanese = await main.loadEncoding("shift_jis");
  const lines = main.scanLines(Uint8Array.of(0x35, 0x80), {
    encoding: "cp1252",
  });
  await lines.scan();
  return [
    `${count} ${word} ${main.formatPosition(main.positionOf(word))}`,
    main.codeFrame(word),
    `${japanese.encode("日本")} ${lines.text}`,
    `${cases.snakeCase("parseHTTPÜbung")} ${
      cases.snakeCase === main.snakeCase
    }`,
    `${main.read(cases.kebabCase(main.attach("a b", 7)))}`,
    `${main.byteLength("é👍")} ${main.truncate("👋🏾 hello", 3)}`,
  ].join("\n");
}

export const EXPECTED = `2 café order.txt:2:1
2 | Café! Two CAFÉS, one café.
  | ^^^^
147,250,150,123 5€
parse_http_übung true
7
6 👋🏾 …`;
