import { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import * as lib from "@runic/magicstring";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { chunked, collect } from "../support/streams.js";

const FOLDER = new URL("../testdata/", import.meta.url);

for (
  const file of readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl"))
) {
  it(`gives every result in ${file}`, async () => {
    const lines = readFileSync(new URL(file, FOLDER), "utf8").trimEnd().split(
      "\n",
    );
    assert(lines.length > 5);
    for (const line of lines) {
      const { call, args, want, throws } = JSON.parse(line, fromJson);
      for (const run of runsOf(call, args)) {
        if (throws) {
          await assertRejects(
            async () => toJson(await run()),
            lib[throws] ?? globalThis[throws],
          );
        } else assertEquals(toJson(await run()), want, line);
      }
    }
  });
}

function fromJson(_key, value) {
  const [[tag, text] = []] = Object.entries(value ?? {});
  if (tag === "$hex") return Uint8Array.from(Buffer.from(text, "hex"));
  if (tag === "$regex") return new RegExp(text, value.flags);
  return tag === "$number"
    ? Number(text)
    : tag === "$export"
    ? lib[text]
    : value;
}

function toJson(value) {
  if (typeof value !== "object" || value instanceof Uint8Array) return value;
  return lib.isMagic(value) || value instanceof lib.Runes
    ? `${value}`
    : Array.from(value, toJson);
}

function runsOf(call, [subject, ...args]) {
  const inChunks = (run) => [1, 3, Infinity].map((size) => () => run(size));
  const [name, method] = call.split(".");
  switch (name) {
    case "spanOf":
      return [(text) => text, lib.clone].map((copy) => () =>
        follow(subject, args, copy)
      );
    case "Runes":
      return [() => lib.Runes.from(subject)[method](...args)];
    case "Encoding":
      return [async () => (await lib.loadEncoding(subject))[method](...args)];
    case "dedent`":
      return [
        () =>
          lib.dedent(Object.assign([...subject], { raw: subject }), ...args),
      ];
    case "Replacer": {
      const replacer = () => new lib.Replacer(subject, args[1]);
      return [
        () => replacer().replace(args[0]),
        ...inChunks(async (size) =>
          (await collect(
            chunked(args[0], size).pipeThrough(replacer().stream()),
          )).join("")
        ),
      ];
    }
  }
  if (name.startsWith("scan")) {
    return inChunks((size) =>
      collect(lib[name](chunked(subject, size), ...args))
    );
  }
  const subjects = typeof subject === "string"
    ? [subject, lib.locate(subject)]
    : [subject];
  return subjects.map((each) => () => lib[name](each, ...args));
}

/** Takes a located text through steps, and gives the result with the offsets of its span. */
function follow(source, steps, copy) {
  const result = steps.reduce((value, step) => {
    if (typeof step === "number") return [...value][step];
    if (typeof step === "string") return value.groups[step];
    const [name, ...args] = step;
    if (lib.isMagic(value)) value = copy(value);
    if (name === "Replacer") return new lib.Replacer(...args).replace(value);
    if (name !== "find") return lib[name](value, ...args);
    const start = value.indexOf(args[0]);
    return lib.slice(value, start, start + args[0].length);
  }, lib.locate(source));
  const { start, end } = lib.spanOf(copy(result));
  return [result, start.offset, end.offset];
}
