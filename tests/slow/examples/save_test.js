import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { save } from "../../../examples/save.ts";
import { runScript, withFolder } from "../../support/processes.js";
import { bytesOf } from "../../support/streams.js";

const OLD = bytesOf("the old text");
const NEW = bytesOf("new");
const isWindows = process.platform === "win32";

const withFile = (test) =>
  withFolder((folder) => {
    const path = join(folder, "file");
    fs.writeFileSync(path, OLD);
    return test(path, folder);
  });

it("save() keeps a file's mode, owner and links", async () => {
  if (isWindows) return;
  for (const link of [fs.symlinkSync, fs.linkSync]) {
    await withFile(async (path, folder) => {
      if (process.getuid() === 0) fs.chownSync(path, 1234, 4321);
      fs.chmodSync(path, 0o764);
      link(path, join(folder, "link"));
      const traits = () => {
        const { mode, uid, gid, nlink } = fs.statSync(path);
        return [mode, uid, gid, nlink, fs.readdirSync(folder).sort()];
      };
      const before = traits();
      await save(join(folder, "link"), NEW, OLD);
      assertEquals([fs.readFileSync(path, "utf8"), traits()], ["new", before]);
    });
  }
});

it("save() leaves a file that has changed, or is read-only", () =>
  withFile(async (path) => {
    await assertRejects(() => save(path, NEW, bytesOf("x")), Error, "changed");
    fs.chmodSync(path, 0o444);
    await assertRejects(() => save(path, NEW, OLD), Error);
    assertEquals(fs.readFileSync(path, "utf8"), "the old text");
  }));

it("Ctrl-C ends the program after save(), which leaves no other file", () =>
  withFile((path, folder) => {
    if (isWindows) return;
    const { status, stdout } = runScript("tests/fixtures/save.js", [path]);
    assertEquals(
      [status, stdout, fs.readdirSync(folder), fs.statSync(path).size],
      [130, "", ["file"], 1e6],
    );
  }));
