import { UsageError, type Random } from "@fftsmith/core";
import {
  buildDesign,
  type Design,
  type Entry,
  type OptionSpec,
  type OptionValue,
  type Options,
} from "@fftsmith/processors";

/** Values for options that list no choices. Sizes stay small, so that simulations are short. */
const VALUES: Readonly<Record<string, readonly OptionValue[]>> = {
  size: [2, 4, 8, 8, 16, 16, 32, 32, 64, 128, 12, 48],
  maxSize: [16, 32, 128],
  minSize: [2, 4, 8, 16],
  lanes: [1, 2, 4, 8, 16],
  channels: [2, 4],
  averages: [1, 2, 4],
  accelerators: [1, 2, 3],
  frequency: [0, 0.1, -0.5, 3],
  sqnr: [30, 45, 60],
  adders: [20, 90, 300],
  plan: ["radix-2", "radix-2-dit", "radix-2^2", "radix-2^3", "radix-2^4", "even-exponent"],
  partition: ["4,6", "2,2,4"],
};
const MOST_TRIES = 2000;

function drawValue({ name, type, choices }: OptionSpec, random: Random): OptionValue | undefined {
  const values = choices ?? VALUES[name];
  if (values) return values[random.integer(0, values.length - 1)];
  if (type === "boolean") return random.integer(0, 1) === 1;
  if (type === "text") return undefined;
  return /width|steps/i.test(name) ? random.integer(2, 36) : random.integer(0, 6);
}

function drawOptions(entry: Entry, random: Random): Options {
  const share = Math.min(0.6, 6 / entry.options.length);
  const drawn = entry.options.filter(
    ({ name }) => /^(size|maxSize|architecture|averages)$/.test(name) || random.fraction() < share,
  );
  return Object.fromEntries(drawn.map((spec) => [spec.name, drawValue(spec, random)]));
}

/** `entry` under random options that it accepts. Any error but a refusal is thrown. */
export function drawDesign(entry: Entry, random: Random): Design {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const options = drawOptions(entry, random);
    try {
      return buildDesign(entry, options);
    } catch (cause) {
      if (cause instanceof UsageError) continue;
      throw new Error(`${entry.name} ${JSON.stringify(options)}: ${String(cause)}`, { cause });
    }
  }
  throw new Error(`${entry.name} refused ${MOST_TRIES} sets of options`);
}
