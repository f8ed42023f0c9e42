import { checkPowerOfTwo } from "@fftsmith/core";
import { MAX_LOG2_SIZE } from "@fftsmith/fft-plan";
import { sdfFft, type SdfOptions } from "@fftsmith/fft-sdf";
import type { Entry, OptionSpec, OptionValue, Options } from "../entry.js";
import { commonOptions } from "../fft/options.js";

const STREAM_OPTIONS = {
  rounding: "even",
  order: "natural",
  direction: "forward",
  interface: "axis",
  target: "xc7",
};

/** A published feedback pipeline. */
interface FeedbackDesign extends Pick<Entry, "name" | "summary" | "options"> {
  /** Options of `fft` that it takes beyond the stream's, and its defaults for any of them. */
  readonly defaults: Readonly<Record<string, OptionValue>>;
  /** What sets it apart. Options with the names of `SdfOptions` are passed on as they are. */
  pipeline(options: Options): SdfOptions;
}

export function feedbackEntry({ defaults, pipeline, ...design }: FeedbackDesign): Entry {
  const taken: Options = { ...STREAM_OPTIONS, ...defaults };
  const common = commonOptions
    .filter(({ name }) => name in taken)
    .map((spec): OptionSpec => ({ ...spec, default: taken[spec.name] }));
  return {
    ...design,
    kind: "fft",
    options: [...common, ...design.options],
    build(options) {
      const passed = Object.fromEntries(common.map(({ name }) => [name, options[name]]));
      const name = (options.name as string | undefined) ?? design.name.replaceAll("-", "_");
      return { block: sdfFft({ name, ...passed, ...pipeline(options) }) };
    },
  };
}

/** The option that picks a paper's design or one of its baselines; the first is the default. */
export function variantOption(choices: readonly string[], summary: string): OptionSpec {
  return { name: "variant", type: "text", default: choices[0], choices, summary };
}

/** The `size` option as a number of stages. */
export function stagesOf(options: Options, min: number): number {
  return checkPowerOfTwo("size", options.size, min, 2 ** MAX_LOG2_SIZE);
}
