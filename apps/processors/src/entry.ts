import type { Block } from "@fftsmith/core";

/** One option of a catalogue entry. Its flag is the name in kebab case: `--input-width`. */
export interface OptionSpec {
  readonly name: string;
  /** A boolean is a flag with no value; one that defaults to true is turned off by `--no-NAME`. */
  readonly type: "integer" | "number" | "boolean" | "text";
  readonly summary: string;
  /** Left out where the default follows from other options. */
  readonly default?: OptionValue;
  readonly choices?: readonly (string | number)[];
}

export type OptionValue = string | number | boolean;
export type Options = Readonly<Record<string, OptionValue | undefined>>;

/** JSON that records what a search or a heuristic picked. */
export type Choices = Readonly<Record<string, unknown>>;

/** A built entry, with all that `design.json` needs to build the same bits again. */
export interface Built {
  readonly block: Block;
  /** Values taken by options that were left out and have no fixed default. */
  readonly derived?: Options;
  readonly choices?: Choices;
}

/** A design in the catalogue. */
export interface Entry {
  readonly name: string;
  readonly kind: Block["kind"];
  readonly summary: string;
  /** Every entry also takes `name`, the top module's name, without listing it. */
  readonly options: readonly OptionSpec[];
  /**
   * `options` have the listed types and choices, with defaults filled in; ranges are checked by
   * the packages. `choices`, when given, come from a stored design and replace any search.
   */
  build(options: Options, choices?: Choices): Built;
}
