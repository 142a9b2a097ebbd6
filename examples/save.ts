/** Saves a file that an example has changed. */

import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/**
 * Puts `bytes` in place of `old`, which is what was read from the file. Its owner,
 * mode and links stay. A file that is read-only, or has changed since, is an error.
 */
export async function save(
  link: string,
  bytes: Uint8Array,
  old: Uint8Array,
): Promise<void> {
  const path = realpathSync(link);
  // Renaming asks only the folder for permission, so this asks the file.
  const file = openSync(path, "r+");
  try {
    const stats = fstatSync(file);
    if (!stats.isFile() || (stats.mode & 0o222) === 0) {
      throw new Error(`Cannot save ${link}: it is read-only, or is no file`);
    }
    if (!readFileSync(file).equals(old)) {
      throw new Error(`Cannot save ${link}: it has changed since it was read`);
    }
    await uninterrupted(() => {
      if (stats.nlink > 1 || !replace(path, bytes, stats)) {
        overwrite(file, bytes, old);
      }
    });
  } finally {
    closeSync(file);
  }
}

/** The safer way: a crash leaves the old file or the new one. Tells whether we were allowed to. */
function replace(
  path: string,
  bytes: Uint8Array,
  { uid, gid, mode }: Stats,
): boolean {
  const draftPath = join(dirname(path), `.${crypto.randomUUID()}.tmp`);
  try {
    const draft = openSync(draftPath, "wx", 0o600);
    try {
      const own = fstatSync(draft);
      if (own.uid !== uid || own.gid !== gid) fchownSync(draft, uid, gid);
      writeFileSync(draft, bytes);
      fchmodSync(draft, mode & 0o7777);
      fsyncSync(draft);
    } finally {
      closeSync(draft);
    }
    renameSync(draftPath, path);
    return true;
  } catch (error) {
    rmSync(draftPath, { force: true });
    // The folder is read-only, the file is another's, or it is mounted by itself.
    const { code = "" } = error as { code?: string };
    if (["EACCES", "EPERM", "EROFS", "EBUSY"].includes(code)) return false;
    throw error;
  }
}

/** The way that keeps hard links and the owner. If the disk is full, it puts back what was there. */
function overwrite(file: number, bytes: Uint8Array, old: Uint8Array): void {
  const write = (content: Uint8Array) => {
    for (let at = 0; at < content.length;) {
      at += writeSync(file, content, at, content.length - at, at);
    }
    ftruncateSync(file, content.length);
    fsyncSync(file);
  };
  try {
    write(bytes);
  } catch (error) {
    write(old);
    throw error;
  }
}

/** Holds back Ctrl-C and its like until `work` is over. */
async function uninterrupted(work: () => void): Promise<void> {
  let exitCode = 0;
  const listeners = Object.entries(EXIT_CODES).map(([signal, code]) =>
    [signal, () => exitCode = code] as const
  );
  for (const [signal, hold] of listeners) process.on(signal, hold);
  try {
    work();
  } finally {
    // A signal reaches its listener in a later turn of the event loop.
    for (let turn = 0; turn < 2; turn++) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    for (const [signal, hold] of listeners) process.off(signal, hold);
    if (exitCode) process.exit(exitCode);
  }
}
