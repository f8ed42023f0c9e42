import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

/** Where tool results are kept for every project of this user. It is safe to delete. */
export function cacheFolder(): string {
  const { FFTSMITH_CACHE, XDG_CACHE_HOME } = process.env;
  return join(
    FFTSMITH_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "fftsmith"),
    "synth",
  );
}

const pending = new Map<string, Promise<unknown>>();

async function store(path: string, value: unknown): Promise<void> {
  const partial = `${path}.${randomUUID()}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, gzipSync(JSON.stringify(value), { level: 3 }));
    await rename(partial, path);
  } catch {
    // A cache that cannot be written costs time, not the result.
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

async function loadOrCompute<T>(path: string, compute: () => Promise<T>): Promise<T> {
  try {
    return JSON.parse(gunzipSync(await readFile(path)).toString()) as T;
  } catch {
    const value = await compute();
    await store(path, value);
    return value;
  }
}

/** The result of `compute`, which must follow from `inputs` alone. A damaged entry is made anew. */
export function cached<T>(
  folder: string | false,
  inputs: unknown,
  compute: () => Promise<T>,
): Promise<T> {
  if (folder === false) return compute();
  const path = join(
    folder,
    `${createHash("sha256").update(JSON.stringify(inputs)).digest("hex")}.gz`,
  );
  if (!pending.has(path)) {
    pending.set(
      path,
      loadOrCompute(path, compute).finally(() => pending.delete(path)),
    );
  }
  return pending.get(path) as Promise<T>;
}
