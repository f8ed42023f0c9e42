import {
  cordicBlock,
  delayed,
  rotationParts,
  sinCosParts,
  type CordicBlock,
  type CordicBlockParts,
  type FunctionParts,
} from "@fftsmith/cordic-common";
import {
  UsageError,
  checkInteger,
  literal,
  rotatorRequest,
  type ModuleBuilder,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
  type Rounding,
} from "@fftsmith/core";
import { flagDelay, saturator } from "@fftsmith/rtl-lib";

/** A complete CORDIC to be built around a rotator. */
export interface VariantOptions {
  readonly name?: string;
  readonly inputWidth: number;
  readonly outputWidth: number;
  readonly phaseWidth: number;
  readonly rounding: Rounding;
}

/** Rotators check their error at every angle, so the angles must be few enough to list. */
export const MAX_VARIANT_PHASE_WIDTH = 20;

function build(
  factory: RotatorFactory,
  options: VariantOptions,
  parts: Partial<RotatorRequest>,
): Rotator {
  const option = `phaseWidth of variant ${factory.name}`;
  const phaseWidth = checkInteger(option, options.phaseWidth, 3, MAX_VARIANT_PHASE_WIDTH);
  const twiddleWidth = options.outputWidth + 1;
  const rotator = factory.build(
    rotatorRequest({ resolution: 2 ** phaseWidth, twiddleWidth, ...parts }),
  );
  if (!("refused" in rotator)) return rotator;
  throw new UsageError(
    `variant ${factory.name} cannot build outputWidth ${options.outputWidth} ` +
      `with phaseWidth ${phaseWidth}: ${rotator.refused}`,
  );
}

function errorBound({ request, error }: Rotator): number {
  return error.absolute + (error.relative * request.inputBound) / 2 ** request.shift;
}

// A rotator turns clockwise. With real and imaginary parts swapped, it turns the other way.
function turn(rotator: Rotator, x: number, y: number, phase: bigint): [number, number] {
  const [re, im] = [Float64Array.of(y), Float64Array.of(x)];
  rotator.rotate(re, im, [Number(phase & BigInt(rotator.request.resolution - 1))]);
  return [im[0], re[0]];
}

function place(
  top: ModuleBuilder,
  rotator: Rotator,
  [x, y]: string[],
  [outX, outY]: string[],
): void {
  const data = { in_re: y, in_im: x, out_re: outY, out_im: outX };
  top.instance(rotator.hardware, "rotator", {
    clk: "clk",
    ce: "ce",
    exponent: "in_phase",
    ...data,
  });
}

function pipelined(
  rotator: Rotator,
  name: string | undefined,
  summary: string,
  laterCycles: number,
  wire: (top: ModuleBuilder) => void,
): Omit<CordicBlockParts, keyof FunctionParts> {
  const latencyCycles = rotator.leadCycles + rotator.latencyCycles + laterCycles;
  return {
    name: name ?? "cordic",
    summary: `pipelined ${summary}, ${rotator.name} variant`,
    form: "pipelined",
    latencyCycles,
    cyclesPerResult: 1,
    structure: rotator.structure,
    wire(top) {
      wire(top);
      const flags = { clk: "clk", rst: "rst", ce: "ce", x: "in_valid", y: "out_valid" };
      top.instance(flagDelay(latencyCycles), "valid", flags);
    },
  };
}

/** Any rotator behind the ports of `cordicRotate`. */
export function variantRotate(factory: RotatorFactory, options: VariantOptions): CordicBlock {
  const { inputWidth, outputWidth, rounding } = options;
  const shift = inputWidth + 1 - outputWidth;
  const rotator = build(factory, options, { inputWidth, outputWidth, shift, rounding });
  const bound = errorBound(rotator);
  if (Math.SQRT1_2 * 2 ** (outputWidth - 1) + bound >= 2 ** (outputWidth - 1)) {
    throw new UsageError(
      `outputWidth ${outputWidth} has no room for the error of variant ${factory.name}; try ${outputWidth + 1}`,
    );
  }
  return cordicBlock({
    ...pipelined(rotator, options.name, `${inputWidth}-bit CORDIC rotator`, 0, (top) => {
      const late = ["x", "y"].map((part) =>
        delayed(top, `late_${part}`, inputWidth, `in_${part}`, rotator.leadCycles),
      );
      place(top, rotator, late, ["out_x", "out_y"]);
    }),
    ...rotationParts({
      ...options,
      gain: 2 ** -shift,
      errorBound: bound,
      model({ in_x, in_y, in_phase }) {
        const [out_x, out_y] = turn(rotator, Number(in_x), Number(in_y), in_phase).map(BigInt);
        return { out_x, out_y };
      },
    }),
  });
}

/** Any rotator behind the ports of `cordicSinCos`: it turns a constant, and a peak saturates. */
export function variantSinCos(factory: RotatorFactory, options: VariantOptions): CordicBlock {
  const width = options.outputWidth;
  const amplitude = 2 ** (width - 1) - 1;
  const rotator = build(factory, options, { inputWidth: width, inputBound: amplitude });
  const clamp = (part: number): bigint =>
    BigInt(Math.max(-amplitude - 1, Math.min(amplitude, part)));
  return cordicBlock({
    ...pipelined(rotator, options.name, `${width}-bit CORDIC sine and cosine`, 1, (top) => {
      const wide = ["cos", "sin"].map((part) => top.wire(`wide_${part}`, width + 1));
      place(top, rotator, [literal(amplitude, width), literal(0, width)], wide);
      for (const part of ["cos", "sin"]) {
        const y = top.wire(`clamped_${part}`, width);
        top.instance(saturator(width + 1, width), `clamp_${part}`, {
          x: `wide_${part}`,
          y,
          overflow: null,
        });
        top.assign(`out_${part}`, top.reg(`${part}_q`, width, { next: y }));
      }
    }),
    ...sinCosParts({
      ...options,
      amplitude,
      errorBound: errorBound(rotator),
      model({ in_phase }) {
        const [out_cos, out_sin] = turn(rotator, amplitude, 0, in_phase).map(clamp);
        return { out_cos, out_sin };
      },
    }),
  });
}
