import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export interface InstalledTool {
  /** The URL of its entry. */
  readonly module: string;
  readonly version: string;
}

/** Finds a YoWASP package beside this one or, failing that, in the user's project. */
export function findTool(name: string): InstalledTool | undefined {
  for (const base of [import.meta.url, join(process.cwd(), "package.json")]) {
    try {
      const entry = pathToFileURL(createRequire(base).resolve(name));
      const { version } = JSON.parse(readFileSync(new URL("../package.json", entry), "utf8"));
      return { module: entry.href, version };
    } catch {
      continue;
    }
  }
  return undefined;
}
