import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { quote, UsageError } from "@fftsmith/core";

/** A file that a flag names, and the extensions that it may have. */
export interface Output {
  readonly flag: string;
  readonly path?: string;
  readonly extensions: readonly string[];
}

function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** Refuses, before any long work, an output that cannot be written or would replace the signal. */
export function checkOutputs(outputs: readonly Output[], signal?: string): void {
  const taken = new Map(signal === undefined ? [] : [[realPath(signal), "the signal"]]);
  for (const { flag, path, extensions } of outputs) {
    if (path === undefined) continue;
    const refuse = (why: string): UsageError => new UsageError(`${flag} ${quote(path)} ${why}`);
    if (!extensions.includes(extname(path).toLowerCase()))
      throw refuse(`must end in ${extensions.join(" or ")}`);
    const real = realPath(path);
    if (taken.has(real)) throw refuse(`is the same file as ${taken.get(real)}`);
    taken.set(real, flag);
    if (existsSync(real) && !statSync(real).isFile())
      throw refuse("exists and is not a plain file");
    if (!statSync(dirname(real), { throwIfNoEntry: false })?.isDirectory()) {
      throw refuse("is in a folder that does not exist");
    }
    accessSync(dirname(real), constants.W_OK);
  }
}

/** Replaces a file in one step, so that it is never half-written. */
export function writeWhole(path: string, text: string): void {
  const target = realPath(path);
  const partial = `${target}.${process.pid}.part`;
  try {
    writeFileSync(partial, text);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}
