import { isFftBlock, quote, UsageError, type Block } from "@fftsmith/core";
import type { Choices, Entry, Options } from "../entry.js";
import { buildDesign, buildWith, findEntry, type Design } from "./design.js";
import { givenOptions } from "./options.js";

const FORMAT_VERSION = 1;

/** The contents of a `design.json`. */
export interface StoredDesign {
  readonly formatVersion: number;
  readonly entry: string;
  readonly module?: string;
  readonly options?: Options;
  readonly derived?: Options;
  readonly choices?: Choices;
  readonly pinned?: boolean;
  /** Of each other file that was written with this one, by path. */
  readonly checksums?: Readonly<Record<string, string>>;
  /** The fields that describe the result, such as `top` and `gain`. */
  readonly [field: string]: unknown;
}

/** What a stored design promises of the block that it rebuilds. */
function promises(block: Block): Record<string, unknown> {
  const ports = block.ports.map(({ name, direction, width }) => ({ name, direction, width }));
  if (!isFftBlock(block)) return { top: block.name, kind: block.kind, ports };
  const {
    name: top,
    kind,
    size,
    lanes,
    numberFormat,
    inputWidth,
    outputWidth,
    gain,
    order,
  } = block;
  return { top, kind, size, lanes, numberFormat, inputWidth, outputWidth, gain, order, ports };
}

/** JSON with one field a line, two levels deep; whatever is deeper or all numbers stays on its line. */
function layOut(value: unknown, indent = ""): string {
  const items = typeof value === "object" && value !== null ? Object.entries(value) : [];
  const isArray = Array.isArray(value);
  if (!items.length || indent.length === 4 || (isArray && typeof value[0] === "number")) {
    return JSON.stringify(value ?? null);
  }
  const lines = items
    .filter(([, item]) => isArray || item !== undefined)
    .map(
      ([key, item]) => (isArray ? "" : `${JSON.stringify(key)}: `) + layOut(item, `${indent}  `),
    );
  const [open, close] = isArray ? "[]" : "{}";
  return `${open}\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}${close}`;
}

/** The text of `design.json`, beside the Verilog `files` and the others that have `checksums`. */
export function designJson(
  design: Design,
  files: readonly string[],
  checksums: StoredDesign["checksums"],
): string {
  const { entry, module, options, derived, choices, pinned, block } = design;
  const stored: StoredDesign = {
    formatVersion: FORMAT_VERSION,
    entry: entry.name,
    module,
    options,
    derived,
    choices,
    pinned,
    latencyCycles: block.latencyCycles,
    ...promises(block),
    files,
    checksums,
  };
  return `${layOut(stored)}\n`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads the text of a `design.json`; `source` names it in errors. */
export function parseDesign(text: string, source = "design.json"): StoredDesign {
  let stored: unknown;
  try {
    stored = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const cause = (error as Error).message.replace(/[\s\p{C}]+/gu, " ");
    throw new UsageError(`${source} is not valid JSON: ${cause}`);
  }
  if (!isRecord(stored) || stored.formatVersion === undefined) {
    throw new UsageError(`${source} has no formatVersion, so it is not a design.json`);
  }
  const { formatVersion, entry, module } = stored;
  if (typeof formatVersion === "number" && formatVersion > FORMAT_VERSION) {
    throw new UsageError(
      `${source} has formatVersion ${formatVersion}, from a newer fftsmith; ` +
        `this one reads version ${FORMAT_VERSION}, so update it`,
    );
  }
  const refuse = (field: string, wanted: string): UsageError =>
    new UsageError(`${source}: ${field} must be ${wanted}, got ${JSON.stringify(stored[field])}`);
  if (formatVersion !== FORMAT_VERSION) throw refuse("formatVersion", String(FORMAT_VERSION));
  if (typeof entry !== "string") throw refuse("entry", 'a name such as "fft"');
  if (module !== undefined && typeof module !== "string") throw refuse("module", "a path");
  for (const field of ["options", "derived", "choices", "checksums"]) {
    if (stored[field] !== undefined && !isRecord(stored[field])) throw refuse(field, "an object");
  }
  return stored as StoredDesign;
}

function checkPromises(stored: StoredDesign, block: Block, renamed: boolean): void {
  for (const [field, value] of Object.entries(promises(block))) {
    if (!(field in stored) || (field === "top" && renamed)) continue;
    // The key list makes the comparison blind to the order of a port's fields.
    const text = (item: unknown): string => JSON.stringify(item, ["name", "direction", "width"]);
    if (text(stored[field]) === text(value)) continue;
    const difference =
      typeof value === "object" || typeof stored[field] === "object"
        ? `records other ${field} than its options build`
        : `records "${field}": ${quote(stored[field])}, but its options build ${quote(value)}`;
    throw new UsageError(
      `design.json ${difference}; ` +
        (stored.module
          ? `if ${stored.module} has changed, give that file as the design`
          : "to change a design, leave the file as it was written and add flags"),
    );
  }
}

/**
 * Builds a stored design again, with the same ports and output bits. An override that changes
 * anything but the name drops the stored derived values and choices, which may depend on it.
 * `entry` is needed for a design that came from a module.
 */
export function rebuildDesign(
  stored: StoredDesign,
  overrides: Options = {},
  entry?: Entry,
): Design {
  const { options = {}, derived = {}, choices, module, pinned } = stored;
  if (module !== undefined && !entry) {
    throw new UsageError(`this design comes from the module ${quote(module)}, which is not loaded`);
  }
  entry ??= findEntry(stored.entry);
  const given = givenOptions(overrides);
  const before = { ...derived, ...options };
  const wanted = { ...options, ...given };
  if (Object.keys(given).some((name) => name !== "name" && given[name] !== before[name])) {
    return { ...buildDesign(entry, wanted), module };
  }
  const design = buildWith(entry, wanted, derived, choices);
  checkPromises(stored, design.block, "name" in given);
  return { ...design, module, pinned };
}
