import {
  applyFactors,
  cordicGain,
  foldedRotator,
  guardBitsFor,
  nearestTerms,
  noiseBound,
  placeUnit,
  refuseUnfoldable,
  shiftAddUnit,
  termsValue,
} from "@fftsmith/cordic-common";
import {
  ceilLog2,
  checkInteger,
  range,
  sumStructures,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import { redundantCordic, type RedundantCordic } from "./cordic.js";
import { bigintTurn, fromDigitRotator } from "./digit-rotator.js";
import { doubleRotationDesign } from "./double-rotation.js";

const MOST_BITS = 44;

export interface RedundantRotatorOptions {
  /** Be as accurate as a coefficient of this many bits, in place of the request's `twiddleWidth`. */
  readonly accuracyBits?: number;
}

function signedDigitRotator(request: RotatorRequest, steps: number): Rotator {
  const stepBits = ceilLog2(request.resolution);
  const angleWidth = Math.max(stepBits, steps + 5);
  const cordicAt = (width: number): RedundantCordic =>
    redundantCordic({
      inputWidth: width,
      outputWidth: width,
      angleWidth,
      steps,
      firstShift: 1,
      lookAhead: 0,
    });
  // The error is the same at every width; the fold settles the real one.
  let cordic = cordicAt(8);
  const gain = cordicGain(range(steps).map((i) => i + 1));
  const scale = [nearestTerms(1 / gain, 2 ** -(steps + 1))];
  const turn = bigintTurn((x, y, angle: number) => cordic.model(x, y, angle));
  return foldedRotator(request, {
    name: "redundant",
    summary: "CORDIC on signed digits, with a binary angle and its gain taken out.",
    fold: "nearest",
    // Dropped signed digits are worth up to a whole LSB either way: thrice a rounding's noise.
    guardBits: guardBitsFor(3 * steps + scale[0].length),
    peakGain: gain,
    noise: cordic.error.absolute / gain + noiseBound(scale, "nearest"),
    relativeError: cordic.error.relative + Math.abs(gain * termsValue(scale[0])[0] - 1),
    leadCycles: 0,
    wire(top, { x, y, width, angle, angleWidth: bits }) {
      cordic = cordicAt(width);
      const sign = bits > 1 ? `${angle}[${bits - 1}]` : angle;
      const zeros = angleWidth > stepBits ? `, ${angleWidth - stepBits}'d0` : "";
      const turned = { x: top.wire("turned_x", width), y: top.wire("turned_y", width), width };
      top.instance(cordic.hardware, "cordic", {
        clk: "clk",
        ce: "ce",
        angle: `{{2{${sign}}}, ${angle}${zeros}}`,
        in_re: x,
        in_im: y,
        out_re: turned.x,
        out_im: turned.y,
      });
      const unit = shiftAddUnit({
        name: "fs_redundant_gain",
        width,
        choices: scale,
        cut: "nearest",
      });
      return {
        ...placeUnit(top, unit, "gain", turned),
        latencyCycles: cordic.latencyCycles + unit.latencyCycles,
        structure: sumStructures(cordic.structure, { adders: unit.adders }),
      };
    },
    schedule: (angle) => angle * 2 ** (angleWidth - stepBits),
    turn: (math, x, y, angle) => applyFactors(math, ...turn(math, x, y, angle), scale, "nearest"),
  });
}

function factory(
  name: string,
  { accuracyBits }: RedundantRotatorOptions,
  build: (request: RotatorRequest, bits: number) => Rotator,
): RotatorFactory {
  if (accuracyBits !== undefined) checkInteger("accuracyBits", accuracyBits, 4, MOST_BITS);
  return withQuarterTurns({
    name,
    build(request) {
      const bits = Math.max(4, accuracyBits ?? request.twiddleWidth);
      if (bits > MOST_BITS)
        return { refused: `it gives at most ${MOST_BITS} good bits, not ${bits}` };
      return refuseUnfoldable(request) ?? build(request, bits);
    },
  });
}

/** Unit-gain rotators on Bamboria's signed-digit CORDIC, with a step for each bit asked for. */
export function redundantRotator(options: RedundantRotatorOptions = {}): RotatorFactory {
  return factory("redundant", options, signedDigitRotator);
}

/** Unit-gain rotators on the double-rotation CORDIC. */
export function doubleRotationRotator(options: RedundantRotatorOptions = {}): RotatorFactory {
  return factory("double-rotation", options, (request, bits) =>
    fromDigitRotator(request, doubleRotationDesign(bits)),
  );
}
