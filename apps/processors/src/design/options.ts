import { checkChoice, checkIdentifier, quote, UsageError } from "@fftsmith/core";
import type { Entry, OptionSpec, Options, OptionValue } from "../entry.js";

const NAME_OPTION: OptionSpec = {
  name: "name",
  type: "text",
  summary: "the top module's name, and the prefix of every other",
};

const TYPES: Record<OptionSpec["type"], { text: string; holds(value: unknown): boolean }> = {
  integer: { text: "an integer", holds: Number.isInteger },
  number: { text: "a number", holds: Number.isFinite },
  boolean: { text: "true or false", holds: (value) => typeof value === "boolean" },
  text: { text: "text", holds: (value) => typeof value === "string" },
};

/** Every option that `entry` takes: those it lists, and `name`. */
export function entryOptions(entry: Entry): OptionSpec[] {
  return [...entry.options.filter(({ name }) => name !== NAME_OPTION.name), NAME_OPTION];
}

/**
 * The command-line flag of an option.
 *
 * @example
 * flagOf("inputWidth"); // "--input-width"
 */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** `options` without those that are undefined. */
export function givenOptions(options: Options): Record<string, OptionValue> {
  return Object.fromEntries(
    Object.entries(options).filter((pair): pair is [string, OptionValue] => pair[1] !== undefined),
  );
}

/** `given` checked against the entry's list, in its order, with fixed defaults filled in. */
export function resolveOptions(entry: Entry, given: Options): Options {
  const specs = entryOptions(entry);
  const names = specs.map(({ name }) => name);
  const unknown = Object.keys(givenOptions(given)).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new UsageError(`${entry.name} has no option ${unknown}; it has ${names.join(", ")}`);
  }
  const resolved: Record<string, OptionValue> = {};
  for (const { name, type, choices, default: usual } of specs) {
    const value = given[name] ?? usual;
    if (value === undefined) continue;
    if (choices) checkChoice(name, value, choices);
    else if (!TYPES[type].holds(value)) {
      throw new UsageError(`${name} must be ${TYPES[type].text}, got ${quote(value)}`);
    }
    resolved[name] = value;
  }
  if ("name" in resolved) checkIdentifier("name", resolved.name);
  return resolved;
}

/** One word of a POSIX shell command, whatever it holds. */
function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** `design` and the flags that set `options` where they are not the default, quoted for a shell. */
export function commandArguments(design: string, entry: Entry, options: Options): string {
  const flags = entryOptions(entry).flatMap(({ name, default: usual }) => {
    const [flag, value] = [flagOf(name), options[name]];
    if (value === undefined || value === usual) return [];
    if (typeof value === "boolean") return [value ? flag : `--no-${flag.slice(2)}`];
    return [flag, String(value)];
  });
  return [design, ...flags].map(shellWord).join(" ");
}
