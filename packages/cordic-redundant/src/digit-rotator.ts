import { foldedRotator, guardBitsFor, type Arithmetic } from "@fftsmith/cordic-common";
import {
  ceilLog2,
  fixedPi,
  ModuleBuilder,
  roundShift,
  verilogModule,
  type Hardware,
  type Rotator,
  type RotatorError,
  type RotatorRequest,
  type Structure,
} from "@fftsmith/core";
import {
  digitsFromBinary,
  digitsValue,
  fromPosibits,
  negatePosibits,
  toPosibits,
  type PosibitWord,
} from "@fftsmith/redundant";
import quadrantText from "../rtl/fs_posibit_quadrant.v";
import { radiansConverter } from "./radians.js";

const quadrantModule = verilogModule(quadrantText);

/** An anticlockwise turn: `quadrant` quarter turns, then `angle / 2^fractionBits` radians. */
export interface DigitAngle {
  readonly quadrant: number;
  /** From 0 to a quarter turn, rounded. */
  readonly angle: number;
}

export type DigitSample = readonly [re: PosibitWord, im: PosibitWord];

/** A unit-gain rotator whose samples enter and leave as posibit-negabit digits. */
export interface DigitRotator {
  /** Digits in each part. `peakGain * |in|` and the error must not exceed `2^(width - 1)`. */
  readonly width: number;
  readonly fractionBits: number;
  /**
   * Ports: `clk, ce, quadrant, angle` (`fractionBits + 1` bits) and `in_re, in_im, out_re, out_im`,
   * each `{negabits, posibits}`. The angle comes with its sample.
   */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  /** The most that a vector grows inside. */
  readonly peakGain: number;
  /** Against the angle as given; `digitAngle` adds up to half of its LSB. */
  readonly error: RotatorError;
  readonly structure: Structure;
  model(re: PosibitWord, im: PosibitWord, angle: DigitAngle): DigitSample;
}

/** The turn that multiplies by `exp(-2 pi j exponent / resolution)`. */
export function digitAngle(exponent: number, resolution: number, fractionBits: number): DigitAngle {
  const quarters = 4 * ((resolution - (exponent % resolution)) % resolution);
  const wide = (fixedPi(fractionBits + 31) * BigInt(quarters % resolution)) / BigInt(resolution);
  return {
    quadrant: Math.floor(quarters / resolution),
    angle: Number(roundShift(wide, 32, "even")),
  };
}

/**
 * Starts the module of a `DigitRotator`: its ports, and `stage0_re` and `stage0_im`, which are the
 * input after its quarter turns, one clock later.
 */
export function digitRotatorModule(
  name: string,
  summary: string,
  { width, fractionBits }: Pick<DigitRotator, "width" | "fractionBits">,
): ModuleBuilder {
  const top = new ModuleBuilder(
    name,
    `${name}: ${summary}

  out = in * j^quadrant * exp(j angle / 2^${fractionBits}), for angles from 0 to pi/2

Format: each part is {negabits, posibits}, ${width} digits worth posibit + negabit - 1.
Overflow: none while 1.65 |in| <= 2^${width - 1}. No reset; the caller tracks validity.`,
  );
  for (const port of ["clk", "ce"]) top.input(port);
  top.input("quadrant", 2);
  top.input("angle", fractionBits + 1);
  for (const part of ["re", "im"]) top.input(`in_${part}`, 2 * width);
  for (const part of ["re", "im"]) top.output(`out_${part}`, 2 * width);
  top.instance({ module: quadrantModule, parameters: { WIDTH: width } }, "quarter_turns", {
    clk: "clk",
    ce: "ce",
    quadrant: "quadrant",
    in_re: "in_re",
    in_im: "in_im",
    out_re: top.wire("stage0_re", 2 * width),
    out_im: top.wire("stage0_im", 2 * width),
  });
  return top;
}

/** `(re + j im) * j^quadrant`. Bit-exact with `fs_posibit_quadrant`. */
export function posibitQuadrant(
  [re, im]: DigitSample,
  quadrant: number,
  width: number,
): DigitSample {
  return quadrant === 0
    ? [re, im]
    : posibitQuadrant([negatePosibits(im, width), re], quadrant - 1, width);
}

/** A `FoldedDesign.turn` from a model that works on `bigint` at every width. */
export function bigintTurn<S>(
  turn: (x: bigint, y: bigint, schedule: S) => readonly bigint[],
): <T>(math: Arithmetic<T>, x: T, y: T, schedule: S) => readonly [T, T] {
  return <T>(_: Arithmetic<T>, x: T, y: T, schedule: S) => {
    const turned = turn(BigInt(x as number | bigint), BigInt(y as number | bigint), schedule);
    return (typeof x === "bigint" ? turned : turned.map(Number)) as unknown as [T, T];
  };
}

/** What `fromDigitRotator` needs to know before the width is settled. */
export interface DigitDesign extends Pick<DigitRotator, "fractionBits" | "peakGain" | "error"> {
  readonly name: string;
  readonly summary: string;
  /** Operands that lose digits on the way to each part of the result. */
  readonly cuts: number;
  build(width: number): DigitRotator;
}

/** Meets the rotator contract with a `DigitRotator` between converters. */
export function fromDigitRotator(request: RotatorRequest, design: DigitDesign): Rotator {
  const { fractionBits, error } = design;
  const angleWidth = ceilLog2(request.resolution) - 2;
  const radians = radiansConverter({ angleWidth, signed: false, fractionBits });
  let core: DigitRotator;
  return foldedRotator(request, {
    name: design.name,
    summary: design.summary,
    fold: "floor",
    // Dropped signed digits are worth up to a whole LSB either way: thrice a rounding's noise.
    guardBits: guardBitsFor(3 * design.cuts),
    peakGain: design.peakGain,
    noise: error.absolute,
    relativeError: error.relative + 0.76 * 2 ** -fractionBits,
    leadCycles: 1,
    wire(top, { x, y, width, angle }) {
      core = design.build(width);
      const digits = (word: string): string =>
        `{~${word}[${width - 1}], {${width - 1}{1'b1}}, 1'b0, ${word}[${width - 2}:0]}`;
      top.instance(core.hardware, "core", {
        clk: "clk",
        ce: "ce",
        quadrant: "2'd0",
        angle: radians.wire(top, "radians_q", angle),
        in_re: digits(x),
        in_im: digits(y),
        out_re: top.wire("digits_x", 2 * width),
        out_im: top.wire("digits_y", 2 * width),
      });
      const [outX, outY] = ["x", "y"].map((part) => {
        const next = `digits_${part}[${width - 1}:0] - ~digits_${part}[${2 * width - 1}:${width}]`;
        return top.reg(`binary_${part}_q`, width, { next });
      });
      const structure = {
        ...core.structure,
        adders: (core.structure.adders ?? 0) + angleWidth + 1,
      };
      return { x: outX, y: outY, latencyCycles: core.latencyCycles + 1, structure };
    },
    schedule: (angle): DigitAngle => ({ quadrant: 0, angle: Number(radians.model(angle)) }),
    turn: bigintTurn((x, y, angle: DigitAngle) => {
      const { width } = core;
      const [re, im] = [x, y].map((part) => toPosibits(digitsFromBinary(part, width), width));
      return core.model(re, im, angle).map((part) => digitsValue(fromPosibits(part, width)));
    }),
  });
}
