import {
  CHEN_BINARY32,
  CHEN_BINARY64,
  groupedCordic,
  groupSchedule,
  type GroupedCordic,
} from "@fftsmith/cordic-predicting";
import {
  checkInteger,
  checkPowerOfTwo,
  ModuleBuilder,
  type Hardware,
  type Structure,
  type VerilogModule,
} from "@fftsmith/core";
import {
  checkFormat,
  floatWidth,
  negateFloat,
  packFloat,
  unpackFloat,
  type FloatFormat,
} from "@fftsmith/float";
import { delayLine } from "@fftsmith/rtl-lib";
import type { Pair } from "./butterfly.js";
import { fromVectorModule, toVectorModule } from "./modules.js";

/** Bits of the fixed-point vector below the larger part's last place. */
const GUARD_BITS = 9;

export interface FloatRotatorOptions {
  /** Subnormals are always flushed. */
  readonly format: FloatFormat;
  /** Steps in a whole turn: a power of two from 8. */
  readonly resolution: number;
  /** One more register, between normalising and rounding. */
  readonly deep?: boolean;
}

/** `out = in * exp(-2 pi j exponent / resolution)` on IEEE words, with no twiddle table. */
export interface FloatRotator {
  /** Ports: `clk, ce, exponent, in_re, in_im, out_re, out_im`. The exponent comes with its sample. */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  /** As a share of the vector's length: the parts share an exponent, so a tiny one has no bound of its own. */
  readonly relativeError: number;
  readonly structure: Structure;
  model(sample: Pair<bigint>, exponent: number): Pair<bigint>;
}

function rotatorModule(
  format: FloatFormat,
  log2Resolution: number,
  cordic: GroupedCordic,
  packCycles: number,
): VerilogModule {
  const width = format.fractionWidth + GUARD_BITS + 3;
  const parameters = {
    EXPONENT_WIDTH: format.exponentWidth,
    FRACTION_WIDTH: format.fractionWidth,
    WIDTH: width,
  };
  const top = new ModuleBuilder(
    "fs_float_rotator",
    `fs_float_rotator: the predicting carry-save CORDIC in its floating-point wrapper.

  out = in * exp(-2 pi j exponent / ${2 ** log2Resolution})

Subnormals are zeros, and an infinity or a NaN in either part makes both NaN.
Latency: ${1 + cordic.latencyCycles + packCycles} enabled clocks. No reset; the caller tracks validity.`,
  );
  const clock = { clk: top.input("clk"), ce: top.input("ce") };
  top.input("exponent", log2Resolution);
  for (const part of ["re", "im"]) top.input(`in_${part}`, floatWidth(format));
  for (const part of ["re", "im"]) top.output(`out_${part}`, floatWidth(format));
  const low = log2Resolution - 2;
  const scaleWidth = format.exponentWidth + 2;
  top.comment("The nearest quarter turn leaves at most 45 degrees either way.");
  top.reg("angle_q", low, { next: `exponent[${low - 1}:0]` });
  top.instance({ module: toVectorModule, parameters }, "align", {
    ...clock,
    quadrant: `exponent[${low + 1}:${low}] + {1'b0, exponent[${low - 1}]}`,
    re: "in_re",
    im: "in_im",
    fixed_re: top.wire("fixed_re", width),
    fixed_im: top.wire("fixed_im", width),
    scale: top.wire("scale", scaleWidth),
  });
  top.comment("With its parts swapped, the vector turns clockwise.");
  top.instance(cordic.hardware, "cordic", {
    ...clock,
    angle: "angle_q",
    in_x: "fixed_im",
    in_y: "fixed_re",
    out_x: top.wire("turned_im", width),
    out_y: top.wire("turned_re", width),
  });
  const scale = top.wire("turned_scale", scaleWidth);
  top.instance(delayLine(scaleWidth, cordic.latencyCycles), "carry_scale", {
    ...clock,
    x: "scale",
    y: scale,
  });
  const pack = { module: fromVectorModule, parameters: { ...parameters, LATENCY: packCycles } };
  for (const part of ["re", "im"]) {
    top.instance(pack, `pack_${part}`, {
      ...clock,
      fixed: `turned_${part}`,
      scale,
      y: `out_${part}`,
    });
  }
  return top.build();
}

/** Chen et al.'s rotator. binary32 and binary64 get the published groups; other formats their own. */
export function floatRotator(options: FloatRotatorOptions): FloatRotator {
  const format = checkFormat({ ...options.format, subnormals: "flush" });
  const fractionWidth = checkInteger("fractionWidth", format.fractionWidth, 2, 68);
  const log2Resolution = checkPowerOfTwo("resolution", options.resolution, 8, 2 ** 24);
  const schedule =
    { 23: CHEN_BINARY32, 52: CHEN_BINARY64 }[fractionWidth] ?? groupSchedule(fractionWidth + 3);
  const point = fractionWidth + GUARD_BITS;
  const cordic = groupedCordic({ ...schedule, width: point + 3, angleWidth: log2Resolution - 2 });
  const packCycles = options.deep ? 2 : 1;
  const quarter = options.resolution / 4;
  return {
    hardware: { module: rotatorModule(format, log2Resolution, cordic, packCycles) },
    latencyCycles: 1 + cordic.latencyCycles + packCycles,
    // The vector is at least 1 long. Aligning and the two complements lose 2 LSB in each part.
    relativeError:
      cordic.error.relative + (cordic.error.absolute + 3) * 2 ** -point + 2 ** -(fractionWidth + 1),
    structure: { ...cordic.structure, rotators: 1 },
    model(sample, exponent) {
      const quarters = Math.round(exponent / quarter);
      let [re, im] = sample;
      for (let n = 0; n < quarters; n++) [re, im] = [im, negateFloat(re, format)];
      const parts = [unpackFloat(im, format), unpackFloat(re, format)];
      const scale = Math.max(parts[0].exponent, parts[1].exponent) - GUARD_BITS;
      const [x, y] = parts.map(({ negative, magnitude, exponent: own }) => {
        const size = magnitude << BigInt(own - scale);
        return negative ? ~size : size;
      });
      const zero = !parts[0].magnitude && !parts[1].magnitude;
      const kind = parts.every((part) => part.kind === "finite") ? "finite" : "nan";
      const turned = zero ? [0n, 0n] : cordic.model(x, y, exponent - quarters * quarter);
      const [outIm, outRe] = turned.map((part) =>
        packFloat(
          { kind, negative: part < 0n, magnitude: part < 0n ? ~part : part, exponent: scale },
          format,
        ),
      );
      return [outRe, outIm];
    },
  };
}
