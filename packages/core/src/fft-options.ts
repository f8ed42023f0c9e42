import { ceilLog2 } from "./bits.js";
import { checkChoice, checkInteger } from "./errors.js";
import { MAX_SAMPLE_WIDTH, ROUNDINGS, type Rounding } from "./fixed.js";
import { checkIdentifier } from "./verilog/text.js";

export const SCALINGS = ["unscaled", "scaled", "block"] as const;
export const ORDERS = ["natural", "bit-reversed"] as const;
export const DIRECTIONS = ["forward", "inverse", "runtime"] as const;
export const INTERFACES = ["axis", "bare"] as const;
export const TARGETS = ["xc7", "ecp5", "ice40", "asic"] as const;

export type Scaling = (typeof SCALINGS)[number];
export type Order = (typeof ORDERS)[number];
export type Direction = (typeof DIRECTIONS)[number];
export type Interface = (typeof INTERFACES)[number];
export type Target = (typeof TARGETS)[number];

/** The options that every fixed-point FFT architecture takes. */
export interface FftOptions {
  /** The top module's name; "fft" and the size by default. */
  readonly name?: string;
  /** Bits in each part of a sample, 4 to 34; 16 by default. */
  readonly inputWidth?: number;
  /** Moves the output's LSB and keeps its range: each further bit doubles the gain. */
  readonly outputWidth?: number;
  /** By default two bits more than the input, but no more than the output; at least 8. */
  readonly twiddleWidth?: number;
  /**
   * "unscaled" (the default) has gain 1 and room for the worst frame. "scaled" keeps the input's
   * width, has gain 1/N and saturates with a flag. "block" keeps the width and adds an exponent.
   */
  readonly scaling?: Scaling;
  readonly rounding?: Rounding;
  readonly order?: Order;
  readonly direction?: Direction;
  readonly interface?: Interface;
}

/** `FftOptions` checked, with every default filled in. */
export interface ResolvedFftOptions extends Required<FftOptions> {
  /** Low bits dropped in all: the gain is `2^-totalShift` (under "block", at the top exponent). */
  readonly totalShift: number;
}

/** Checks the common options of a `size`-point transform and fills in their defaults. */
export function resolveFftOptions(size: number, options: FftOptions): ResolvedFftOptions {
  const inputWidth = checkInteger("inputWidth", options.inputWidth ?? 16, 4, 34);
  const scaling = checkChoice("scaling", options.scaling ?? "unscaled", SCALINGS);
  // One more bit: a 45-degree turn can grow a component by sqrt(2).
  const headroom = scaling === "unscaled" ? 1 : 0;
  const fullWidth = inputWidth + ceilLog2(size) + headroom;
  const outputWidth = checkInteger(
    "outputWidth",
    options.outputWidth ?? (scaling === "unscaled" ? fullWidth : inputWidth),
    4,
    MAX_SAMPLE_WIDTH - 2,
  );
  const usualTwiddleWidth = Math.max(8, Math.min(inputWidth + 2, outputWidth));
  return {
    name: checkIdentifier("name", options.name ?? `fft${size}`),
    inputWidth,
    outputWidth,
    twiddleWidth: checkInteger("twiddleWidth", options.twiddleWidth ?? usualTwiddleWidth, 4, 40),
    scaling,
    rounding: checkChoice("rounding", options.rounding ?? "even", ROUNDINGS),
    order: checkChoice("order", options.order ?? "natural", ORDERS),
    direction: checkChoice("direction", options.direction ?? "forward", DIRECTIONS),
    interface: checkChoice("interface", options.interface ?? "axis", INTERFACES),
    totalShift: fullWidth - outputWidth,
  };
}
