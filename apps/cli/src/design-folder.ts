import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { quote, UsageError } from "@fftsmith/core";
import {
  designFiles,
  fileChecksum,
  parseDesign,
  type Design,
  type StoredDesign,
} from "@fftsmith/processors";
import { tell } from "./terminal.js";

const MANIFEST = "design.json";
/** The only paths that are ever removed, whatever a `design.json` lists. */
const OWN_PATH = /^(rtl\/|tb\/)?\w+\.\w+$/;

/** The text of a plain file; null for a link or a folder, and undefined where there is nothing. */
function textAt(path: string): string | null | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? readFileSync(path, "utf8") : null);
}

function earlierDesign(folder: string): StoredDesign | undefined {
  try {
    const stored = parseDesign(textAt(join(folder, MANIFEST)) ?? "");
    return stored.checksums && stored;
  } catch {
    return undefined;
  }
}

/** Whether the file at `path` is as an earlier run wrote it. Git may have changed its line ends. */
function isOurs(folder: string, path: string, earlier?: StoredDesign): boolean {
  if (path === MANIFEST) return earlier !== undefined;
  const text = textAt(join(folder, path))?.replaceAll("\r\n", "\n");
  return text !== undefined && fileChecksum(text) === earlier?.checksums?.[path];
}

function checkOverwrites(
  folder: string,
  files: Record<string, string>,
  earlier?: StoredDesign,
): void {
  const paths = Object.keys(files);
  for (const parent of new Set(paths.map((path) => join(folder, dirname(path))))) {
    if (existsSync(parent) && !statSync(parent).isDirectory()) {
      throw new UsageError(`${quote(parent)} must be a folder, but is a file; nothing was written`);
    }
  }
  const foreign = paths.filter((path) => {
    const text = textAt(join(folder, path));
    return text !== undefined && text !== files[path] && !isOurs(folder, path, earlier);
  });
  if (foreign.length === 0) return;
  throw new UsageError(
    `${quote(folder)} holds files that fftsmith did not write, or that were edited since: ` +
      `${foreign.join(", ")}; move them or choose another folder. Nothing was written`,
  );
}

/** Writes every file aside first, and then moves each into place, so that a full disk does no harm. */
function place(folder: string, files: Record<string, string>): void {
  const created = mkdirSync(folder, { recursive: true });
  let staging: string | undefined;
  try {
    staging = mkdtempSync(join(folder, ".fftsmith-"));
    const paths = Object.keys(files);
    const staged = paths.map((_, index) => join(staging as string, String(index)));
    paths.forEach((path, index) => {
      mkdirSync(join(folder, dirname(path)), { recursive: true });
      writeFileSync(staged[index], files[path]);
    });
    paths.forEach((path, index) => renameSync(staged[index], join(folder, path)));
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true });
    throw error;
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * Writes a design's files to `folder` and returns their paths within it. The files of an earlier
 * design there are replaced or removed if they are unedited; no other file is touched.
 */
export function writeDesign(design: Design, folder: string): string[] {
  if (!folder) throw new UsageError('the output folder must have a name; "." is this one');
  const module = design.module && relative(resolve(folder), design.module).replaceAll(sep, "/");
  const files = designFiles({ ...design, module });
  const earlier = earlierDesign(folder);
  checkOverwrites(folder, files, earlier);
  const outdated = Object.keys(earlier?.checksums ?? {}).filter(
    (path) => !(path in files) && OWN_PATH.test(path) && isOurs(folder, path, earlier),
  );

  // With a listener, Ctrl-C waits for this synchronous work instead of cutting it short.
  const wait = (): void => undefined;
  process.on("SIGINT", wait).on("SIGTERM", wait);
  try {
    place(folder, files);
    for (const path of outdated) rmSync(join(folder, path));
  } finally {
    process.off("SIGINT", wait).off("SIGTERM", wait);
  }
  if (earlier && earlier.top !== design.block.name) tell(`Replaced ${earlier.top} in ${folder}.`);
  return Object.keys(files);
}
