import { UsageError } from "@fftsmith/core";
import {
  catalogue,
  entryOptions,
  findEntry,
  flagOf,
  type Design,
  type OptionSpec,
} from "@fftsmith/processors";
import { Command, Option } from "commander";
import { openDesign, type DesignSource } from "./design-source.js";
import { integer, number } from "./flags.js";

const READERS = { integer, number, text: String };

/** The flags of one option. None has a default here, so that a `design.json` keeps its values. */
export function optionFlags({
  name,
  type,
  summary,
  choices,
  default: usual,
}: OptionSpec): Option[] {
  const flag = flagOf(name);
  if (type === "boolean") {
    const on = new Option(flag, summary).hideHelp(usual === true);
    const off = new Option(`--no-${flag.slice(2)}`, `turn off: ${summary}`).hideHelp(
      usual !== true,
    );
    return [on, off];
  }
  const details = [choices?.join(", "), usual !== undefined && `default: ${usual}`].filter(Boolean);
  const description = details.length ? `${summary} (${details.join("; ")})` : summary;
  const option = new Option(`${flag} <${choices ? "choice" : type}>`, description);
  return [option.argParser((text) => READERS[type](text))];
}

/** A command whose first argument is a design, and which takes that design's flags as well. */
export class DesignCommand extends Command {
  #source?: DesignSource;

  constructor(name: string) {
    super(name);
    this.argument("<design>", 'a name from "fftsmith list", a design.json, or a .js or .ts module');
  }

  /** The first argument that is neither a flag nor a flag's value. */
  #findDesign(args: readonly string[]): string | undefined {
    const specs = catalogue.flatMap(entryOptions);
    const known = [...this.options, ...specs.flatMap(optionFlags)];
    const takesValue = (flag: string): boolean =>
      known.find(({ long, short }) => flag === long || flag === short)?.required ??
      (/^--[^=]+$/.test(flag) && flag !== "--help");
    for (let at = 0; at < args.length; at += takesValue(args[at]) ? 2 : 1) {
      if (!args[at].startsWith("-")) return args[at];
    }
    return undefined;
  }

  /** Opens the design that `args` name and adds its flags; with none, those of `fft`. */
  async addDesignFlags(args: readonly string[]): Promise<void> {
    const argument = this.#findDesign(args);
    this.#source = argument === undefined ? undefined : await openDesign(argument);
    const entry = this.#source?.entry ?? findEntry("fft");
    const own = new Set(this.options.map((option) => option.attributeName()));
    this.optionsGroup(`Flags of ${entry.name}:`);
    for (const spec of entryOptions(entry).filter(({ name }) => !own.has(name))) {
      for (const option of optionFlags(spec)) this.addOption(option);
    }
  }

  get source(): DesignSource {
    if (this.#source) return this.#source;
    throw new UsageError(`give the design first, as in: fftsmith ${this.name()} fft --size 64`);
  }

  /** Builds the design with the flags that were given, but for those in `except`. */
  buildDesign(except: readonly string[] = []): Design {
    const given = entryOptions(this.source.entry)
      .map(({ name }) => name)
      .filter((name) => this.getOptionValueSource(name) === "cli" && !except.includes(name));
    return this.source.build(
      Object.fromEntries(given.map((name) => [name, this.getOptionValue(name)])),
    );
  }
}
