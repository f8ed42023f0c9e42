import {
  ModuleBuilder,
  ROUNDINGS,
  checkChoice,
  checkFrame,
  checkInteger,
  copyFrame,
  corePorts,
  range,
  roundingCode,
  type CoreSignals,
  type FftBlock,
  type FftCore,
  type FftOptions,
} from "@fftsmith/core";
import { fftBlock, resolveSettings } from "@fftsmith/stream";
import { transform512, type Formats } from "./model.js";
import { fftModule } from "./modules.js";

export interface Radix16Options extends Pick<FftOptions, "name" | "rounding" | "direction"> {
  /** Bits in each part of a sample, in memory and at the output: 12 (the default) to 16. */
  readonly inputWidth?: number;
  /** Fraction bits from a read to its write: 0 to 4, and 2 by default. */
  readonly guardBits?: number;
}

const SIZE = 512;
const SUMMARY = "512-point radix-16 FFT, 16 samples a clock";
/** The most that a composed W512 constant errs, plus that of three W16 constants. */
const TWIDDLE_ERROR = 8.3e-4 + 3 * 2.2e-4;

function errorBound({ width, guardBits, rounding }: Formats): number {
  const rounded = rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2;
  // Six roundings in a pass keep the guard bits, and so does the alignment after it.
  const perWord = rounded * (1 + 7 / 2 ** guardBits) + TWIDDLE_ERROR * 2 ** (width - 1);
  // 32 words of the first pass meet in a bin, whose LSB is at least twice theirs.
  return (32 / 2 + 1) * perWord;
}

/**
 * The processor of Huang and Chen, "A High-Throughput Radix-16 FFT Processor With Parallel and
 * Normal Input/Output Ordering for IEEE 802.15.3c Systems", in its continuous-flow form.
 */
export function radix16Core(options: Radix16Options = {}): FftCore {
  const formats: Formats = {
    width: checkInteger("inputWidth", options.inputWidth ?? 12, 12, 16),
    guardBits: checkInteger("guardBits", options.guardBits ?? 2, 0, 4),
    rounding: checkChoice("rounding", options.rounding ?? "even", ROUNDINGS),
  };
  const { width, guardBits, rounding } = formats;
  const signals: CoreSignals = {
    size: SIZE,
    lanes: 16,
    numberFormat: "fixed",
    inputWidth: width,
    outputWidth: width,
    exponentWidth: 4,
    config: [],
  };
  const ports = corePorts(signals);
  const top = new ModuleBuilder("fs_radix16_core", `fs_radix16_core: ${SUMMARY}.`);
  top.ports(...ports);
  top.instance(
    {
      module: fftModule,
      parameters: { WIDTH: width, GUARD: guardBits, ROUNDING: roundingCode(rounding) },
    },
    "fft",
    Object.fromEntries(ports.map(({ name }) => [name, name])),
  );
  const shape = {
    size: SIZE,
    inputLength: SIZE,
    inverse: false,
    gain: 1,
    bins: range(SIZE),
    errorBound: errorBound(formats),
  };
  return {
    ...signals,
    summary: SUMMARY,
    module: top.build(),
    gaps: true,
    latencyCycles: 109,
    frameCycles: 70,
    canOverflow: false,
    facts: {
      Scaling: "block floating point; bins that are equal modulo 16 share an exponent",
      Memory: `two buffers of 16 banks of 32 words of 2 x ${width} bits`,
    },
    structure: {
      elements: 4,
      rotators: 16,
      sixteenthRotators: 12,
      banks: 32,
      memoryWords: 2 * SIZE,
      memoryBits: 4 * SIZE * width,
    },
    shape(settings) {
      resolveSettings([], settings);
      return shape;
    },
    model(frame, settings) {
      resolveSettings([], settings);
      checkFrame(frame, SIZE, width);
      return transform512(copyFrame(frame), formats);
    },
  };
}

/** `radix16Core` with the stream ports. */
export function radix16Fft(options: Radix16Options = {}): FftBlock {
  return fftBlock(radix16Core(options), { name: options.name, direction: options.direction });
}
