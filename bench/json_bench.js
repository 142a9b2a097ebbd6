import { locate, parseJson, positionOf } from "@runic/magicstring";
import jsonc from "jsonc-parser";
import { packageFiles } from "../tests/support/corpus.js";
import { group, mayUse } from "./support/group.js";

if (mayUse("read")) {
  const texts = packageFiles(/package\.json$/).map(({ text }) => text);
  const located = texts.map((text) => locate(text));

  await group("parse the installed manifests", {
    parseJson: () => located.map((text) => parseJson(text).value.name),
    "JSON.parse": () => texts.map((text) => JSON.parse(text).name),
  });
  await group("find one value in each manifest", {
    parseJson: () =>
      texts.map((text) =>
        positionOf(parseJson(locate(text)).at("/version")).offset
      ),
    "jsonc-parser": () =>
      texts.map((text) =>
        jsonc.findNodeAtLocation(jsonc.parseTree(text), ["version"]).offset
      ),
  });
  await group("list the strings of each manifest", {
    parseJson: () =>
      located.map((text) => [...parseJson(text).strings()].length),
    "jsonc-parser": () =>
      texts.map((text) => {
        const strings = [];
        jsonc.visit(text, {
          onLiteralValue(value, offset) {
            if (typeof value === "string") strings.push({ value, offset });
          },
        });
        return strings.length;
      }),
  });
}
