import { nearestTerms, termsValue, type Term } from "@fftsmith/cordic-common";
import {
  checkInteger,
  fixedAtan,
  fixedPi,
  literal,
  range,
  verilogModule,
  type VerilogModule,
} from "@fftsmith/core";
import {
  addPosibits,
  digitsValue,
  foldDigits,
  fromPosibits,
  negatePosibits,
  sdFoldModule,
  shiftDigits,
  toPosibits,
  type PosibitWord,
  type SignedDigits,
} from "@fftsmith/redundant";
import stepText from "../rtl/fs_double_rotation_step.v";
import {
  digitRotatorModule,
  posibitQuadrant,
  type DigitDesign,
  type DigitRotator,
  type DigitSample,
} from "./digit-rotator.js";
import {
  posibitScaler,
  posibitSumModule,
  posibitTerm,
  posibitTermModule,
  type PosibitScaler,
} from "./posibit-terms.js";

const stepModule = verilogModule(stepText, posibitTermModule, posibitSumModule, sdFoldModule);

/** Digits of z below the angle's LSB, which keep the rounding of the step angles small. */
const Z_GUARD = 3;

const SUMMARY = "double-rotation CORDIC on signed digits, angle included.";

interface Step {
  readonly shift: number;
  /** Whether the terms that even out the gain are large enough to build. */
  readonly second: boolean;
  readonly zWidth: number;
  readonly angle: bigint;
}

function planSteps(fractionBits: number): Step[] {
  const bits = fractionBits + Z_GUARD;
  return range(fractionBits + 1).map((shift) => {
    const second = 2 * shift + 1 < bits;
    const angle = second ? fixedAtan(shift + 1, bits + 1) : fixedAtan(shift, bits);
    return { shift, second, zWidth: bits + 2 - shift, angle };
  });
}

/** The direction of each step: the sign of the top three digits of what is left of the angle. */
function directions(steps: readonly Step[], code: number): number[] {
  let z: SignedDigits = { plus: BigInt(code) << BigInt(Z_GUARD), minus: 0n };
  return steps.map(({ zWidth, angle }) => {
    const q = Math.sign(Number(digitsValue(shiftDigits(z, zWidth - 3))));
    const step = toPosibits({ plus: q ? angle : 0n, minus: 0n }, zWidth);
    const signed = q > 0 ? negatePosibits(step, zWidth) : step;
    const sum = addPosibits(toPosibits(z, zWidth), signed, zWidth, true);
    z = foldDigits(fromPosibits(sum, zWidth), zWidth - 1);
    return q;
  });
}

function turn([x, y]: DigitSample, { shift, second }: Step, q: number, width: number): DigitSample {
  const part = (own: PosibitWord, other: PosibitWord, sign: number): PosibitWord => {
    const crossed: Term | undefined = q ? { sign: sign > 0 ? 1 : -1, shift } : undefined;
    const rotated = addPosibits(own, posibitTerm(other, crossed, width), width, true);
    if (!second) return rotated;
    const evening = posibitTerm(own, { sign: q ? -1 : 1, shift: 2 * shift + 2 }, width);
    return addPosibits(rotated, evening, width, true);
  };
  return [part(x, y, -q), part(y, x, q)];
}

function writeModule(
  format: Pick<DigitRotator, "width" | "fractionBits">,
  steps: readonly Step[],
  scaler: PosibitScaler,
  scale: readonly Term[],
): VerilogModule {
  const { width } = format;
  const top = digitRotatorModule("fs_double_rotation", SUMMARY, format);
  const digits = steps[0].zWidth;
  top.reg("angle_q", format.fractionBits + 1, { next: "angle" });
  top.wire("stage0_z", 2 * digits, { value: `{{${digits}{1'b1}}, 1'b0, angle_q, ${Z_GUARD}'d0}` });
  steps.forEach(({ shift, second, zWidth, angle }, n) => {
    const parameters = {
      WIDTH: width,
      Z_WIDTH: zWidth,
      SHIFT: literal(shift, 8),
      ANGLE: literal(angle, zWidth),
      SECOND: second,
    };
    top.instance({ module: stepModule, parameters }, `step${n}`, {
      clk: "clk",
      ce: "ce",
      in_re: `stage${n}_re`,
      in_im: `stage${n}_im`,
      in_z: `stage${n}_z`,
      out_re: top.wire(`stage${n + 1}_re`, 2 * width),
      out_im: top.wire(`stage${n + 1}_im`, 2 * width),
      out_z: top.wire(`stage${n + 1}_z`, 2 * zWidth - 2),
    });
  });
  top.unused(`stage${steps.length}_z`);
  for (const part of ["re", "im"]) {
    top.instance(scaler.hardware, `scale_${part}`, {
      clk: "clk",
      ce: "ce",
      control: literal(scaler.control(scale), scaler.controlWidth),
      x: `stage${steps.length}_${part}`,
      y: `out_${part}`,
    });
  }
  return top.build();
}

/** Double rotation for an angle of `fractionBits`, at any width. */
export function doubleRotationDesign(fractionBits: number): DigitDesign {
  const steps = planSteps(checkInteger("fractionBits", fractionBits, 4, 44));
  const evened = steps.filter((step) => step.second);
  const gain = evened.reduce((product, { shift }) => product * (1 + 4 ** -(shift + 1)), 1);
  const scale = nearestTerms(1 / gain, 2 ** -fractionBits);
  const cuts = steps.length + evened.length + scale.length;
  const unit = 2 ** -(fractionBits + Z_GUARD);
  const error = {
    absolute: Math.SQRT2 * cuts,
    // What the last step leaves, the rounded step angles, the terms left out and the scale.
    relative:
      2 ** -fractionBits +
      unit * (steps.length / 2 + 2) +
      Math.abs(gain * termsValue(scale)[0] - 1),
  };
  // The first step reaches sqrt(2) before its second term comes off.
  const peakGain = 1.42;
  return {
    name: "double-rotation",
    summary: SUMMARY,
    fractionBits,
    peakGain,
    error,
    cuts,
    build(width) {
      const scaler = posibitScaler(checkInteger("width", width, 2, 128), [scale]);
      const lastCode = Number(fixedPi(fractionBits - 1));
      const known = new Map<number, number[]>();
      return {
        width,
        fractionBits,
        hardware: { module: writeModule({ width, fractionBits }, steps, scaler, scale) },
        latencyCycles: 1 + steps.length + scaler.latencyCycles,
        peakGain,
        error,
        structure: {
          rotationStages: steps.length,
          rotationAdders: 2 * (steps.length + evened.length),
          angleAdders: steps.length - 1,
          scaleAdders: 2 * scaler.adders,
        },
        model(re, im, { quadrant, angle }) {
          const qs =
            known.get(angle) ?? directions(steps, checkInteger("angle", angle, 0, lastCode));
          known.set(angle, qs);
          const start = posibitQuadrant([re, im], quadrant, width);
          const [x, y] = steps.reduce((sample, step, n) => turn(sample, step, qs[n], width), start);
          return [scaler.model(x, scale), scaler.model(y, scale)];
        },
      };
    },
  };
}

export interface DoubleRotationOptions {
  readonly width: number;
  /** Of the angle, in radians; 8 by default. The result is good to about as many bits. */
  readonly fractionBits?: number;
}

/** The double-rotation CORDIC, the baseline of RIC: every step is built and every step turns. */
export function doubleRotationCore({
  width,
  fractionBits = 8,
}: DoubleRotationOptions): DigitRotator {
  return doubleRotationDesign(fractionBits).build(width);
}
