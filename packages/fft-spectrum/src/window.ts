import {
  ROUNDINGS,
  ceilLog2,
  checkChoice,
  checkFrame,
  checkInteger,
  copyFrame,
  fixedCosSin,
  range,
  roundNumber,
  roundingCode,
  sumStructures,
  verilogModule,
  type FftCore,
  type Frame,
  type Rounding,
} from "@fftsmith/core";
import { roundModule } from "@fftsmith/rtl-lib";
import { referenceOf } from "@fftsmith/stream";
import { romModule } from "@fftsmith/twiddle-rom";
import productText from "../rtl/fs_window_product.v";
import { checkPlain, frontModule } from "./front.js";

const productModule = verilogModule(productText, roundModule);
const PRODUCT_CYCLES = 3;

export const WINDOWS = ["rectangular", "hann", "hamming", "blackman", "blackman-harris"] as const;
export type Window = (typeof WINDOWS)[number];

/** w[n] = sum over i of term[i] cos(2 pi i n / N): the periodic form, which suits an FFT. */
const TERMS: Record<Window, readonly number[]> = {
  rectangular: [1],
  hann: [0.5, -0.5],
  hamming: [0.54, -0.46],
  blackman: [0.42, -0.5, 0.08],
  "blackman-harris": [0.35875, -0.48829, 0.14128, -0.01168],
};

export interface WindowOptions {
  readonly window: Window;
  /** Fraction bits of each weight, 4 to 18; 16 by default, which one DSP block takes. */
  readonly fractionBits?: number;
  /** "even" by default. */
  readonly rounding?: Rounding;
}

/** The weights of a window of `size` points. */
export function windowWeights(window: Window, size: number): Float64Array {
  const terms = TERMS[checkChoice("window", window, WINDOWS)];
  const half = range((size >> 1) + 1).map((n) => Number(fixedCosSin(n, size, 52)[0]) / 2 ** 52);
  const cosine = (n: number): number => half[Math.min(n % size, size - (n % size))];
  return Float64Array.from(range(size), (n) =>
    terms.reduce((sum, term, index) => sum + term * cosine(index * n), 0),
  );
}

function weighted(frame: Frame, weigh: (x: number, n: number) => number): Frame {
  return { re: frame.re.map(weigh), im: frame.im.map(weigh) };
}

/** A core that multiplies each frame by a window first. A rectangular one costs nothing. */
export function withWindow(core: FftCore, options: WindowOptions): FftCore {
  const { size, inputWidth } = core;
  const window = checkChoice("window", options.window, WINDOWS);
  if (window === "rectangular") return core;
  checkPlain("a window", core);
  const fraction = checkInteger("fractionBits", options.fractionBits ?? 16, 4, 18);
  const rounding = checkChoice("rounding", options.rounding ?? "even", ROUNDINGS);
  const exact = windowWeights(window, size);
  const weights = exact.map((weight) => Math.abs(Math.round(weight * 2 ** fraction)));
  const words = (size >> 1) + 1;

  const header = `fs_windowed: a ${window} window, then the transform.`;
  const front = frontModule("fs_windowed", header, core, core, (wrapper) => {
    const width = ceilLog2(size);
    const table = romModule({
      name: "fs_window_table",
      summary: `the first half of a ${size}-point ${window} window, times 2^${fraction}.`,
      addressWidth: width,
      fields: [{ name: "weight", width: fraction + 1 }],
      words: new Map(range(words).map((n) => [n, [weights[n]]])),
    });
    const clock = { clk: "clk", ce: "front_ce" };
    const middle = `${width}'d${size >> 1}`;
    wrapper.comment("The window is symmetric.");
    wrapper.instance({ module: table }, "weights", {
      ...clock,
      address: `position > ${middle} ? ${width}'d${size % 2 ** width} - position : position`,
      weight: wrapper.wire("weight", fraction + 1),
    });
    const parameters = { WIDTH: inputWidth, FRACTION: fraction, ROUNDING: roundingCode(rounding) };
    wrapper.instance({ module: productModule, parameters }, "product", {
      ...clock,
      weight: "weight",
      in_re: "in_re",
      in_im: "in_im",
      out_re: "core_in_re",
      out_im: "core_in_im",
    });
    return PRODUCT_CYCLES;
  });

  const shape = core.shape();
  const sampleError = (rounding === "truncate" ? 1 : 0.5) + 2 ** (inputWidth - fraction - 2);
  return {
    ...core,
    ...front,
    summary: `${core.summary}, with a ${window} window`,
    structure: sumStructures(core.structure, {
      multipliers: 2,
      tableWords: words,
      tableBits: words * (fraction + 1),
    }),
    facts: {
      ...core.facts,
      Window: `x is the input times a ${window} window, which scales a tone by ${TERMS[window][0]}`,
    },
    shape: () => ({
      ...shape,
      errorBound: shape.errorBound + shape.gain * size * Math.SQRT2 * sampleError,
      reference: (frame, transform) =>
        referenceOf(shape)(
          weighted(frame, (x, n) => x * exact[n]),
          transform,
        ),
    }),
    model(frame) {
      checkFrame(frame, size, inputWidth);
      return core.model(
        weighted(copyFrame(frame), (x, n) =>
          roundNumber((x * weights[n]) / 2 ** fraction, rounding),
        ),
      );
    },
  };
}
