import type { OptionSpec, OptionValue } from "@fftsmith/processors";
import { SIGNALS, type Listing, type Selection, type SignalName } from "../messages.js";

/** What a link restores. */
export interface Linked extends Selection {
  readonly signal: SignalName;
}

/** Typed text as an option's value. What is not one stays text, for the entry to refuse by name. */
export function optionValue(type: OptionSpec["type"] | undefined, text: string): OptionValue {
  if (type === "boolean") return text === "true" || (text === "false" ? false : text);
  return type === "text" || text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text);
}

export function toHash({ design, options, signal }: Linked): string {
  const set = Object.entries(options).filter(([, value]) => value !== undefined);
  const pairs = [["design", design], ...set, ["signal", signal]];
  return `#${new URLSearchParams(pairs.map((pair) => pair.map(String)))}`;
}

export function fromHash(hash: string, listings: readonly Listing[]): Linked {
  const {
    design = "fft",
    signal,
    ...texts
  } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  const specs = listings.find(({ name }) => name === design)?.options;
  const options = Object.entries(texts).map(([option, text]) => [
    option,
    optionValue(specs?.find(({ name }) => name === option)?.type, text),
  ]);
  return {
    design,
    options: Object.fromEntries(options),
    signal: Object.hasOwn(SIGNALS, signal) ? (signal as SignalName) : "tones",
  };
}
