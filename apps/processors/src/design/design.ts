import { quote, UsageError, type Block } from "@fftsmith/core";
import { catalogue } from "../catalogue.js";
import type { Choices, Entry, Options } from "../entry.js";
import { commandArguments, givenOptions, resolveOptions } from "./options.js";

/** A built entry, with all that it takes to build the same bits again. */
export interface Design {
  readonly entry: Entry;
  readonly block: Block;
  /** The options given, and the fixed defaults of the others. */
  readonly options: Options;
  /** Values that the entry worked out for options left open. */
  readonly derived: Options;
  readonly choices?: Choices;
  /** True when `choices` came from the caller, so that the options alone give another design. */
  readonly pinned?: boolean;
  /** The file that exports the entry, relative to `design.json`, if it is not in the catalogue. */
  readonly module?: string;
}

/** The catalogue entry called `name`. */
export function findEntry(name: string): Entry {
  const entry = catalogue.find((candidate) => candidate.name === name);
  if (entry) return entry;
  const names = catalogue.map((candidate) => candidate.name).join(", ");
  throw new UsageError(`the catalogue has no design ${quote(name)}; it has ${names}`);
}

/** An entry for a block that is already built. Its one option is `name`. */
export function blockEntry(block: Block): Entry {
  return {
    name: block.name,
    kind: block.kind,
    summary: block.summary,
    options: [],
    build: () => ({ block }),
  };
}

function renamed(block: Block, name: unknown): Block {
  if (typeof name !== "string" || name === block.name) return block;
  return { ...block, name, verilog: (options) => block.verilog({ name, ...options }) };
}

/** Builds `entry` with `derived` standing in for the options that `given` leaves open. */
export function buildWith(
  entry: Entry,
  given: Options,
  derived: Options,
  choices?: Choices,
): Design {
  const options = resolveOptions(entry, given);
  const built = entry.build(resolveOptions(entry, { ...derived, ...options }), choices);
  const open = Object.entries(givenOptions({ ...derived, ...built.derived }));
  return {
    entry,
    block: renamed(built.block, options.name),
    options,
    derived: Object.fromEntries(open.filter(([name]) => !(name in options))),
    choices: choices ?? built.choices,
  };
}

/** Builds an entry, given as itself or by its catalogue name. `choices` replace its searches. */
export function buildDesign(
  entry: Entry | string,
  options: Options = {},
  choices?: Choices,
): Design {
  const design = buildWith(
    typeof entry === "string" ? findEntry(entry) : entry,
    options,
    {},
    choices,
  );
  return choices ? { ...design, pinned: true } : design;
}

/** What follows `fftsmith generate`, `run`, `verify` or `synth` to name this design. */
export function designArguments({ entry, module, options, pinned }: Design): string {
  return pinned ? "design.json" : commandArguments(module ?? entry.name, entry, options);
}
