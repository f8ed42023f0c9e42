import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "@fftsmith/core";
import { format } from "prettier";

/** A suite's results by measurement. */
export type Stored = Record<string, { readonly machine: string; readonly figures: unknown }>;

/** The checkout that this code runs in. */
export function findRoot(folder = dirname(fileURLToPath(import.meta.url))): string {
  if (existsSync(join(folder, "apps/bench/src/suites"))) return folder;
  if (dirname(folder) === folder) throw new UsageError("the benchmarks run only in a checkout");
  return findRoot(dirname(folder));
}

const resultsPath = (root: string, suite: string): string =>
  join(root, "apps/bench/results", `${suite}.json`);

export function writeWhole(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, text);
  renameSync(`${path}.part`, path);
}

export function readStored(root: string, suite: string): Stored {
  const path = resultsPath(root, suite);
  try {
    return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  } catch (error) {
    throw new UsageError(`${path} is damaged; restore or delete it: ${(error as Error).message}`);
  }
}

/** Seven digits keep the noise of the last bits out of diffs. JSON reads 1e999 as infinite. */
function storable(key: string, value: unknown): unknown {
  if (value instanceof Float64Array) return [...value];
  if (typeof value !== "number" || Number.isInteger(value)) return value;
  if (Number.isNaN(value)) throw new Error(`the figure ${key} is NaN`);
  return Number.isFinite(value) ? Number(value.toPrecision(7)) : `\0${Math.sign(value)}e999`;
}

/** Stores one result, keeps the others of `names`, and drops those that the suite no longer has. */
export async function storeResult(
  root: string,
  suite: string,
  names: readonly string[],
  name: string,
  figures: unknown,
): Promise<void> {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`;
  const all: Stored = { ...readStored(root, suite), [name]: { machine, figures } };
  const kept = Object.fromEntries(names.map((each) => [each, all[each]]));
  const json = JSON.stringify(kept, storable).replace(/"\\u0000(-?1e999)"/g, "$1");
  writeWhole(resultsPath(root, suite), await format(json, { parser: "json", printWidth: 100 }));
}
