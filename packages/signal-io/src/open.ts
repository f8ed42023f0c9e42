import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { open, readFile, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { decodeSource, sourceOf } from "./decode.js";
import { badFile, type ByteSource, type ReadOptions, type Signal } from "./signal.js";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such folder",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

/** A handler that turns a failed file operation into a message about `path`. */
export function failed(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw badFile({ name: path }, CAUSES[error.code ?? ""] ?? error.message);
  };
}

/** Each read opens the file anew, so a signal holds nothing that must be closed. */
async function fileSource(path: string): Promise<ByteSource> {
  const status = await stat(path).catch(failed(path));
  // A pipe can be read only once, so it is kept in memory.
  if (!status.isFile())
    return sourceOf({ name: path, bytes: await readFile(path).catch(failed(path)) });
  return {
    name: path,
    size: status.size,
    async read(offset, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, status.size - offset)));
      const handle = await open(path).catch(failed(path));
      try {
        const { bytesRead } = await handle.read(bytes, 0, bytes.length, offset).catch(failed(path));
        return bytes.subarray(0, bytesRead);
      } finally {
        await handle.close();
      }
    },
    async sha512() {
      const hash = createHash("sha512");
      for await (const chunk of createReadStream(path)) hash.update(chunk);
      return hash.digest("hex");
    },
  };
}

/** Opens a WAV, raw I/Q, SigMF, .npy or text file. A bad file is a `UsageError` with the cause. */
export async function openSignal(path: string, options: ReadOptions = {}): Promise<Signal> {
  return decodeSource(
    await fileSource(path),
    (name) => fileSource(join(dirname(path), name)),
    options,
  );
}
