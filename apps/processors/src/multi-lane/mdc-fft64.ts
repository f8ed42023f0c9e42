import { multiplierRotator } from "@fftsmith/complex-multiplier";
import {
  DIRECTIONS,
  UsageError,
  chooseRotator,
  type FftBlock,
  type FftOptions,
} from "@fftsmith/core";
import { mdcCore, serialCore, type MdcCore } from "@fftsmith/fft-mdc";
import { radix2k } from "@fftsmith/fft-plan";
import { fftBlock } from "@fftsmith/stream";
import { csdRotator } from "@fftsmith/twiddle-csd";
import type { Entry } from "../entry.js";
import { optionsOfFft } from "./options.js";

export interface MdcFft64Options extends FftOptions {
  readonly baseline?: boolean;
  readonly serial?: boolean;
}

/** From a symbol's first sample to its first bin: 6.4 us at 20 MHz. */
const SYMBOL_LATENCY = 128;

/**
 * The four-lane core of Jung and Kim: twice a radix-4 butterfly, W8 and a radix-2 butterfly, with
 * general multipliers only between the two. The baseline is three radix-4 butterflies.
 */
export function mdcFft64Core({ baseline, ...options }: MdcFft64Options): MdcCore {
  const general = multiplierRotator({ multipliers: 4 });
  return mdcCore({
    ...options,
    lanes: 4,
    plan: radix2k(baseline ? [2, 2, 2] : [3, 3]),
    windows: baseline ? [4, 4, 2, 2, 0] : [4, 4, 2, 1, 1],
    rotator: chooseRotator(({ stage }) => (baseline || stage === 3 ? general : csdRotator())),
  });
}

function build(options: MdcFft64Options): FftBlock {
  const shell = { ...options, name: options.name ?? "mdc_fft64" };
  if (!options.serial) return fftBlock(mdcFft64Core(options), shell);
  if (options.order !== "natural" || options.scaling === "block") {
    throw new UsageError("serial needs order natural, and scaling unscaled or scaled");
  }
  const core = mdcFft64Core({ ...options, order: "bit-reversed", interface: "axis" });
  return fftBlock(serialCore(core, { latencyCycles: SYMBOL_LATENCY }), shell);
}

export const mdcFft64Entry: Entry = {
  name: "mdc-fft64",
  kind: "fft",
  summary: "Jung and Kim's radix-4/2 FFT and IFFT: 64 points, 4 lanes, 4 general multipliers",
  options: [
    ...optionsOfFft({
      inputWidth: 12,
      twiddleWidth: 11,
      scaling: undefined,
      rounding: undefined,
      order: undefined,
      interface: undefined,
    }),
    {
      name: "direction",
      type: "text",
      choices: DIRECTIONS,
      summary: "runtime, or forward with the bare interface",
    },
    {
      name: "baseline",
      type: "boolean",
      default: false,
      summary: "the radix-4 pipeline, with 6 general multipliers",
    },
    {
      name: "serial",
      type: "boolean",
      default: false,
      summary: "a sample a clock, with 802.11a's 128 clocks of latency",
    },
  ],
  build(options: MdcFft64Options) {
    const direction = options.direction ?? (options.interface === "bare" ? "forward" : "runtime");
    return { block: build({ ...options, direction }), derived: { direction } };
  },
};
