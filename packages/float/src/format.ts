import { checkChoice, checkInteger } from "@fftsmith/core";

/** An IEEE-754 binary format: a sign, a biased exponent and a fraction under a hidden one. */
export interface FloatFormat {
  /** 3 to 15. */
  readonly exponentWidth: number;
  /** 2 to 112. */
  readonly fractionWidth: number;
  /**
   * "keep", the default, underflows gradually as the standard says. "flush" reads a subnormal as a
   * zero of its sign, and gives one for a result that rounds to less than the smallest normal number.
   */
  readonly subnormals?: "keep" | "flush";
}

export const BINARY16: FloatFormat = { exponentWidth: 5, fractionWidth: 10 };
export const BINARY32: FloatFormat = { exponentWidth: 8, fractionWidth: 23 };
export const BINARY64: FloatFormat = { exponentWidth: 11, fractionWidth: 52 };

/** Returns `format` with its default filled in, or throws. */
export function checkFormat(format: FloatFormat): Required<FloatFormat> {
  return {
    exponentWidth: checkInteger("exponentWidth", format.exponentWidth, 3, 15),
    fractionWidth: checkInteger("fractionWidth", format.fractionWidth, 2, 112),
    subnormals: checkChoice("subnormals", format.subnormals ?? "keep", ["keep", "flush"]),
  };
}

/** Bits in a word. */
export function floatWidth({ exponentWidth, fractionWidth }: FloatFormat): number {
  return 1 + exponentWidth + fractionWidth;
}

/** What is added to an exponent to store it. */
export function floatBias({ exponentWidth }: FloatFormat): number {
  return (1 << (exponentWidth - 1)) - 1;
}
