import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { quote, UsageError } from "@fftsmith/core";
import {
  buildDesign,
  catalogue,
  findEntry,
  parseDesign,
  rebuildDesign,
  type Design,
  type Entry,
  type Options,
} from "@fftsmith/processors";
import { loadEntry } from "./module-loader.js";
import { tell } from "./terminal.js";

/** What a DESIGN argument names. */
export interface DesignSource {
  readonly entry: Entry;
  /** Whether it is a `design.json`. */
  readonly stored: boolean;
  /** In the result, `module` is an absolute path. */
  build(flags: Options): Design;
}

async function openStored(path: string): Promise<DesignSource> {
  const bytes = readFileSync(path);
  // Windows PowerShell saves text as UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8";
  const stored = parseDesign(bytes.toString(encoding), path);
  const module = stored.module && resolve(dirname(path), stored.module);
  if (module) tell(`Loading ${module}, which ${path} names.`);
  const entry = module ? await loadEntry(module) : findEntry(stored.entry);
  return {
    entry,
    stored: true,
    build: (flags) => ({ ...rebuildDesign(stored, flags, entry), module }),
  };
}

/** Opens a catalogue name, a `design.json`, a folder that holds one, or a module. */
export async function openDesign(argument: string): Promise<DesignSource> {
  const listed = catalogue.some(({ name }) => name === argument);
  if (listed || !(existsSync(argument) || /[./\\]/.test(argument))) {
    const entry = findEntry(argument);
    return { entry, stored: false, build: (flags) => buildDesign(entry, flags) };
  }
  const isFolder = statSync(argument, { throwIfNoEntry: false })?.isDirectory();
  const path = isFolder ? join(argument, "design.json") : argument;
  if (!existsSync(path)) throw new UsageError(`there is no file ${quote(path)}`);
  if (/\.json$/i.test(path)) return openStored(path);
  if (!/\.[cm]?[jt]s$/i.test(path)) {
    throw new UsageError(
      `DESIGN must be a catalogue name, a design.json or a .js or .ts module, got ${quote(path)}`,
    );
  }
  const module = resolve(path);
  const entry = await loadEntry(module);
  return { entry, stored: false, build: (flags) => ({ ...buildDesign(entry, flags), module }) };
}
