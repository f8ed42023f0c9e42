import type { Settings } from "@fftsmith/core";
import { InvalidArgumentError, Option } from "commander";

/** Reads a flag's value: a decimal or hexadecimal number, or a power such as 2^10. */
export function number(text: string): number {
  const power = /^(\d+)\^(-?\d+)$/.exec(text);
  const value = power ? Number(power[1]) ** Number(power[2]) : Number(text);
  if (text.trim() && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("It must be a number, such as 16, 0.5 or 2^10.");
}

/** Reads a flag's value as an integer. */
export function integer(text: string): number {
  const value = number(text);
  if (Number.isInteger(value)) return value;
  throw new InvalidArgumentError("It must be an integer.");
}

/** A reader for integers of `min` or more. */
export function atLeast(min: number): (text: string) => number {
  return (text) => {
    const value = integer(text);
    if (value >= min) return value;
    throw new InvalidArgumentError(`It must be ${min} or more.`);
  };
}

/** Reads a flag's value as a number above 0. */
export function positive(text: string): number {
  const value = number(text);
  if (value > 0) return value;
  throw new InvalidArgumentError("It must be above 0.");
}

/** `--set NAME=VALUE`, which may be repeated. */
export function settingsFlag(): Option {
  const summary = "a field of s_axis_config, as the datasheet names it; may be repeated";
  return new Option("--set <name=value>", summary).argParser((text, earlier?: Settings) => {
    const [, name, value] = /^([\w-]+)=(.+)$/.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError("It must be like log2_size=6.");
    return { ...earlier, [name.replaceAll("-", "_")]: integer(value) };
  });
}
